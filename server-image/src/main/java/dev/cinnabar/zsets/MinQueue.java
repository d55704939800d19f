package dev.cinnabar.zsets;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;

/** A binary heap off the Java heap: numbers go in with a priority, and come out by priority and then by number. */
public final class MinQueue {
    private static final int ITEM_BYTES = 16;

    private final Buffer items;

    public MinQueue(Allocator allocator) {
        items = new Buffer(allocator);
    }

    public long size() {
        return items.length() / ITEM_BYTES;
    }

    public void add(double priority, long number) {
        if (!items.tryReserve(ITEM_BYTES)) {
            throw new NoRoomException(2 * items.capacity());
        }
        items.extend(ITEM_BYTES);
        long index = size() - 1;
        for (; index > 0 && !precedes((index - 1) / 2, priority, number); index = (index - 1) / 2) {
            put(index, priority((index - 1) / 2), number((index - 1) / 2));
        }
        put(index, priority, number);
    }

    /** Takes the first number from a queue that is not empty. */
    public long poll() {
        long first = number(0);
        long last = size() - 1;
        double priority = priority(last);
        long number = number(last);
        long index = 0;
        for (long child = 1; child < last; child = 2 * index + 1) {
            if (child + 1 < last && precedes(child + 1, priority(child), number(child))) {
                child++;
            }
            if (!precedes(child, priority, number)) {
                break;
            }
            put(index, priority(child), number(child));
            index = child;
        }
        put(index, priority, number);
        items.truncate(last * ITEM_BYTES);
        return first;
    }

    /** Empties the queue and frees its memory. */
    public void release() {
        items.release();
    }

    private boolean precedes(long index, double priority, long number) {
        return priority(index) < priority || (priority(index) == priority && number(index) < number);
    }

    private double priority(long index) {
        return Double.longBitsToDouble(items.longAt(2 * index));
    }

    private long number(long index) {
        return items.longAt(2 * index + 1);
    }

    private void put(long index, double priority, long number) {
        long at = items.address() + index * ITEM_BYTES;
        Memory.putLong(at, Double.doubleToRawLongBits(priority));
        Memory.putLong(at + Long.BYTES, number);
    }
}
