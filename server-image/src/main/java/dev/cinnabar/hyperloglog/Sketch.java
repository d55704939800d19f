package dev.cinnabar.hyperloglog;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.strings.Strings;
import java.util.Arrays;

/** A view of the HyperLogLog in a key. It changes the key, and leaves the commit to the command. */
final class Sketch {
    /** After a change, so many runs from the one before it on are joined where they can be, as in Redis. */
    private static final int JOIN_STEPS = 5;

    private final Sparse runs = new Sparse();
    private final Registers unpacked = new Registers();
    private final int[] histogram = new int[Registers.MAX_VALUE + 1];
    private long maxSparseBytes;

    @SuppressWarnings("NullAway.Init")
    private WritableKey key;

    /** Whether all the runs are known to be sound. */
    private boolean checked;

    void setMaxSparseBytes(long bytes) {
        maxSparseBytes = bytes;
    }

    /** Points to a key, which must hold a HyperLogLog if it exists. Returns whether it does exist. */
    boolean open(WritableKey opened) {
        key = opened;
        checked = false;
        if (key.exists()) {
            Header.check(Call.checkType(key, ValueType.STRING).value());
        }
        return key.exists();
    }

    void create() {
        int length = Header.BYTES + Sparse.sizeOf(0, Registers.COUNT);
        long at = key.replace(ValueType.STRING, Strings.EDITED, length, Key.NEVER);
        Header.write(at, false, 0);
        Sparse.write(at + Header.BYTES, 0, Registers.COUNT);
    }

    boolean isDense() {
        return Header.isDense(address());
    }

    /** The runs of a sparse one, before the first. */
    Sparse runs() {
        runs.open(key.value());
        return runs;
    }

    int denseRegister(int index) {
        return Dense.get(address() + Header.BYTES, index);
    }

    /** The stored estimate; negative if it is out of date. */
    long lastEstimate() {
        return Header.estimate(address());
    }

    /** Computes the estimate and stores it. */
    long refreshEstimate() {
        Arrays.fill(histogram, 0);
        if (isDense()) {
            Dense.addToHistogram(address() + Header.BYTES, histogram);
        } else {
            runs().addToHistogram(histogram);
        }
        long estimate = Registers.estimate(histogram);
        Header.setEstimate(edit(), estimate);
        return estimate;
    }

    void outdateEstimate() {
        Header.outdateEstimate(edit());
    }

    void mergeInto(Registers union) {
        if (isDense()) {
            Dense.mergeInto(address() + Header.BYTES, union);
        } else {
            runs().mergeInto(union);
        }
    }

    /** Takes registers of which none is lower than its own. */
    void raiseTo(Registers union, boolean dense) {
        if (dense || isDense()) {
            writeDense(union);
            return;
        }
        for (int index = 0; index < Registers.COUNT; index++) {
            if (union.get(index) != 0) {
                raise(index, union.get(index));
            }
        }
    }

    void makeDense() {
        unpacked.clear();
        mergeInto(unpacked);
        writeDense(unpacked);
    }

    /** Raises a register to a value. Returns false if it was not lower. Corrupt runs throw before the first change. */
    boolean raise(int index, int value) {
        long address = address();
        if (!Header.isDense(address)) {
            return raiseSparse(index, value);
        } else if (Dense.get(address + Header.BYTES, index) >= value) {
            return false;
        }
        Dense.set(key.edit() + Header.BYTES, index, value);
        return true;
    }

    /** Splits the register's run into those before it, itself, and those after it. */
    private boolean raiseSparse(int index, int value) {
        runs().seek(index);
        int oldValue = runs.value;
        if (oldValue >= value) {
            return false;
        }
        int offset = runs.offset;
        int oldEnd = offset + runs.size;
        int previousOffset = runs.previousOffset;
        int before = index - runs.first;
        int after = runs.length - before - 1;
        if (!checked) {
            runs.seek(Registers.COUNT);
            checked = true;
        }
        int oldLength = key.value().length();
        int growth = offset + Sparse.sizeOf(oldValue, before) + 1 + Sparse.sizeOf(oldValue, after) - oldEnd;
        if (value > Sparse.MAX_VALUE || (growth > 0 && oldLength + growth > maxSparseBytes)) {
            makeDense();
            return raise(index, value);
        }
        long string = growth > 0 ? key.resize(oldLength + growth) : key.edit();
        Memory.copy(string + oldEnd, string + oldEnd + growth, (long) oldLength - oldEnd);
        Sparse.write(Sparse.write(Sparse.write(string + offset, oldValue, before), value, 1), oldValue, after);
        int length = (int) (join(string + previousOffset, string + oldLength + growth) - string);
        if (length != key.value().length()) {
            key.resize(length);
        }
        return true;
    }

    /** Joins neighbouring runs of the same value, and returns the string's new end. */
    private static long join(long from, long oldEnd) {
        long at = from;
        long end = oldEnd;
        for (int step = 0; step < JOIN_STEPS && at + 1 < end; step++) {
            int code = Memory.getByte(at);
            int following = Memory.getByte(at + 1);
            int value = Sparse.valueOf(code);
            int length = Sparse.lengthOf(code) + Sparse.lengthOf(following);
            if (value != 0 && value == Sparse.valueOf(following) && length <= Sparse.MAX_VALUE_RUN) {
                Sparse.write(at, value, length);
                Memory.copy(at + 2, at + 1, end - at - 2);
                end--;
            } else {
                at += Sparse.sizeOf(code);
            }
        }
        return end;
    }

    private void writeDense(Registers values) {
        if (!isDense()) {
            // Resizing would leave room for growth that never comes.
            long estimate = lastEstimate();
            long at = key.replace(ValueType.STRING, Strings.EDITED, Header.BYTES + Dense.BYTES, key.expiresAt());
            Header.write(at, true, estimate);
        }
        Dense.write(edit() + Header.BYTES, values);
    }

    private long edit() {
        key.setEncoding(Strings.EDITED);
        return key.edit();
    }

    private long address() {
        return key.value().address();
    }
}
