package dev.cinnabar.keyspace;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All databases. Looking a key up removes it if it has expired. Time stands still unless {@link #setNow} moves it, so
 * no key expires in the middle of a command.
 */
public final class Keyspace implements AutoCloseable {
    /** A command that looks up more keys than this gets short-lived objects for the rest. */
    private static final int REUSED_KEYS = 128;
    /** In a pause expired keys stay, so the search for a live one must give up. */
    private static final int MAX_PAUSED_DRAWS = 100;

    final EntryStore store;
    final HashTables tables;
    final RandomGenerator random;

    private final Allocator allocator;
    private final Database[] databases;
    private final AccessTracker access;
    private final Reclaimer reclaimer;
    private final KeyspaceStatistics statistics = new KeyspaceStatistics();
    private final WritableKey[] keys = new WritableKey[REUSED_KEYS];
    private final Key removed = new Key(this);
    private final Slice scratch = new Slice();

    Laziness laziness = new Laziness(Disposal.NOW, Disposal.NOW, Disposal.NOW);

    private ChangeListener[] listeners = {};
    private @Nullable WritableKey lastExtraKey;
    private int keysInUse;
    private int openChanges;
    private long changes;
    private long nowMillis;
    private boolean paused;

    public Keyspace(Allocator allocator, int databaseCount, RandomGenerator random) {
        this.allocator = allocator;
        this.random = random;
        store = new EntryStore(allocator);
        tables = new HashTables(allocator);
        access = new AccessTracker(random);
        reclaimer = new Reclaimer(allocator, store, tables);
        databases = new Database[databaseCount];
        Arrays.setAll(databases, index -> new Database(index, tables));
        Arrays.setAll(keys, index -> new WritableKey(this));
    }

    public void register(ValueType type, ValueLifecycle lifecycle) {
        store.register(type, lifecycle);
    }

    /** Adds a listener. Each one costs every write a call, so a feature should listen only while it is in use. */
    public void addListener(ChangeListener listener) {
        listeners = Stream.concat(Arrays.stream(listeners), Stream.of(listener)).toArray(ChangeListener[]::new);
    }

    public void removeListener(ChangeListener listener) {
        listeners = Arrays.stream(listeners)
                .filter(other -> !other.equals(listener))
                .toArray(ChangeListener[]::new);
    }

    public void setLaziness(Laziness laziness) {
        this.laziness = laziness;
    }

    public Allocator allocator() {
        return allocator;
    }

    public RandomGenerator random() {
        return random;
    }

    public AccessTracker access() {
        return access;
    }

    public Reclaimer reclaimer() {
        return reclaimer;
    }

    public KeyspaceStatistics statistics() {
        return statistics;
    }

    public void resetStatistics() {
        statistics.reset();
        reclaimer.resetStatistics();
    }

    public int databaseCount() {
        return databases.length;
    }

    public Database database(int index) {
        return databases[index];
    }

    public long nowMillis() {
        return nowMillis;
    }

    public void setNow(long unixMillis) {
        nowMillis = unixMillis;
    }

    /** How many changes commands have made. Expiry and eviction do not count. */
    public long changes() {
        return changes;
    }

    /** Looks a key up and leaves no trace: it counts neither as an access nor as a hit. */
    public WritableKey find(Database database, Slice name, long hash) {
        long entry = HashTables.find(database.entries, hash, name);
        if (entry != 0 && Entry.isExpired(entry, nowMillis)) {
            if (!paused) {
                expire(database, hash, entry);
            }
            entry = 0;
        }
        return key(database, name, hash, entry);
    }

    /** Looks a key up as it is stored, even if it has expired. */
    public Key findStored(Database database, Slice name) {
        long hash = KeyHash.of(name);
        return key(database, name, hash, HashTables.find(database.entries, hash, name));
    }

    public boolean isPaused() {
        return paused;
    }

    /** While paused, no key is removed unasked: nothing is evicted, and an expired key only looks absent. */
    public void setPaused(boolean paused) {
        this.paused = paused;
    }

    /** About the bytes that a new key takes, with its share of the table. */
    public static long estimate(int nameLength, int valueLength) {
        return Allocator.footprint(Entry.size(nameLength, false, valueLength))
                + (valueLength > Entry.MAX_INLINE_VALUE ? Allocator.footprint(valueLength) : 0)
                + 2 * Long.BYTES;
    }

    /**
     * Throws {@link NoRoomException} unless so many bytes fit. If they do, no {@link WritableKey#replace} fails for the
     * rest of the command, which can so store several values and never stop halfway.
     */
    public void reserve(long bytes) {
        NoRoomException.check(allocator, 0, bytes);
        store.reserved = true;
    }

    /** Counts a lookup as a hit or a miss. */
    public void countLookup(Key key) {
        if (key.exists()) {
            statistics.hits++;
        } else {
            statistics.misses++;
            for (ChangeListener listener : listeners) {
                listener.missed(key);
            }
        }
    }

    /** Records an access, for eviction. */
    public void touch(Key key) {
        if (key.exists()) {
            Entry.setAccess(key.entry, access.touched(Entry.access(key.entry), nowMillis));
        }
    }

    /** A random live key, or null if there is none. Its name is valid until the next change. */
    public @Nullable Slice randomName(Database database) {
        for (int draws = 1; database.size() > 0; draws++) {
            long entry = HashTables.random(database.entries, random);
            if (!Entry.isExpired(entry, nowMillis) || (paused && draws == MAX_PAUSED_DRAWS)) {
                return Entry.key(entry, scratch);
            }
            if (!paused) {
                expire(database, Entry.hash(entry), entry);
            }
        }
        return null;
    }

    public void flush(Database database, Disposal disposal) {
        for (ChangeListener listener : listeners) {
            listener.beforeFlush(database);
        }
        changes++;
        reclaimer.disposeTables(database, disposal);
        database.startEmpty();
    }

    public void swap(Database first, Database second) {
        for (ChangeListener listener : listeners) {
            listener.beforeSwap(first, second);
        }
        changes++;
        first.swapWith(second);
    }

    /**
     * Takes back the keys that a command looked up, and commits any change that it left open.
     *
     * @return false if there was such a change
     */
    public boolean endCommand() {
        boolean allCommitted = openChanges == 0;
        if (!allCommitted) {
            commitOpenChanges();
        }
        keysInUse = 0;
        store.reserved = false;
        return allCommitted;
    }

    /** Frees all data. */
    @Override
    public void close() {
        for (Database database : databases) {
            reclaimer.disposeTables(database, Disposal.NOW);
        }
        while (reclaimer.hasWork()) {
            reclaimer.step();
        }
    }

    void openChange(Key key) {
        if (paused && !key.exists()) {
            // A transaction that begins a pause goes on writing, perhaps over a key that only looks absent.
            long hidden = HashTables.find(key.database().entries, key.hash, key.name);
            if (hidden != 0) {
                expire(key.database(), key.hash, hidden);
            }
        }
        openChanges++;
        announce(key);
    }

    void closeChange() {
        openChanges--;
    }

    void publish(Key key, KeyEvent event) {
        changes++;
        report(key, event);
    }

    void expire(Database database, long hash, long entry) {
        statistics.expired++;
        remove(database, hash, entry, KeyEvent.EXPIRED, laziness.expired());
    }

    void evict(Database database, long hash, long entry) {
        statistics.evicted++;
        remove(database, hash, entry, KeyEvent.EVICTED, laziness.evicted());
    }

    private void remove(Database database, long hash, long entry, KeyEvent event, Disposal disposal) {
        Slice name = Entry.key(entry, scratch);
        removed.point(database, name.address(), name.length(), hash, entry);
        announce(removed);
        database.unlink(hash, entry);
        removed.entry = 0;
        report(removed, event);
        // The name lies in the entry, so the entry is freed last.
        reclaimer.dispose(entry, disposal);
    }

    private void announce(Key key) {
        for (ChangeListener listener : listeners) {
            listener.beforeChange(key);
        }
    }

    void report(Key key, KeyEvent event) {
        for (ChangeListener listener : listeners) {
            listener.changed(key, event);
        }
    }

    private WritableKey key(Database database, Slice name, long hash, long entry) {
        WritableKey key = keysInUse < REUSED_KEYS ? keys[keysInUse++] : extraKey();
        key.point(database, name.address(), name.length(), hash, entry);
        return key;
    }

    private WritableKey extraKey() {
        lastExtraKey = new WritableKey(this);
        return lastExtraKey;
    }

    private void commitOpenChanges() {
        Stream.concat(Arrays.stream(keys), Stream.ofNullable(lastExtraKey))
                .filter(WritableKey::isChanging)
                .forEach(key -> key.commit(KeyEvent.UNNAMED));
        openChanges = 0;
    }
}
