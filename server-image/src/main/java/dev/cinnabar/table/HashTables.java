package dev.cinnabar.table;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slice;
import java.util.random.RandomGenerator;

/**
 * Operations on hash tables off the heap. A table is known by its address. It holds the addresses of elements, which
 * its user allocates and frees, and each of which has a {@link StoredKey} at a fixed offset.
 *
 * <p>This is linear hashing: a table grows by splitting one bucket and shrinks by merging one, so it holds two to five
 * elements for each bucket at every size, never pauses to rehash, and never holds two arrays. An element costs about 14
 * bytes, and finding it usually costs two cache misses, the bucket and the element. {@link TableWalk} lists elements.
 */
public final class HashTables {
    private static final int SPLIT_LOAD = 5;
    private static final int MERGE_LOAD = 2;
    /** {@link #random} is uniform over chains up to this long, which nearly all are. */
    private static final int FAIR_CHAIN = 16;

    private final Allocator allocator;

    public HashTables(Allocator allocator) {
        this.allocator = allocator;
    }

    /** An empty table for elements whose key begins {@code keyOffset} bytes in. */
    public long create(int keyOffset) {
        return BucketArray.create(allocator, keyOffset);
    }

    public static long size(long table) {
        return BucketArray.size(table);
    }

    /** The bytes that a table takes, without its elements. */
    public static long footprint(long table) {
        return BucketArray.footprint(table);
    }

    /** The element with this key, or 0. */
    public static long find(long table, long hash, Slice key) {
        int keyOffset = BucketArray.keyOffset(table);
        int tag = Bucket.tagOf(hash);
        for (long bucket = home(table, hash); bucket != 0; bucket = Bucket.overflow(bucket)) {
            for (long matches = Bucket.matches(bucket, tag); matches != 0; matches &= matches - 1) {
                long element = Bucket.element(bucket, Bucket.slotOf(matches));
                if (StoredKey.matches(element + keyOffset, key)) {
                    return element;
                }
            }
        }
        return 0;
    }

    /** Whether an address, which may be stale, is an element with this hash. The address is not read. */
    public static boolean contains(long table, long hash, long element) {
        return locate(table, hash, element) != 0;
    }

    /** The bucket at which the search for a hash begins, for {@link #touch} and {@link #likelyElement}. */
    public static long home(long table, long hash) {
        return BucketArray.bucket(table, BucketArray.indexOf(table, hash));
    }

    /** Loads a bucket into the cache. The caller has to keep the result, or the compiler drops the load. */
    public static long touch(long bucket) {
        return Bucket.tags(bucket);
    }

    /** The first element whose tag fits a hash, or 0. No element is read. */
    public static long likelyElement(long home, long hash) {
        for (long bucket = home; bucket != 0; bucket = Bucket.overflow(bucket)) {
            long matches = Bucket.matches(bucket, Bucket.tagOf(hash));
            if (matches != 0) {
                return Bucket.element(bucket, Bucket.slotOf(matches));
            }
        }
        return 0;
    }

    /** Adds an element whose key is not in the table. */
    public void insert(long table, long hash, long element) {
        append(table, home(table, hash), Bucket.tagOf(hash), element);
        BucketArray.addToSize(table, 1);
        if (size(table) > (long) BucketArray.buckets(table) * SPLIT_LOAD) {
            split(table);
        }
    }

    /** Records that an element has moved. The old address is not read. */
    public static void replace(long table, long hash, long element, long replacement) {
        long position = locatePresent(table, hash, element);
        Bucket.setElement(position & -Bucket.SLOTS, (int) position & (Bucket.SLOTS - 1), replacement);
    }

    public void remove(long table, long hash, long element) {
        long position = locatePresent(table, hash, element);
        removeAt(table, home(table, hash), position & -Bucket.SLOTS, (int) position & (Bucket.SLOTS - 1));
        BucketArray.addToSize(table, -1);
        int buckets = BucketArray.buckets(table);
        if (buckets > 1 && size(table) < (long) buckets * MERGE_LOAD) {
            merge(table);
        }
    }

    /** A random element of a table that is not empty. */
    public static long random(long table, RandomGenerator random) {
        while (true) {
            long bucket = BucketArray.bucket(table, random.nextInt(BucketArray.buckets(table)));
            int length = 0;
            for (long link = bucket; link != 0; link = Bucket.overflow(link)) {
                length += Bucket.count(link);
            }
            int index = random.nextInt(Math.max(length, FAIR_CHAIN));
            if (index < length) {
                for (; index >= Bucket.SLOTS; index -= Bucket.SLOTS) {
                    bucket = Bucket.overflow(bucket);
                }
                return Bucket.element(bucket, index);
            }
        }
    }

