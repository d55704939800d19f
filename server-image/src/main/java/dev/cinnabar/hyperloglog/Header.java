package dev.cinnabar.hyperloglog;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/**
 * The start of a HyperLogLog string. The registers follow, {@link Dense} or {@link Sparse}.
 *
 * <pre>
 * 0 "HYLL"
 * 4 0 if dense, 1 if sparse
 * 5 three unused bytes
 * 8 the last estimate, 8 bytes; its top bit is set once a register has changed since
 * </pre>
 */
final class Header {
    static final int BYTES = 16;

    private static final CommandException NOT_A_SKETCH =
            new CommandException("WRONGTYPE", "Key is not a valid HyperLogLog string value.");
    private static final int MAGIC = 'H' | 'Y' << 8 | 'L' << 16 | 'L' << 24;
    private static final int FORM = 4;
    private static final int ESTIMATE = 8;
    private static final int DENSE = 0;
    private static final int SPARSE = 1;

    private Header() {}

    /** Throws unless a string has this header and, if it is dense, the right length. */
    static void check(Slice value) {
        if (value.length() < BYTES
                || Memory.getInt(value.address()) != MAGIC
                || value.byteAt(FORM) > SPARSE
                || (value.byteAt(FORM) == DENSE && value.length() != BYTES + Dense.BYTES)) {
            throw NOT_A_SKETCH;
        }
    }

    static void write(long at, boolean dense, long estimate) {
        Memory.putInt(at, MAGIC);
        Memory.putInt(at + FORM, dense ? DENSE : SPARSE);
        setEstimate(at, estimate);
    }

    static boolean isDense(long at) {
        return Memory.getByte(at + FORM) == DENSE;
    }

    /** The last estimate; negative if it is out of date. */
    static long estimate(long at) {
        return Memory.getLong(at + ESTIMATE);
    }

    static void setEstimate(long at, long estimate) {
        Memory.putLong(at + ESTIMATE, estimate);
    }

    static void outdateEstimate(long at) {
        setEstimate(at, estimate(at) | Long.MIN_VALUE);
    }
}
