package dev.cinnabar.hashes;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Slice;
import org.jspecify.annotations.Nullable;

/** Reads fields for other packages. It is reusable, makes no garbage and never changes a key. */
public final class HashView {
    private final Pairs pairs = new Pairs();

    /**
     * The value of a field, or null if it has expired or there is no such field or hash. The slice is reused by the next
     * call; its bytes stay in place until the hash changes.
     */
    public @Nullable Slice get(Key key, Slice name, long nowMillis) {
        if (!key.holds(ValueType.HASH)) {
            return null;
        }
        pairs.point(key);
        long field = pairs.find(name);
        return field == 0 || pairs.isExpired(field, nowMillis) ? null : pairs.value(field);
    }
}