    /**
     * Takes a table apart, one element for each call, so that a large one can be freed in slices. Once this has been
     * called, nothing else may be done with the table.
     *
     * @return an element for the caller to free, or 0 when there is none left and the table itself has been freed
     */
    public long dismantle(long table) {
        while (true) {
            int last = BucketArray.buckets(table) - 1;
            long bucket = BucketArray.bucket(table, last);
            if (Bucket.count(bucket) > 0) {
                long element = Bucket.element(bucket, 0);
                removeAt(table, bucket, bucket, 0);
                BucketArray.addToSize(table, -1);
                return element;
            }
            if (last == 0) {
                BucketArray.destroy(allocator, table);
                return 0;
            }
            BucketArray.shrink(allocator, table);
        }
    }

    /** Frees a table and leaves its elements alone. */
    public void destroy(long table) {
        long element;
        do {
            element = dismantle(table);
        } while (element != 0);
    }

    /**
     * Relocates the table's own blocks around the bucket that a scan cursor names.
     *
     * @return the table's address, new or old
     */
    public long compact(long table, long cursor) {
        BucketArray.compact(allocator, table, BucketArray.indexOf(table, cursor));
        return allocator.relocate(table, BucketArray.HEADER_BYTES);
    }

    /** The element's bucket plus its slot, which fits in the low bits of the bucket's address; or 0. */
    private static long locate(long table, long hash, long element) {
        for (long bucket = home(table, hash); bucket != 0; bucket = Bucket.overflow(bucket)) {
            for (long matches = Bucket.matches(bucket, Bucket.tagOf(hash)); matches != 0; matches &= matches - 1) {
                if (Bucket.element(bucket, Bucket.slotOf(matches)) == element) {
                    return bucket + Bucket.slotOf(matches);
                }
            }
        }
        return 0;
    }

    private static long locatePresent(long table, long hash, long element) {
        long position = locate(table, hash, element);
        if (position == 0) {
            throw new IllegalStateException("the element is not in the table");
        }
        return position;
    }

    private void append(long table, long home, int tag, long element) {
        long bucket = home;
        while (Bucket.count(bucket) == Bucket.SLOTS) {
            if (Bucket.overflow(bucket) == 0) {
                Bucket.setOverflow(bucket, BucketArray.newOverflow(allocator, table));
            }
            bucket = Bucket.overflow(bucket);
        }
        int slot = Bucket.count(bucket);
        Bucket.setTag(bucket, slot, tag);
        Bucket.setElement(bucket, slot, element);
    }

    /** Fills a slot with the last element of its chain. */
    private void removeAt(long table, long home, long bucket, int slot) {
        long beforeLast = 0;
        long last = home;
        while (Bucket.overflow(last) != 0) {
            beforeLast = last;
            last = Bucket.overflow(last);
        }
        int lastSlot = Bucket.count(last) - 1;
        Bucket.setElement(bucket, slot, Bucket.element(last, lastSlot));
        Bucket.setTag(bucket, slot, Bucket.tag(last, lastSlot));
        Bucket.setTag(last, lastSlot, 0);
        if (lastSlot == 0 && beforeLast != 0) {
            Bucket.setOverflow(beforeLast, 0);
            BucketArray.freeOverflow(allocator, table, last);
        }
    }

    private void split(long table) {
        int added = BucketArray.buckets(table);
        int newBit = Integer.highestOneBit(added);
        BucketArray.grow(allocator, table);
        splitChain(table, BucketArray.bucket(table, added - newBit), BucketArray.bucket(table, added), newBit);
    }

    /** Works from the end of the chain, so that what fills a hole has been looked at already. */
    private void splitChain(long table, long home, long target, int newBit) {
        long done = 0;
        while (done != home) {
            long bucket = home;
            while (Bucket.overflow(bucket) != done && Bucket.overflow(bucket) != 0) {
                bucket = Bucket.overflow(bucket);
            }
            // The keys are hashed first, without a branch on the result, so that their cache misses overlap.
            int moving = 0;
            for (int slot = Bucket.count(bucket) - 1; slot >= 0; slot--) {
                long hash = StoredKey.hash(Bucket.element(bucket, slot) + BucketArray.keyOffset(table));
                moving |= Integer.signum((int) hash & newBit) << slot;
            }
            while (moving != 0) {
                int slot = 31 - Integer.numberOfLeadingZeros(moving);
                moving ^= 1 << slot;
                append(table, target, Bucket.tag(bucket, slot), Bucket.element(bucket, slot));
                removeAt(table, home, bucket, slot);
            }
            done = bucket;
        }
    }

    private void merge(long table) {
        int last = BucketArray.buckets(table) - 1;
        long source = BucketArray.bucket(table, last);
        long target = BucketArray.bucket(table, last - Integer.highestOneBit(last));
        while (Bucket.count(source) > 0) {
            append(table, target, Bucket.tag(source, 0), Bucket.element(source, 0));
            removeAt(table, source, source, 0);
        }
        BucketArray.shrink(allocator, table);
    }
}
