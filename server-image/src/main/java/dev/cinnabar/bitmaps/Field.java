package dev.cinnabar.bitmaps;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Decimal;

/** An integer at some place in a string, as BITFIELD names it. One object serves many fields in turn. */
final class Field {
    private static final CommandException BAD_TYPE = CommandException.err(
            "Invalid bitfield type. Use something like i16 u8. Note that u64 is not supported but i64 is.");

    private boolean signed;
    private int width;
    private long offset;

    /** Reads a type such as {@code i16}, and an offset in bits or, after {@code #}, in fields of that type. */
    void read(Slice type, Slice place, long maxBytes) {
        int letter = type.length() == 0 ? 0 : type.byteAt(0);
        signed = letter == 'i';
        long bits = signed || letter == 'u' ? natural(type, 1) : -1;
        if (bits < 1 || bits > (signed ? Long.SIZE : Long.SIZE - 1)) {
            throw BAD_TYPE;
        }
        width = (int) bits;
        boolean inFields = place.length() > 0 && place.byteAt(0) == '#';
        long number = natural(place, inFields ? 1 : 0);
        int unit = inFields ? width : 1;
        if (number < 0 || number > (8 * maxBytes - 1) / unit) {
            throw SingleBits.BAD_OFFSET;
        }
        offset = number * unit;
    }

    long lastBit() {
        return offset + width - 1;
    }

    long get(Slice string) {
        return wrap(Bits.get(string, offset, width));
    }

    void set(long stringAddress, long value) {
        Bits.set(stringAddress, offset, width, value);
    }

    /** Whether a sum is above the type's range (1), below it (-1) or within (0). */
    int overflow(long value, long increment) {
        long sum = value + increment;
        if (((value ^ sum) & (increment ^ sum)) < 0) {
            return Long.signum(increment);
        }
        return sum > max() ? 1 : sum < min() ? -1 : 0;
    }

    /** As {@link #overflow}. To an unsigned field, Redis takes a negative number as a very large one. */
    int overflowOfAssigning(long value) {
        return !signed && value < 0 ? 1 : overflow(value, 0);
    }

    long wrap(long value) {
        int unused = Long.SIZE - width;
        return signed ? value << unused >> unused : value << unused >>> unused;
    }

    long max() {
        return (1L << (signed ? width - 1 : width)) - 1;
    }

    long min() {
        return signed ? -1L << (width - 1) : 0;
    }

    /** The integer after some leading bytes, or -1 if there is none. */
    private static long natural(Slice text, int skipped) {
        long address = text.address() + skipped;
        int length = text.length() - skipped;
        return Decimal.isInteger(address, length) ? Decimal.parse(address, length) : -1;
    }
}
