package dev.cinnabar.keyspace;

import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.TableWalk;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses keys to evict by sampling. The best candidates of earlier samples are remembered, which brings the choice
 * close to an exact order. A candidate is judged again before it goes, so a key that was used meanwhile stays.
 */
public final class Evictor {
    private static final int POOL_SIZE = 16;

    /** Which keys go first. */
    public enum Order {
        LEAST_RECENT,
        LEAST_FREQUENT,
        SOONEST_EXPIRY,
        RANDOM
    }

    private static final class Candidate {
        int databaseIndex;
        long hash;
        long entry;
        int access;
        long expiresAt;
        long score;
    }

    private final Keyspace keyspace;
    private final TableWalk walk = new TableWalk();
    /** The first {@code pooled} are in use, by rising score. */
    private final Candidate[] pool = new Candidate[POOL_SIZE];

    private int pooled;
    private Order order = Order.LEAST_RECENT;
    private boolean expiringOnly;
    private int samples = 5;

    public Evictor(Keyspace keyspace) {
        this.keyspace = keyspace;
        Arrays.setAll(pool, index -> new Candidate());
    }

    public void setPolicy(Order order, boolean expiringOnly) {
        this.order = order;
        this.expiringOnly = expiringOnly;
        pooled = 0;
        keyspace.access().setCountsFrequency(order == Order.LEAST_FREQUENT);
    }

    public void setSamples(int samples) {
        this.samples = samples;
    }

    /** Evicts one key. Returns false if the policy allows none. */
    public boolean evictOne() {
        while (true) {
            Database database = randomDatabase();
            if (database == null) {
                return false;
            }
            if (order == Order.RANDOM) {
                long entry = HashTables.random(table(database), keyspace.random);
                keyspace.evict(database, Entry.hash(entry), entry);
                return true;
            }
            sample(database);
            while (pooled > 0) {
                Candidate best = pool[--pooled];
                if (isUnchanged(best)) {
                    keyspace.evict(keyspace.database(best.databaseIndex), best.hash, best.entry);
                    return true;
                }
            }
        }
    }

    /** A database with a chance in proportion to its evictable keys, so that all keys are sampled alike. */
    private @Nullable Database randomDatabase() {
        long total = 0;
        for (int i = 0; i < keyspace.databaseCount(); i++) {
            total += HashTables.size(table(keyspace.database(i)));
        }
        if (total == 0) {
            return null;
        }
        long position = keyspace.random.nextLong(total);
        int index = -1;
        while (position >= 0) {
            position -= HashTables.size(table(keyspace.database(++index)));
        }
        return keyspace.database(index);
    }

    private long table(Database database) {
        return expiringOnly ? database.expiring : database.entries;
    }

    private void sample(Database database) {
        long table = table(database);
        long wanted = Math.min(samples, HashTables.size(table));
        while (wanted > 0) {
            walk.sample(table, keyspace.random);
            for (long entry = walk.next(); entry != 0; entry = walk.next()) {
                offer(database, entry);
                wanted--;
            }
        }
    }

    private void offer(Database database, long entry) {
        long score = score(entry);
        int position = 0;
        while (position < pooled && pool[position].score <= score) {
            if (pool[position++].entry == entry) {
                return;
            }
        }
        Candidate candidate;
        if (pooled < POOL_SIZE) {
            candidate = pool[pooled];
            System.arraycopy(pool, position, pool, position + 1, pooled++ - position);
        } else if (position > 0) {
            candidate = pool[0];
            System.arraycopy(pool, 1, pool, 0, --position);
        } else {
            return;
        }
        pool[position] = candidate;
        candidate.databaseIndex = database.index();
        candidate.hash = Entry.hash(entry);
        candidate.entry = entry;
        candidate.access = Entry.access(entry);
        candidate.expiresAt = Entry.expiresAt(entry);
        candidate.score = score;
    }

    /** Higher goes first. Scores hold times, not ages, so that those of earlier samples stay comparable. */
    private long score(long entry) {
        if (order == Order.SOONEST_EXPIRY) {
            return -Entry.expiresAt(entry);
        }
        AccessTracker access = keyspace.access();
        long now = keyspace.nowMillis();
        long lastAccess = now - access.idleMillis(Entry.access(entry), now);
        long frequency = order == Order.LEAST_FREQUENT ? access.frequency(Entry.access(entry), now) : 0;
        return -(frequency << 48) - lastAccess;
    }

    private boolean isUnchanged(Candidate candidate) {
        return HashTables.contains(table(keyspace.database(candidate.databaseIndex)), candidate.hash, candidate.entry)
                && Entry.hash(candidate.entry) == candidate.hash
                && Entry.access(candidate.entry) == candidate.access
                && Entry.expiresAt(candidate.entry) == candidate.expiresAt;
    }
}
