package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.protocol.CommandException;

/** The arguments {@code FIELDS numfields field ...}, with which the newer hash commands end. */
final class FieldList {
    static final CommandException MISCOUNTED =
            CommandException.err("numfields should be greater than 0 and match the provided number of fields");

    private FieldList() {}

    /** Checks a list of names that must begin at a position, and returns the position of the first name. */
    static int at(Call call, int position, CommandException miscounted) {
        if (!call.is(position, "fields")) {
            throw CommandException.SYNTAX;
        }
        return check(call, position, 1, miscounted);
    }

    /** Where the options that begin at a position end: at the keyword or, without one, at the last argument. */
    static int endOfOptions(Call call, int firstOption) {
        int position = firstOption;
        while (position < call.count() - 1 && !call.is(position, "fields")) {
            position++;
        }
        return position;
    }

    /**
     * Checks the list at the end of the options, and returns the position of the first name.
     *
     * @param step the number of arguments for each field
     */
    static int after(Call call, int endOfOptions, int step) {
        if (endOfOptions == call.count() - 1) {
            throw MISCOUNTED;
        }
        return check(call, endOfOptions, step, MISCOUNTED);
    }

    private static int check(Call call, int position, int step, CommandException miscounted) {
        long fields = call.integer(position + 1);
        int first = position + 2;
        if (fields < 1 || fields > call.count() || fields * step != call.count() - first) {
            throw miscounted;
        }
        return first;
    }
}
