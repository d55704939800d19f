package dev.cinnabar.zsets;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Doubles;

/**
 * A small sorted set in the value's own bytes. Its slots have one size, so a rank is an index and a score is found by
 * bisection; only the search for a member is linear.
 *
 * <pre>
 * 0 members, 2 bytes
 * 2 width of a score: 1, 2, 4 or 6 bytes while all scores are integers that fit, otherwise 8 for a double
 * 3 for each member, in order: where its bytes end, counted from the first member's, 2 bytes; and its score
 *   the members' bytes, in the same order
 * </pre>
 *
 * <p>The methods that change a set expect the caller to have sized the value, by {@link #bytesFor}.
 */
final class Packed implements Form {
    private static final int WIDTH = 2;
    private static final int SLOTS = 3;
    private static final int END_BYTES = 2;

    private long base;
    private int count;
    private int width;
    private int index;

    static long bytesFor(long count, int width, long memberBytes) {
        return SLOTS + count * (END_BYTES + width) + memberBytes;
    }

    static int widthOf(double score) {
        if (!Doubles.printsAsInteger(score)) {
            return Double.BYTES;
        }
        long integer = (long) score;
        int bytes = (Long.SIZE - Long.numberOfLeadingZeros(integer < 0 ? ~integer : integer)) / 8 + 1;
        return bytes == 1 ? 1 : (bytes + 1) & -2;
    }

    void open(long address) {
        base = address;
        count = Memory.getShort(address);
        width = Memory.getByte(address + WIDTH);
    }

    /** Writes a set of so many members, each of which is then given to {@link #fill}, in order. */
    void create(long address, int members, int scoreWidth) {
        Memory.putShort(address, members);
        Memory.putByte(address + WIDTH, scoreWidth);
        open(address);
    }

    void fill(int rank, Slice member, double score) {
        int start = start(rank);
        member.copyTo(members() + start);
        writeSlot(slot(rank), width, start + member.length(), score);
    }

    int width() {
        return width;
    }

    int memberBytes() {
        return start(count);
    }

    @Override
    public long size() {
        return count;
    }

    @Override
    public double find(Slice member) {
        int length = member.length();
        // Members tend to share their beginnings, so their ends tell them apart sooner.
        int tailLength = Math.min(length, Long.BYTES);
        long tail = Memory.getPartialLong(member.address() + length - tailLength, tailLength);
        long members = members();
        int start = 0;
        for (int rank = 0; rank < count; rank++) {
            int end = Memory.getShort(slot(rank));
            if (end - start == length
                    && Memory.getPartialLong(members + end - tailLength, tailLength) == tail
                    && Memory.equal(members + start, member.address(), length)) {
                index = rank;
                return scoreAt(rank);
            }
            start = end;
        }
        return Double.NaN;
    }

    @Override
    public long rankOfFound() {
        return index;
    }

    @Override
    public long countBefore(Boundary boundary) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            double score = scoreAt(middle);
            if (boundary.isDecidedBy(score)
                    ? boundary.followsScore(score)
                    : boundary.followsMember(members() + start(middle), start(middle + 1) - start(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public void seek(long rank) {
        index = (int) rank;
    }

    @Override
    public void step(int direction) {
        index += direction;
    }

    @Override
    public double score() {
        return scoreAt(index);
    }

    @Override
    public Slice member(Slice into) {
        int start = start(index);
        return into.point(members() + start, start(index + 1) - start);
    }

    /** Rewrites the scores in a width that is no less than the present one. */
    void widen(int newWidth) {
        if (newWidth == width) {
            return;
        }
        Memory.copy(members(), base + bytesFor(count, newWidth, 0), memberBytes());
        for (int rank = count - 1; rank >= 0; rank--) {
            writeSlot(base + bytesFor(rank, newWidth, 0), newWidth, start(rank + 1), scoreAt(rank));
        }
        create(base, count, newWidth);
    }

    void insert(int rank, Slice member, double score) {
        int stride = END_BYTES + width;
        long gap = members() + start(rank);
        Memory.copy(gap, gap + stride + member.length(), memberBytes() - start(rank));
        Memory.copy(slot(rank), slot(rank + 1), gap - slot(rank));
        create(base, count + 1, width);
        fill(rank, member, score);
        shiftEnds(rank + 1, member.length());
    }

    void remove(int rank, int members) {
        int start = start(rank);
        int end = start(rank + members);
        long gap = members() + start;
        long slotBytes = slot(members) - slot(0);
        int following = memberBytes() - end;
        Memory.copy(slot(rank + members), slot(rank), gap - slot(rank + members));
        Memory.copy(gap + end - start, gap - slotBytes, following);
        create(base, count - members, width);
        shiftEnds(rank, start - end);
    }

    /** Changes a score in a way that leaves the order as it is. */
    void setScore(int rank, double score) {
        writeSlot(slot(rank), width, start(rank + 1), score);
    }

    private void shiftEnds(int fromRank, int bytes) {
        for (int rank = fromRank; rank < count; rank++) {
            Memory.putShort(slot(rank), Memory.getShort(slot(rank)) + bytes);
        }
    }

    private double scoreAt(int rank) {
        long at = slot(rank) + END_BYTES;
        return switch (width) {
            case 1 -> (byte) Memory.getByte(at);
            case 2 -> (short) Memory.getShort(at);
            case 4 -> Memory.getInt(at);
            case 6 -> (double) (Memory.getLong(at - END_BYTES) >> 16);
            default -> Double.longBitsToDouble(Memory.getLong(at));
        };
    }

    private static void writeSlot(long slot, int width, int end, double score) {
        long at = slot + END_BYTES;
        switch (width) {
            case 1 -> Memory.putByte(at, (int) score);
            case 2 -> Memory.putShort(at, (int) score);
            case 4 -> Memory.putInt(at, (int) score);
            case 6 -> Memory.putLong(slot, (long) score << 16);
            default -> Memory.putLong(at, Double.doubleToRawLongBits(score));
        }
        Memory.putShort(slot, end);
    }

    private int start(int rank) {
        return rank == 0 ? 0 : Memory.getShort(slot(rank - 1));
    }

    private long slot(int rank) {
        return base + SLOTS + (long) rank * (END_BYTES + width);
    }

    private long members() {
        return slot(count);
    }
}
