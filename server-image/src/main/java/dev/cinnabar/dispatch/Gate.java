package dev.cinnabar.dispatch;

import dev.cinnabar.command.Call;

/**
 * A check before a command. Gates are consulted only for a client that is in some {@link Mode}, or while one of them is
 * engaged for the whole server, so the plain path pays for none.
 */
public interface Gate {
    /** The order of the checks, which decides which error a client gets. */
    enum Stage {
        AUTHENTICATION,
        MEMORY
    }

    /**
     * Lets a command with the right arity pass, refuses it by throwing a {@link CommandException}, or takes it over.
     *
     * @return false if the gate has taken the command over
     */
    boolean admit(Call call);
}
