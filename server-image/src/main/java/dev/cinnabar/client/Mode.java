package dev.cinnabar.client;

/** A state in which a client may not simply run any command. A client in none of them skips the dispatcher's gates. */
public enum Mode {
    /** Its user may not do everything. */
    RESTRICTED,
    UNAUTHENTICATED,
    /** It has at least one channel or pattern. */
    SUBSCRIBED,
    /** Between MULTI and EXEC. */
    TRANSACTION,
    /** Its next reply may be one that it has asked not to get. */
    SILENCED,
    /** CLIENT PAUSE is in force; every client is then in this mode. */
    PAUSED,
    /** It has sent MONITOR. */
    MONITORING,
    /** There is a monitor; every client is then in this mode. */
    MONITORED
}
