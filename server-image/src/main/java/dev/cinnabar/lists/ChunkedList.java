package dev.cinnabar.lists;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;

/**
 * Changes lists in the chunked form, each given by the root of its {@link Directory}. No chunk is left empty. An element
 * that is over the {@link RunLimit} has a chunk to itself, so it is never moved for a neighbour's sake. A change in the
 * middle merges the chunks around it where they fit into one.
 */
final class ChunkedList {
    static final int ENCODING = 1;

    /** With this many chunks, a whole free one at an end no longer matters. */
    private static final int MANY_CHUNKS = 16;

    private static final int LEAST_SPARE_BYTES = 128;

    private final Allocator allocator;
    private final RunLimit limit;
    private final Element seen = new Element();

    ChunkedList(Allocator allocator, RunLimit limit) {
        this.allocator = allocator;
        this.limit = limit;
    }

    void push(long root, End end, Element element) {
        insertBetween(root, end == End.LEFT ? 0 : Directory.chunks(root), element);
    }

    /** Removes elements at one end. */
    void drop(long root, End end, long count) {
        int chunks = Directory.chunks(root);
        int freed = 0;
        for (long left = count; left > 0; ) {
            int number = end == End.LEFT ? freed : chunks - 1 - freed;
            long chunk = Directory.chunk(root, number);
            int held = Chunk.count(chunk);
            int taken = (int) Math.min(left, held);
            int cut = offset(chunk, end == End.LEFT ? taken : held - taken);
            int bytes = end == End.LEFT ? cut : Chunk.bytes(chunk) - cut;
            Directory.account(root, -taken, -bytes);
            if (taken == held) {
                Chunk.free(allocator, chunk);
                freed++;
            } else if (end == End.LEFT) {
                Chunk.close(chunk, 0, bytes, taken);
                Chunk.setOrdinal(chunk, Chunk.ordinal(chunk) + taken);
            } else {
                Chunk.close(chunk, cut, bytes, taken);
            }
            left -= taken;
        }
        if (freed > 0) {
            Directory.remove(allocator, root, end == End.LEFT ? 0 : chunks - freed, freed);
        }
    }

    void insert(long root, long index, Element element) {
        int number = Directory.find(root, index);
        insertInto(root, number, (int) (index - Directory.firstIndex(root, number)), element);
    }

    void set(long root, long index, Element element) {
        int number = Directory.find(root, index);
        int place = (int) (index - Directory.firstIndex(root, number));
        long chunk = Directory.chunk(root, number);
        int offset = offset(chunk, place);
        long at = Chunk.begin(chunk) + offset;
        int oldBytes = (int) (seen.read(at) - at);
        int bytes = element.storedBytes();
        if (bytes == oldBytes) {
            element.store(at);
            return;
        }
        Chunk.close(chunk, offset, oldBytes, 1);
        Directory.account(root, -1, -oldBytes);
        if (Chunk.count(chunk) == 0) {
            Chunk.free(allocator, chunk);
            Chunk.initialize(chunk, Chunk.ordinal(chunk));
        }
        if (Chunk.count(chunk) == 0 || takes(chunk, element)) {
            store(root, chunk, offset, element, 0);
            Chunk.trim(allocator, chunk);
            mergeAround(root, number, number);
        } else {
            Directory.mend(root, number + 1);
            insertInto(root, number, place, element);
        }
    }

    /** Removes what a sieve asks for, from an index on. That many copies must be there. */
    void sift(long root, long index, Sieve sieve) {
        int first = Directory.find(root, index);
        int offset = offset(Directory.chunk(root, first), (int) (index - Directory.firstIndex(root, first)));
        int kept = first;
        int number = first;
        for (; sieve.remaining() > 0; number++, offset = 0) {
            long chunk = Directory.chunk(root, number);
            siftChunk(root, chunk, offset, sieve);
            if (Chunk.count(chunk) == 0) {
                Chunk.free(allocator, chunk);
            } else if (kept == 0 || !absorb(Directory.chunk(root, kept - 1), chunk)) {
                Chunk.trim(allocator, chunk);
                Chunk.setOrdinal(chunk, kept == 0 ? Chunk.ordinal(chunk) : Directory.ordinalAfter(root, kept - 1));
                Directory.move(root, number, kept++);
            }
        }
        Directory.remove(allocator, root, kept, number - kept);
        mergeAround(root, kept, kept - 1);
    }

    /** Starts a list with a copy of a run, which may be empty. */
    void create(long root, long run, int bytes, int count) {
        Directory.create(allocator, root);
        if (count > 0) {
            Chunk.append(allocator, Directory.add(allocator, root, 0), run, bytes, count);
            Directory.account(root, count, bytes);
        }
    }

