package dev.cinnabar.command;

import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import org.jspecify.annotations.Nullable;

/** The four ways in which a command names the moment of an expiry. */
public enum Deadline {
    SECONDS(1000, true),
    MILLISECONDS(1, true),
    UNIX_SECONDS(1000, false),
    UNIX_MILLISECONDS(1, false);

    private final long unitMillis;
    private final boolean relative;

    Deadline(long unitMillis, boolean relative) {
        this.unitMillis = unitMillis;
        this.relative = relative;
    }

    /** The way that the option EX, PX, EXAT or PXAT stands for. */
    public static @Nullable Deadline ofOption(Slice option) {
        if (option.is("ex")) {
            return SECONDS;
        } else if (option.is("px")) {
            return MILLISECONDS;
        } else if (option.is("exat")) {
            return UNIX_SECONDS;
        }
        return option.is("pxat") ? UNIX_MILLISECONDS : null;
    }

    /** Reads an argument as Unix milliseconds, which may lie in the past. */
    public long read(Call call, int position) {
        long amount = call.integer(position);
        long base = relative ? call.nowMillis() : 0;
        if (amount > (Long.MAX_VALUE - base) / unitMillis || amount < Long.MIN_VALUE / unitMillis) {
            throw CommandException.invalidExpiry(call.command().name());
        }
        return base + amount * unitMillis;
    }

    /** Reads an argument that must be over zero. */
    public long readPositive(Call call, int position) {
        if (call.integer(position) <= 0) {
            throw CommandException.invalidExpiry(call.command().name());
        }
        return read(call, position);
    }

    /** Says Unix milliseconds this way, rounded to the nearest unit. */
    public long express(long unixMillis, long nowMillis) {
        long millis = Math.max(0, relative ? unixMillis - nowMillis : unixMillis);
        return millis / unitMillis + (2 * (millis % unitMillis) >= unitMillis ? 1 : 0);
    }

    /** Gives an existing key an expiry, or deletes it if that moment has come. */
    public static void apply(WritableKey key, long unixMillis, long nowMillis) {
        if (unixMillis <= nowMillis) {
            key.delete();
            key.commit(KeyEvent.DEL);
        } else {
            key.setExpiry(unixMillis);
            key.commit(KeyEvent.EXPIRE);
        }
    }
}
