package dev.cinnabar.streams;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Decimal;

/** An entry's ID: two unsigned 64-bit numbers. It is mutable, so that commands make no garbage. */
final class StreamId {
    static final int BYTES = 16;

    /** The greatest value of either part. */
    static final long MAX = -1;

    long millis;
    long sequence;

    void set(long newMillis, long newSequence) {
        millis = newMillis;
        sequence = newSequence;
    }

    void set(StreamId other) {
        set(other.millis, other.sequence);
    }

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    StreamId load(long at) {
        set(Memory.getLong(at), Memory.getLong(at + 8));
        return this;
    }

    void store(long at) {
        Memory.putLong(at, millis);
        Memory.putLong(at + 8, sequence);
    }

    boolean isZero() {
        return (millis | sequence) == 0;
    }

    boolean isGreatest() {
        return (millis & sequence) == MAX;
    }

    boolean isBefore(StreamId other) {
        return compare(other.millis, other.sequence) < 0;
    }

    boolean isAfter(StreamId other) {
        return other.isBefore(this);
    }

    boolean isSame(StreamId other) {
        return millis == other.millis && sequence == other.sequence;
    }

    int compareToStored(long at) {
        return compare(Memory.getLong(at), Memory.getLong(at + 8));
    }

    /** Becomes the next ID. Returns false, unchanged, if there is none. */
    boolean increment() {
        if (isGreatest()) {
            return false;
        }
        set(sequence == MAX ? millis + 1 : millis, sequence + 1);
        return true;
    }

    /** Becomes the previous ID. Returns false, unchanged, if there is none. */
    boolean decrement() {
        if (isZero()) {
            return false;
        }
        set(sequence == 0 ? millis - 1 : millis, sequence - 1);
        return true;
    }

    void reply(Reply reply) {
        if ((millis | sequence) < 0) {
            reply.bulk(toString());
            return;
        }
        int millisDigits = Decimal.length(millis);
        int sequenceDigits = Decimal.length(sequence);
        long at = reply.claimBulk(millisDigits + 1 + sequenceDigits);
        if (at != 0) {
            Decimal.write(millis, at, millisDigits);
            Memory.putByte(at + millisDigits, '-');
            Decimal.write(sequence, at + millisDigits + 1, sequenceDigits);
        }
    }

    @Override
    public String toString() {
        return Long.toUnsignedString(millis) + "-" + Long.toUnsignedString(sequence);
    }

    private int compare(long otherMillis, long otherSequence) {
        return millis != otherMillis
                ? Long.compareUnsigned(millis, otherMillis)
                : Long.compareUnsigned(sequence, otherSequence);
    }
}
