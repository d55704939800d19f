package dev.cinnabar.command;

/** Who runs a command. */
public enum Origin {
    CLIENT,
    /** A client's command that had blocked, and is run again. */
    RESUMED,
    TRANSACTION,
    SCRIPT;

    /** Whether the command runs inside another, and so cannot block. */
    public boolean isNested() {
        return this == TRANSACTION || this == SCRIPT;
    }
}
