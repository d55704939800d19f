package dev.cinnabar.dispatch;

import dev.cinnabar.command.Call;
import dev.cinnabar.protocol.CommandException;

/**
 * A check before a command. Gates are consulted only for a client that is in some {@link Mode}, while memory is
 * short, or in an {@link Interlude}, so the plain path pays for none.
 */
public interface Gate {
    /** The order of the checks, which decides which error a client gets. */
    enum Stage {
        SILENCE,
        AUTHENTICATION,
        MEMORY,
        SUBSCRIPTION,
        BUSY,
        PAUSE,
        TRANSACTION,
        MONITOR
    }

    /**
     * Lets a command with the right arity pass, refuses it by throwing a {@link CommandException}, or takes it over.
     *
     * @return false if the gate has taken the command over
     */
    boolean admit(Call call);

    /** Throws to refuse a command that does not come straight from its client; see {@link Call#origin}. */
    default void recheck(Call call) {}

    /** Hears that a client's request, which may be unknown, was refused. Returns the error to send. */
    default CommandException refused(Call call, CommandException error) {
        return error;
    }
}
