package dev.cinnabar.sets;

import dev.cinnabar.items.Items;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.text.Decimal;

/** A view of a set. An item is just its name; in an {@link Intset} it is an integer, which is spelled out on demand. */
final class Members extends Items {
    private final long digits;
    private final Slice spelled = new Slice();
    private long value;
    /** The width of the integers, or 0 if this is no intset. */
    private int width;

    /** {@code digits} is a block of this view's own that can hold any integer as text. */
    Members(long digits) {
        this.digits = digits;
    }

    /** Views a key's set. A key that does not exist is an empty set. */
    void point(Key key) {
        if (key.exists()) {
            Slice bytes = key.value();
            point(key.encoding(), bytes.address(), bytes.length());
        } else {
            width = 0;
            pointAtRun(0, 0, 0);
        }
    }

    void point(int encoding, long address, int length) {
        value = address;
        width = 0;
        switch (encoding) {
            case Sets.INTSET -> {
                width = Intset.width(address);
                pointAtRun(address + Intset.HEADER_BYTES, address + length, Intset.size(length, width));
            }
            case Sets.TABLE -> pointAtTable(Memory.getLong(address));
            default -> pointAtRun(address + Packed.HEADER_BYTES, address + length, Packed.count(address));
        }
    }

    /** Views a table that no key holds. */
    void point(long table) {
        width = 0;
        pointAtTable(table);
    }

    @Override
    public long bytes(long item) {
        return width != 0 ? width : StoredKey.size(StoredKey.length(item));
    }

    @Override
    public Slice name(long item) {
        if (width == 0) {
            return super.name(item);
        }
        long number = Intset.read(item, width);
        int length = Decimal.length(number);
        Decimal.write(number, digits, length);
        return spelled.point(digits, length);
    }

    @Override
    public long find(Slice member) {
        if (width == 0) {
            return super.find(member);
        }
        return Decimal.isInteger(member) ? findNumber(Decimal.parse(member)) : 0;
    }

    /** Whether this set has a member of another. */
    boolean contains(Members other, long item) {
        return (width != 0 && other.width != 0 ? findNumber(Intset.read(item, other.width)) : find(other.name(item)))
                != 0;
    }

    boolean isIntset() {
        return width != 0;
    }

    /** Writes the set as a {@link Packed} value. */
    void pack(long target) {
        Packed.setCount(target, size());
        long at = target + Packed.HEADER_BYTES;
        for (long item = first(); item != 0; item = next()) {
            StoredKey.write(at, name(item));
            at = StoredKey.end(at);
        }
    }

    void reply(Reply reply, long item) {
        if (width == 0) {
            reply.bulk(StoredKey.bytes(item), StoredKey.length(item));
        } else {
            reply.bulk(Intset.read(item, width));
        }
    }

    void replyAll(Reply reply) {
        reply.set(size());
        for (long item = first(); item != 0; item = next()) {
            reply(reply, item);
        }
    }

    @Override
    protected long inRun(long from, int places) {
        return width == 0 ? super.inRun(from, places) : from + (long) places * width;
    }

    private long findNumber(long number) {
        int index = Intset.search(value, (int) size(), number);
        return index < 0 ? 0 : value + Intset.offset(index, width);
    }
}
