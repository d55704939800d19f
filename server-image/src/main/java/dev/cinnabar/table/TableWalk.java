package dev.cinnabar.table;

import java.util.random.RandomGenerator;

/** A reusable iterator over a table or one of its buckets. Nothing may be inserted or removed while it is in use. */
public final class TableWalk {
    private long table;
    private int nextIndex;
    private int endIndex;
    private long bucket;
    private int slot;
    private int count;

    /** Begins a walk over all elements. */
    public void all(long table) {
        begin(table, 0, BucketArray.buckets(table));
    }

    /** Begins a walk over a random bucket. Every element has the same chance to be in it. */
    public void sample(long table, RandomGenerator random) {
        int index = random.nextInt(BucketArray.buckets(table));
        begin(table, index, index + 1);
    }

    /**
     * Begins a walk over the bucket that a scan cursor names. A scan from cursor 0 until 0 comes back meets every
     * element that was in the table all the while, however the table changed between the calls, and meets one twice
     * only if the table shrank.
     *
     * <p>With its bits reversed, a bucket's index is a range of reversed hashes, which a split cuts in two and a merge
     * joins. The cursor moves through those ranges in order.
     *
     * @return the next cursor
     */
    public long scan(long table, long cursor) {
        int index = BucketArray.indexOf(table, cursor);
        begin(table, index, index + 1);
        int mask = BucketArray.mask(table);
        boolean split = (index | (mask ^ (mask >>> 1))) < BucketArray.buckets(table);
        long usedBits = split ? mask : mask >>> 1;
        return Long.reverse(Long.reverse(index | ~usedBits) + 1);
    }

    /** The next element, or 0 at the end. */
    public long next() {
        while (slot == count) {
            long following = bucket == 0 ? 0 : Bucket.overflow(bucket);
            if (following == 0) {
                if (nextIndex == endIndex) {
                    return 0;
                }
                following = BucketArray.bucket(table, nextIndex++);
            }
            bucket = following;
            slot = 0;
            count = Bucket.count(bucket);
        }
        return Bucket.element(bucket, slot++);
    }

    /** Records that the element which {@link #next} last returned has moved. */
    public void replace(long element) {
        Bucket.setElement(bucket, slot - 1, element);
    }

    private void begin(long table, int fromIndex, int toIndex) {
        this.table = table;
        nextIndex = fromIndex;
        endIndex = toIndex;
        bucket = 0;
        slot = 0;
        count = 0;
    }
}
