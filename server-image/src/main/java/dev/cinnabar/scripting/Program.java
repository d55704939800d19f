package dev.cinnabar.scripting;

import java.util.Set;

/**
 * What the runner needs to know of a script or function, besides its code.
 *
 * @param name the SHA-1 of a script, or the name of a function
 */
record Program(String name, Kind kind, Set<ScriptFlag> flags) {
    enum Kind {
        /** A script without a shebang. It has promised nothing, so it is judged command by command. */
        PLAIN_SCRIPT,
        FLAGGED_SCRIPT,
        FUNCTION
    }

    boolean isFunction() {
        return kind == Kind.FUNCTION;
    }

    boolean has(ScriptFlag flag) {
        return flags.contains(flag);
    }

    /** Whether it has flags, and they do not rule out writing. */
    boolean declaresWrites() {
        return kind != Kind.PLAIN_SCRIPT && !has(ScriptFlag.NO_WRITES);
    }
}
