package dev.cinnabar.client;

/** Lets a feature keep state of its own for clients. */
public interface ClientListener {
    default void connected(Client client) {}

    /** The client has asked, with RESET, to be as if newly connected. */
    default void reset(Client client) {}

    /** The client is gone. This is called between commands, a moment after {@link Client#isClosed} became true. */
    default void disconnected(Client client) {}

    /** Fills in the feature's fields and flags of the client's line in CLIENT LIST. */
    default void describe(Client client, ClientDescription description) {}
}
