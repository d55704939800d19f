package dev.cinnabar.client;

/** A state in which a client may not simply run any command. A client in none of them skips the dispatcher's gates. */
public enum Mode {
    /** Its user may not do everything. */
    RESTRICTED,
    UNAUTHENTICATED,
    /** It has at least one channel or pattern. */
    SUBSCRIBED,
    /** Between MULTI and EXEC. */
    TRANSACTION
}
