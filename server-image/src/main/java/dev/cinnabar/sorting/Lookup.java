package dev.cinnabar.sorting;

import dev.cinnabar.command.Call;
import dev.cinnabar.hashes.HashView;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.KeyHash;
import org.jspecify.annotations.Nullable;

/**
 * Follows the patterns of BY and GET. The first star stands for the element, and the result names a string or, with
 * {@code ->field} after it, a field of a hash. {@code #} is the element itself.
 */
final class Lookup implements AutoCloseable {
    private static final int ARROW = '-' | '>' << 8;

    private final Buffer storage;
    private final HashView hash = new HashView();
    private final Slice name = new Slice();
    private final Slice field = new Slice();

    Lookup(Allocator allocator) {
        this.storage = new Buffer(allocator);
    }

    /** The index of the first star, or -1. Like Redis, it looks no further than a zero byte. */
    static int star(Slice pattern) {
        for (int i = 0; i < pattern.length() && pattern.byteAt(i) != 0; i++) {
            if (pattern.byteAt(i) == '*') {
                return i;
            }
        }
        return -1;
    }

    /** The value, valid until the next call; or null if there is none, or the key has another type. */
    @Nullable
    Slice find(Call call, Slice pattern, Slice element) {
        int star = star(pattern);
        if (star < 0) {
            return pattern.is("#") ? element : null;
        }
        int arrow = arrow(pattern, star + 1);
        substitute(pattern, star, arrow, element);
        Keyspace keyspace = call.keyspace();
        Key key = keyspace.find(call.database(), name, KeyHash.of(name));
        keyspace.touch(key);
        keyspace.countLookup(key);
        if (arrow == pattern.length()) {
            return key.holds(ValueType.STRING) ? key.value() : null;
        }
        field.point(pattern.address() + arrow + 2, pattern.length() - arrow - 2);
        return hash.get(key, field, call.nowMillis());
    }

    /** Frees the memory. The object can be used again. */
    @Override
    public void close() {
        storage.release();
    }

    /** The index of an arrow that a field follows, or else the pattern's length. */
    private static int arrow(Slice pattern, int from) {
        for (int i = from; i + 2 < pattern.length() && pattern.byteAt(i) != 0; i++) {
            if (Memory.getShort(pattern.address() + i) == ARROW) {
                return pattern.byteAt(i + 2) == 0 ? pattern.length() : i;
            }
        }
        return pattern.length();
    }

    private void substitute(Slice pattern, int star, int end, Slice element) {
        int length = end - 1 + element.length();
        storage.truncate(0);
        if (!storage.tryReserve(length)) {
            throw new NoRoomException(length);
        }
        storage.append(pattern.address(), star);
        storage.append(element.address(), element.length());
        storage.append(pattern.address() + star + 1, end - star - 1L);
        name.point(storage.address(), length);
    }
}
