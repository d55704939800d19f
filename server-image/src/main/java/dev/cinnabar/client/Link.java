package dev.cinnabar.client;

/** A client's connection. */
public interface Link {
    /** What {@link #send} returns when the connection is gone. */
    int BROKEN = -1;

    /**
     * Takes as many bytes as it can without waiting. If that is not all, it calls {@link Client#scheduleFlush} when it
     * can take more.
     *
     * @return the bytes taken, or {@link #BROKEN}
     */
    int send(long address, int length);

    /** Closes the connection: after what {@link #send} has taken, or at once. */
    void close(boolean gracefully);

    Peer peer();
}
