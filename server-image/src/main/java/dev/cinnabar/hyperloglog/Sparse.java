package dev.cinnabar.hyperloglog;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/**
 * Walks registers that are stored as runs. Lengths and values are stored less 1.
 *
 * <pre>
 * 00llllll           up to 64 zeroes
 * 01llllll llllllll  up to 16,384 zeroes
 * 1vvvvvll           up to 4 registers with a value of up to 32
 * </pre>
 *
 * Clients can write any bytes here, so every step is checked against the end of the string and the last register.
 */
final class Sparse {
    static final CommandException CORRUPT = new CommandException("INVALIDOBJ", "Corrupted HLL object detected");
    static final int MAX_VALUE = 32;
    static final int MAX_VALUE_RUN = 4;

    private static final int MAX_SHORT_RUN = 64;
    private static final int VALUE_RUN = 0x80;
    private static final int LONG_RUN = 0x40;
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

    /** The present run: where in the string it lies, and the registers that it stands for. */
    int offset;

    int size;
    int first;
    int length;
    int value;

    /** Where the run before it lies; for the first, where that itself does. */
    int previousOffset;

    private long string;
    private int end;

    /** Goes before the first run of a string. */
    void open(Slice bytes) {
        string = bytes.address();
        end = bytes.length();
        offset = Header.BYTES;
        size = 0;
        first = 0;
        length = 0;
    }

    /** Goes to the next run. Returns false at the end, which must be that of both the string and the registers. */
    boolean next() {
        previousOffset = offset;
        offset += size;
        first += length;
        if (offset == end && first == Registers.COUNT) {
            size = 0;
            length = 0;
            return false;
        } else if (offset == end) {
            throw CORRUPT;
        }
        int code = Memory.getByte(string + offset);
        size = sizeOf(code);
        if (offset + size > end) {
            throw CORRUPT;
        }
        value = valueOf(code);
        length = size == 1 ? lengthOf(code) : ((code & ~LONG_RUN) << 8 | Memory.getByte(string + offset + 1)) + 1;
        if (first + length > Registers.COUNT) {
            throw CORRUPT;
        }
        return true;
    }

    /** Goes on to the run that holds a register; or, for {@link Registers#COUNT}, through the rest of the string. */
    void seek(int index) {
        skipRuns(index);
        boolean before;
        do {
            before = next() && first + length <= index;
        } while (before);
    }

    void addToHistogram(int[] histogram) {
        while (next()) {
            histogram[value] += length;
        }
    }

    void mergeInto(Registers union) {
        while (next()) {
            for (int i = 0; value != 0 && i < length; i++) {
                union.raise(first + i, value);
            }
        }
    }

    /** The bytes of the run that begins with a byte. */
    static int sizeOf(int code) {
        return (code & (VALUE_RUN | LONG_RUN)) == LONG_RUN ? 2 : 1;
    }

    static int valueOf(int code) {
        return code < VALUE_RUN ? 0 : ((code - VALUE_RUN) >>> 2) + 1;
    }

    /** The length of a run of one byte. */
    static int lengthOf(int code) {
        return (code < VALUE_RUN ? code : code & (MAX_VALUE_RUN - 1)) + 1;
    }

    /** The bytes that a run takes; none if it is empty. */
    static int sizeOf(int value, int length) {
        return value == 0 && length > MAX_SHORT_RUN ? 2 : Math.min(length, 1);
    }

    /** Writes a run, which may be empty, and returns the address after it. */
    static long write(long at, int value, int length) {
        int size = sizeOf(value, length);
        if (size == 2) {
            Memory.putByte(at, LONG_RUN | ((length - 1) >>> 8));
            Memory.putByte(at + 1, length - 1);
        } else if (size == 1) {
            Memory.putByte(at, value == 0 ? length - 1 : VALUE_RUN | ((value - 1) << 2) | (length - 1));
        }
        return at + size;
    }

    /**
     * Passes, a word at a time, the runs that end before a register. Whether a run takes one byte or two is as good as
     * random, so this tells them apart with masks, one bit in each byte, and no branch. Only {@link #next} may follow.
     */
    private void skipRuns(int index) {
        while (offset + size + Long.BYTES <= end) {
            long codes = Memory.getLong(string + offset + size);
            long topBits = (codes >>> 7) & LOW_BITS;
            long looksLong = (codes >>> 6) & LOW_BITS & ~topBits;
            // A second byte may look like a first. Of several such bytes in a row, every other one begins a run.
            long longRuns = looksLong & ~(looksLong << 8);
            for (int pair = 1; pair < Long.BYTES / 2; pair++) {
                longRuns |= (longRuns << 16) & looksLong;
            }
            long secondBytes = longRuns << 8;
            long shortMasks = ((LOW_BITS & ~longRuns) * 0x3F) ^ ((topBits & ~secondBytes) * 0x3C);
            // A run that begins in the last byte is left for the next word.
            int cut = (int) (longRuns >>> 56);
            int total = sumOfBytes(codes & (shortMasks | (secondBytes * 0xFF)))
                    + (sumOfBytes(codes & ((secondBytes >>> 8) * 0x3F)) << 8)
                    + Long.BYTES
                    - Long.bitCount(longRuns);
            if (first + length + total > index) {
                return;
            }
            int lastSize = 1 + (int) ((secondBytes >>> (56 - 8 * cut)) & 1);
            offset += size + Long.BYTES - cut - lastSize;
            size = lastSize;
            length += total;
        }
    }

    private static int sumOfBytes(long word) {
        long pairs = (word & EVEN_BYTES) + ((word >>> 8) & EVEN_BYTES);
        return (int) ((pairs * 0x0001000100010001L) >>> 48);
    }
}
