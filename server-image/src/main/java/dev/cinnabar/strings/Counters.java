package dev.cinnabar.strings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Decimal;
import dev.cinnabar.text.ExtendedFloat;

/** The commands that treat a string as a number. */
final class Counters {
    private static final KeyEvent INCRBY = new KeyEvent("incrby", KeyEvent.Category.STRING);
    private static final KeyEvent INCRBYFLOAT = new KeyEvent("incrbyfloat", KeyEvent.Category.STRING);

    private Counters() {}

    static void add(Call call, long increment) {
        WritableKey key = call.write(1, ValueType.STRING);
        if (key.exists() && !Decimal.isInteger(key.value())) {
            throw CommandException.NOT_AN_INTEGER;
        }
        long old = key.exists() ? Decimal.parse(key.value()) : 0;
        long sum = old + increment;
        if (((old ^ sum) & (increment ^ sum)) < 0) {
            throw CommandException.err("increment or decrement would overflow");
        }
        int length = Decimal.length(sum);
        Decimal.write(sum, key.replace(ValueType.STRING, Strings.WHOLE, length, key.expiresAt()), length);
        key.commit(INCRBY);
        call.reply().integer(sum);
    }

    static void decrby(Call call) {
        long decrement = call.integer(2);
        if (decrement == Long.MIN_VALUE) {
            throw CommandException.err("decrement would overflow");
        }
        add(call, -decrement);
    }

    static void incrbyfloat(Call call) {
        WritableKey key = call.write(1, ValueType.STRING);
        ExtendedFloat old = key.exists() ? ExtendedFloat.parse(key.value()) : ExtendedFloat.ZERO;
        ExtendedFloat increment = ExtendedFloat.parse(call.argument(2));
        if (old == null || increment == null) {
            throw CommandException.NOT_A_FLOAT;
        }
        ExtendedFloat sum = old.plus(increment);
        if (!sum.isFinite()) {
            throw CommandException.err("increment would produce NaN or Infinity");
        }
        byte[] text = sum.toString().getBytes(ISO_8859_1);
        Memory.copy(text, 0, key.replace(ValueType.STRING, Strings.TEXT, text.length, key.expiresAt()), text.length);
        key.commit(INCRBYFLOAT);
        call.reply().bulk(key.value());
    }
}