    /** Writes all elements as one run, and frees the list. */
    void drain(long root, long target) {
        long at = target;
        for (int number = 0; number < Directory.chunks(root); number++) {
            long chunk = Directory.chunk(root, number);
            Memory.copy(Chunk.begin(chunk), at, Chunk.bytes(chunk));
            at += Chunk.bytes(chunk);
        }
        Directory.free(allocator, root, Integer.MAX_VALUE);
    }

    private void siftChunk(long root, long chunk, int offset, Sieve sieve) {
        long wanted = sieve.remaining();
        long end = sieve.sift(Chunk.begin(chunk) + offset, Chunk.end(chunk));
        int count = (int) (wanted - sieve.remaining());
        int bytes = (int) (Chunk.end(chunk) - end);
        Chunk.close(chunk, Chunk.bytes(chunk) - bytes, bytes, count);
        Directory.account(root, -count, -bytes);
    }

    private void insertInto(long root, int number, int place, Element element) {
        long chunk = Directory.chunk(root, number);
        if (takes(chunk, element)) {
            store(root, chunk, offset(chunk, place), element, 0);
            Directory.mend(root, number + 1);
            return;
        }
        if (place > 0 && place < Chunk.count(chunk)) {
            split(root, number, place);
        }
        insertBetween(root, place == 0 ? number : number + 1, element);
        mergeAround(root, number, number + 2);
    }

    /** Inserts in front of the chunk with a number, or after the last. */
    private void insertBetween(long root, int number, Element element) {
        int chunks = Directory.chunks(root);
        long left = number > 0 ? Directory.chunk(root, number - 1) : 0;
        long right = number < chunks ? Directory.chunk(root, number) : 0;
        boolean atAnEnd = left == 0 || right == 0;
        if (left != 0 && takes(left, element)) {
            store(root, left, Chunk.bytes(left), element, atAnEnd ? roomyBytes(left, chunks) : 0);
            Directory.mend(root, number);
        } else if (right != 0 && takes(right, element)) {
            store(root, right, 0, element, atAnEnd ? roomyBytes(right, chunks) : 0);
            Chunk.setOrdinal(right, Chunk.ordinal(right) - 1);
            Directory.mend(root, number);
        } else {
            if (atAnEnd && chunks > 0) {
                Chunk.trim(allocator, left == 0 ? right : left);
            }
            store(root, Directory.add(allocator, root, number), 0, element, 0);
            Directory.mend(root, number + 1);
        }
    }

    private void store(long root, long chunk, int offset, Element element, int roomyBytes) {
        int bytes = element.storedBytes();
        element.store(Chunk.open(allocator, chunk, offset, bytes, 1, roomyBytes));
        Directory.account(root, 1, bytes);
    }

    private void split(long root, int number, int place) {
        long right = Directory.add(allocator, root, number + 1);
        long left = Directory.chunk(root, number);
        int offset = offset(left, place);
        int bytes = Chunk.bytes(left) - offset;
        int count = Chunk.count(left) - place;
        Chunk.append(allocator, right, Chunk.begin(left) + offset, bytes, count);
        Chunk.setOrdinal(right, Chunk.ordinal(left) + place);
        Chunk.close(left, offset, bytes, count);
        Chunk.trim(allocator, left);
    }

    /** Tries every seam from the one before chunk {@code first} to the one after {@code last}. */
    private void mergeAround(long root, int first, int last) {
        for (int number = Math.min(last + 1, Directory.chunks(root) - 1); number >= Math.max(1, first); number--) {
            if (absorb(Directory.chunk(root, number - 1), Directory.chunk(root, number))) {
                Directory.remove(allocator, root, number, 1);
            }
        }
    }

    /** Moves a chunk's elements to the one before it and frees its block, if they fit. */
    private boolean absorb(long left, long right) {
        boolean fits = limit.allows(
                (long) Chunk.count(left) + Chunk.count(right), (long) Chunk.bytes(left) + Chunk.bytes(right));
        if (fits) {
            Chunk.append(allocator, left, Chunk.begin(right), Chunk.bytes(right), Chunk.count(right));
            Chunk.free(allocator, right);
        }
        return fits;
    }

    private boolean takes(long chunk, Element element) {
        return limit.allows(Chunk.count(chunk) + 1L, (long) Chunk.bytes(chunk) + element.storedBytes());
    }

    /** The size to which a chunk at an end grows when it is full. */
    private int roomyBytes(long chunk, int chunks) {
        int bytes = Chunk.bytes(chunk);
        return chunks >= MANY_CHUNKS
                ? limit.maxBytes()
                : Math.min(limit.maxBytes(), bytes + Math.max(LEAST_SPARE_BYTES, bytes / 4));
    }

    private int offset(long chunk, int place) {
        long begin = Chunk.begin(chunk);
        return (int) (seen.seek(begin, begin + Chunk.bytes(chunk), Chunk.count(chunk), place) - begin);
    }
}
