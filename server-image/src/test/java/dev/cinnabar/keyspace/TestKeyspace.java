package dev.cinnabar.keyspace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.memory.Slices;
import dev.cinnabar.table.KeyHash;
import java.util.SplittableRandom;

/** A keyspace of strings with a clock that the test moves. Closing it fails on a leak. */
final class TestKeyspace implements AutoCloseable {
    static final long START = 1_800_000_000_000L;

    final Allocator allocator = Allocator.create();
    final Keyspace keyspace = new Keyspace(allocator, 2, new SplittableRandom(1));
    private final Slices slices = new Slices();

    TestKeyspace() {
        keyspace.register(ValueType.STRING, (_, _) -> "raw");
        keyspace.setNow(START);
    }

    WritableKey find(int database, String name) {
        Slice bytes = slices.of(name);
        return keyspace.find(keyspace.database(database), bytes, KeyHash.of(bytes));
    }

    void set(int database, String name, String value, long expiresAt) {
        WritableKey key = find(database, name);
        Memory.copy(
                value.getBytes(ISO_8859_1),
                0,
                key.replace(ValueType.STRING, 0, value.length(), expiresAt),
                value.length());
        key.commit(KeyEvent.UNNAMED);
        keyspace.endCommand();
    }

    String get(int database, String name) {
        Key key = find(database, name);
        keyspace.endCommand();
        return key.exists() ? key.value().text(Integer.MAX_VALUE) : null;
    }

    void touch(String name) {
        keyspace.touch(find(0, name));
        keyspace.endCommand();
    }

    void advance(long millis) {
        keyspace.setNow(keyspace.nowMillis() + millis);
    }

    @Override
    public void close() {
        keyspace.close();
        allocator.close();
        slices.close();
    }
}
