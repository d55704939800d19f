package dev.cinnabar.hashes;

import dev.cinnabar.keyspace.ChangeListener;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each database, the hashes that have a field with a deadline, ordered by the earliest.
 *
 * <p>It is itself a timed {@link TableHash}, whose fields are named for the keys and have empty values. As it holds
 * names and no addresses, entries may move freely. It follows the write path, so no command has to know of it, and it
 * listens only while it is not empty.
 */
final class ExpiryIndex implements ChangeListener, AutoCloseable {
    private static final int ROOT_BYTES = TableHash.rootBytes(true);
    private static final int BLOCKS_PER_STEP = 64;
    private static final int BLOCKS_AT_FLUSH = 1024;

    private final Keyspace keyspace;
    private final Allocator allocator;
    private final TableHash tables;
    private final Pairs index = new Pairs();
    private final Pairs hash = new Pairs();
    /** By database; 0 where there is nothing to index. */
    private final long[] roots;

    private final ArrayDeque<Long> flushedRoots = new ArrayDeque<>();
    private final OpenChanges openChanges = new OpenChanges();
    private int rootCount;
    private boolean listening;
    private int compactedDatabase;
    private long compactionCursor;

    ExpiryIndex(Keyspace keyspace) {
        this.keyspace = keyspace;
        allocator = keyspace.allocator();
        tables = new TableHash(allocator);
        roots = new long[keyspace.databaseCount()];
    }

    /** Must be called before a change that sets a deadline is committed. */
    void listen() {
        if (!listening) {
            listening = true;
            keyspace.addListener(this);
        }
    }

    /** Stops listening if there is nothing to follow, and returns whether that is so. Not for use during a change. */
    boolean restIfEmpty() {
        if (listening && rootCount == 0) {
            listening = false;
            keyspace.removeListener(this);
        }
        return !listening;
    }

    /** The name of the hash with the oldest expired field, valid until the next change; or null if there is none. */
    @Nullable
    Slice due(int database, long nowMillis) {
        if (roots[database] == 0) {
            return null;
        }
        index.pointAtRoot(roots[database], true);
        return index.hasExpired(nowMillis) ? index.name(DeadlineHeap.earliestField(index.timing())) : null;
    }

    /** Frees a little of what flushes have left. Returns whether there was anything. */
    boolean reclaim() {
        if (flushedRoots.isEmpty()) {
            return false;
        }
        if (free(flushedRoots.getFirst(), BLOCKS_PER_STEP)) {
            flushedRoots.removeFirst();
        }
        return true;
    }

    /** Relocates a few blocks. Returns false when it has been through all. */
    boolean compact() {
        if (roots[compactedDatabase] == 0) {
            compactionCursor = 0;
        } else {
            roots[compactedDatabase] = allocator.relocate(roots[compactedDatabase], ROOT_BYTES);
            index.pointAtRoot(roots[compactedDatabase], true);
            compactionCursor = tables.compact(index, compactionCursor);
        }
        if (compactionCursor == 0) {
            compactedDatabase = (compactedDatabase + 1) % roots.length;
        }
        return compactionCursor != 0 || compactedDatabase != 0;
    }

    @Override
    public void beforeChange(Key key) {
        if (isTimed(key)) {
            openChanges.add(key);
        }
    }

    @Override
    public void changed(Key key, KeyEvent event) {
        boolean wasTimed = openChanges.remove(key);
        if (isTimed(key)) {
            hash.point(key);
            record(key, hash.earliest());
        } else if (wasTimed) {
            record(key, DeadlineHeap.NONE);
        }
    }

    @Override
    public void beforeFlush(Database database) {
        drop(database.index(), BLOCKS_AT_FLUSH);
    }

    @Override
    public void beforeSwap(Database first, Database second) {
        long firstRoot = roots[first.index()];
        roots[first.index()] = roots[second.index()];
        roots[second.index()] = firstRoot;
    }

    @Override
    public void close() {
        for (int database = 0; database < roots.length; database++) {
            drop(database, BLOCKS_PER_STEP);
        }
        while (!flushedRoots.isEmpty()) {
            reclaim();
        }
    }

    private static boolean isTimed(Key key) {
        return key.holds(ValueType.HASH) && Encoding.has(key.encoding(), Encoding.TIMED);
    }

    private void record(Key key, long earliest) {
        int database = key.database().index();
        if (roots[database] != 0) {
            index.pointAtRoot(roots[database], true);
        } else if (earliest == DeadlineHeap.NONE) {
            return;
        } else {
            roots[database] = allocator.allocate(ROOT_BYTES);
            rootCount++;
            tables.create(index, roots[database], true);
        }
        long field = HashTables.find(index.table(), key.hash(), key.name());
        if (field == 0) {
            if (earliest != DeadlineHeap.NONE) {
                tables.add(index, key.name(), 0, earliest);
            }
        } else if (earliest == DeadlineHeap.NONE) {
            tables.remove(index, field);
            if (index.size() == 0) {
                drop(database, BLOCKS_PER_STEP);
            }
        } else if (earliest != index.deadline(field)) {
            tables.reshape(index, field, 0, earliest);
        }
    }

    /** Forgets a database's index, and leaves for later what takes more than so many blocks to free. */
    private void drop(int database, int blocks) {
        long root = roots[database];
        if (root != 0) {
            roots[database] = 0;
            rootCount--;
            if (!free(root, blocks)) {
                flushedRoots.add(root);
            }
        }
    }

    private boolean free(long root, int blocks) {
        index.pointAtRoot(root, true);
        boolean freed = tables.free(index, blocks);
        if (freed) {
            allocator.free(root, ROOT_BYTES);
        }
        return freed;
    }

    /** The timed hashes that are being changed: one, or two for RENAME. It spares all other keys a lookup here. */
    private static final class OpenChanges {
        private long[] marks = new long[2];
        private int count;

        void add(Key key) {
            if (count == marks.length) {
                marks = Arrays.copyOf(marks, 2 * count);
            }
            marks[count++] = markOf(key);
        }

        boolean remove(Key key) {
            for (int i = 0; i < count; i++) {
                if (marks[i] == markOf(key)) {
                    marks[i] = marks[--count];
                    return true;
                }
            }
            return false;
        }

        private static long markOf(Key key) {
            return key.hash() + key.database().index();
        }
    }
}
