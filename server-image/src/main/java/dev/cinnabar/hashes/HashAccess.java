package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;

/** Opens the hash that a command's first argument names: checks its type, applies expiry, and points a view at it. */
final class HashAccess {
    private final FieldExpiry expiry;
    private final Pairs pairs;

    HashAccess(FieldExpiry expiry, Pairs pairs) {
        this.expiry = expiry;
        this.pairs = pairs;
    }

    /** For a command that returns something of the fields that its arguments name, from a position on. */
    WritableKey read(Call call, int from) {
        return open(call, Call.checkType(call.readToWrite(1), ValueType.HASH), from, 1);
    }

    /** For a command that changes the fields that every so many of its arguments name, from a position on. */
    WritableKey write(Call call, int from, int step) {
        return open(call, call.write(1, ValueType.HASH), from, step);
    }

    /** For a command that names no field, and can tolerate expired ones. */
    void inspect(Call call) {
        read(call, call.count());
    }

    /** For a command that may return any field. */
    void readAll(Call call) {
        WritableKey key = Call.checkType(call.readToWrite(1), ValueType.HASH);
        pairs.point(key);
        if (pairs.hasExpired(call.nowMillis())) {
            expiry.expireAll(key);
            pairs.point(key);
        }
    }

    private WritableKey open(Call call, WritableKey key, int from, int step) {
        pairs.point(key);
        if (pairs.hasExpired(call.nowMillis())) {
            expiry.expireNamed(key, call, from, step);
            pairs.point(key);
        }
        return key;
    }
}
