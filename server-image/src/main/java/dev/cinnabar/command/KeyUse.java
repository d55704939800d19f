package dev.cinnabar.command;

import java.util.Locale;

/** What a command does with a key, under the names of Redis's key specifications. */
public enum KeyUse {
    /** Only reads the key. */
    RO,
    /** Reads and changes it. */
    RW,
    /** Overwrites it. */
    OW,
    /** Removes it. */
    RM,
    /** Returns or copies its data. */
    ACCESS,
    UPDATE,
    INSERT,
    DELETE,
    /** The argument is routed like a key but is none. */
    NOT_KEY,
    /** The specification may miss keys. */
    INCOMPLETE,
    /** The other flags depend on the arguments. */
    VARIABLE_FLAGS;

    public String redisName() {
        return name().length() == 2 ? name() : name().toLowerCase(Locale.ROOT);
    }
}
