package dev.cinnabar.operator.settings;

import java.util.List;

/**
 * One row of the engine's catalog.
 *
 * @param accepted {@code min..max} for numbers, {@code a|b|c} for choices, and otherwise empty
 * @param live whether CONFIG SET can change it
 */
public record Setting(
        String name,
        List<String> aliases,
        Kind kind,
        String accepted,
        String defaultValue,
        boolean live,
        Support support) {

    /** The form of a value. */
    public enum Kind {
        BOOL,
        INTEGER,
        MEMORY,
        ENUM,
        TEXT,
        OTHER
    }

    /** What the engine makes of a value. */
    public enum Support {
        FULL,
        /** Accepted so that existing files load, and without effect. */
        NO_MEANING,
        /** The engine lacks the feature and refuses every value but the default. */
        DEFAULT_ONLY
    }

    /** Whether a new value does something, and only in a new process. */
    public boolean needsRestart() {
        return !live && support == Support.FULL;
    }
}
