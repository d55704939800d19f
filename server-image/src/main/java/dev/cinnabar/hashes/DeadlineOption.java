package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Deadline;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.protocol.CommandException;
import org.jspecify.annotations.Nullable;

/** The option of HGETEX and HSETEX that says what becomes of the fields' deadlines. It is reusable. */
final class DeadlineOption {
    private @Nullable Deadline form;
    private int amountPosition;
    private boolean flagged;

    /** Reads an argument as Unix milliseconds, which may lie in the past. A negative amount is an error. */
    static long read(Call call, Deadline form, int position) {
        if (call.integer(position) < 0) {
            throw CommandException.invalidExpiry(call.command().name());
        }
        return form.read(call, position);
    }

    void reset() {
        form = null;
        flagged = false;
    }

    /**
     * Takes EX, PX, EXAT, PXAT or the command's one alternative to them, and throws for anything else or for a second.
     *
     * @return the number of arguments taken
     */
    int take(Call call, int position, int endOfOptions, String flag) {
        if (form != null || flagged) {
            throw CommandException.SYNTAX;
        }
        if (call.is(position, flag)) {
            flagged = true;
            return 1;
        }
        form = Deadline.ofOption(call.argument(position));
        amountPosition = position + 1;
        if (form == null || amountPosition == endOfOptions) {
            throw CommandException.SYNTAX;
        }
        return 2;
    }

    /** Whether PERSIST or KEEPTTL was given. */
    boolean isFlagged() {
        return flagged;
    }

    /** The deadline in Unix milliseconds, or {@link Key#NEVER} if none was given. */
    long deadline(Call call) {
        return form == null ? Key.NEVER : read(call, form, amountPosition);
    }
}
