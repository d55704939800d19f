package dev.cinnabar.blocking;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.ExtendedFloat;

/** Reads the timeout of a blocking command as a deadline in Unix milliseconds, where 0 means {@link Blocking#FOREVER}. */
public final class Timeouts {
    private static final CommandException NEGATIVE = CommandException.err("timeout is negative");
    private static final CommandException OUT_OF_RANGE = CommandException.err("timeout is out of range");
    private static final CommandException NOT_A_FLOAT = CommandException.err("timeout is not a float or out of range");
    private static final CommandException NOT_AN_INTEGER =
            CommandException.err("timeout is not an integer or out of range");

    private Timeouts() {}

    /** Seconds, with a fraction. */
    public static long seconds(Call call, int position) {
        Slice text = call.argument(position);
        double seconds;
        if (Decimal.isInteger(text)) {
            seconds = (double) Decimal.parse(text);
        } else {
            ExtendedFloat value = ExtendedFloat.parse(text);
            if (value == null) {
                throw NOT_A_FLOAT;
            }
            double infinity = text.byteAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            seconds = value.isFinite() ? Double.parseDouble(value.toString()) : infinity;
        }
        return deadline(call, (long) Math.ceil(seconds * 1000));
    }

    /** Whole milliseconds. */
    public static long milliseconds(Call call, int position) {
        return deadline(call, call.integer(position, NOT_AN_INTEGER));
    }

    private static long deadline(Call call, long millis) {
        if (millis < 0) {
            throw NEGATIVE;
        }
        if (millis > Long.MAX_VALUE - call.nowMillis()) {
            throw OUT_OF_RANGE;
        }
        return millis == 0 ? Blocking.FOREVER : call.nowMillis() + millis;
    }
}
