package dev.cinnabar.keyspace;

import dev.cinnabar.table.TableWalk;

/**
 * Removes expired keys that nobody asks for. A sweep goes through the databases, scans a stretch of each one's expiring
 * keys, and stays with a database for as long as a fair share of what it sees has expired.
 */
public final class ExpirySweep {
    private static final int KEYS_PER_STEP = 64;

    private final Keyspace keyspace;
    private final TableWalk walk = new TableWalk();
    private final long[] expired = new long[4 * KEYS_PER_STEP];
    private int toleratedPercent = 10;
    private boolean enabled = true;
    private int databaseIndex;

    public ExpirySweep(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    /** From 1 to 10: the sweep leaves from 10% down to 1% of expired keys for later. */
    public void setEffort(int effort) {
        toleratedPercent = 11 - effort;
    }

    public boolean isEnabled() {
        return enabled && !keyspace.isPaused();
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    /** Does a few microseconds of a sweep. Returns false when the sweep is over; the next call begins another. */
    public boolean step() {
        Database database = keyspace.database(databaseIndex);
        if (isEnabled() && database.expiringSize() > 0 && sweep(database)) {
            return true;
        }
        databaseIndex = (databaseIndex + 1) % keyspace.databaseCount();
        return databaseIndex != 0;
    }

    private boolean sweep(Database database) {
        long now = keyspace.nowMillis();
        int seen = 0;
        int found = 0;
        int buckets = 0;
        double ttlSum = 0;
        do {
            database.expiryCursor = walk.scan(database.expiring, database.expiryCursor);
            for (long entry = walk.next(); entry != 0 && found < expired.length; entry = walk.next()) {
                seen++;
                if (Entry.isExpired(entry, now)) {
                    expired[found++] = entry;
                } else {
                    ttlSum += (double) (Entry.expiresAt(entry) - now);
                }
            }
        } while (seen < KEYS_PER_STEP && ++buckets < 4 * KEYS_PER_STEP && database.expiryCursor != 0);
        for (int i = 0; i < found; i++) {
            keyspace.expire(database, Entry.hash(expired[i]), expired[i]);
        }
        if (seen > found) {
            long sample = (long) (ttlSum / (seen - found));
            long known = database.averageTtlMillis;
            database.averageTtlMillis = known == 0 ? sample : known + (sample - known) / 8;
        }
        // Removing keys in the order of the scan leaves long empty stretches, which say nothing about the rest.
        return seen == 0 || found * 100 > seen * toleratedPercent;
    }
}
