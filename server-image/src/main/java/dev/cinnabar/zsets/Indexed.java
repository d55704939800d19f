package dev.cinnabar.zsets;

import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.table.TableWalk;

/** A large sorted set: each {@link Element} is in a hash table by its member, and in a {@link Tree} by its order. */
final class Indexed implements Form {
    private final Allocator allocator;
    private final HashTables tables;
    private final Tree tree;
    private final TableWalk walk = new TableWalk();
    private final Slice scratch = new Slice();
    private long root;
    private long foundHash;
    private long found;

    Indexed(Allocator allocator) {
        this.allocator = allocator;
        tables = new HashTables(allocator);
        tree = new Tree(allocator);
    }

    /** Points at the set whose {@link Root} lies at an address. */
    void open(long rootAddress) {
        root = rootAddress;
        tree.open(rootAddress);
    }

    /** Begins an empty set. */
    void create(long rootAddress) {
        open(rootAddress);
        Memory.fill(root, Root.BYTES, 0);
        Root.setTable(root, tables.create(Element.MEMBER));
        tree.create();
    }

    long table() {
        return Root.table(root);
    }

    @Override
    public long size() {
        return HashTables.size(table());
    }

    @Override
    public double find(Slice member) {
        return findElement(member) == 0 ? Double.NaN : Element.score(found);
    }

    /** A member's element, or 0. */
    long findElement(Slice member) {
        foundHash = KeyHash.of(member);
        found = HashTables.find(table(), foundHash, member);
        return found;
    }

    @Override
    public long rankOfFound() {
        tree.seekElement(found);
        return tree.rank();
    }

    @Override
    public long countBefore(Boundary boundary) {
        tree.seek(boundary);
        return tree.rank();
    }

    @Override
    public void seek(long rank) {
        tree.seek(rank);
    }

    @Override
    public void step(int direction) {
        tree.step(direction);
    }

    @Override
    public double score() {
        return tree.score();
    }

    @Override
    public Slice member(Slice into) {
        return Element.member(tree.element(0), into);
    }

    /** Adds the member that was just sought in vain. */
    void addMissing(Slice member, double score) {
        tree.insert(addUnordered(foundHash, member, score));
    }

    /** Adds a new member to the table alone, and returns its element, which {@link #order} has to be given later. */
    long addUnordered(long hash, Slice member, double score) {
        long element = Root.allocate(root, allocator, Element.bytesFor(member));
        Element.setScore(element, score);
        StoredKey.write(element + Element.MEMBER, member);
        tables.insert(table(), hash, element);
        return element;
    }

    void order(long element) {
        tree.insert(element);
    }

    /** Adds the members of another set to this empty one. */
    void addAll(Form source) {
        for (long rank = 0, size = source.size(); rank < size; rank++) {
            if (rank == 0) {
                source.seek(0);
            } else {
                source.step(1);
            }
            source.member(scratch);
            tree.insert(addUnordered(KeyHash.of(scratch), scratch, source.score()));
        }
    }

    void rescoreFound(double score) {
        tree.rescore(found, score);
    }

    void removeFound() {
        tree.seekElement(found);
        tree.remove(1);
        discard(foundHash, found);
    }

    void removeRange(long rank, long members) {
        for (long left = members; left > 0; ) {
            tree.seek(rank);
            int slots = (int) Math.min(left, tree.restOfLeaf());
            for (int i = 0; i < slots; i++) {
                discard(Element.hash(tree.element(i)), tree.element(i));
            }
            tree.remove(slots);
            left -= slots;
        }
    }

    /** Takes an element out of the table alone, and frees it. */
    void discard(long hash, long element) {
        tables.remove(table(), hash, element);
        Root.free(root, allocator, element, Element.bytes(element));
    }

    /** See {@link ValueLifecycle#free}. */
    boolean free(int blocks) {
        for (int i = 0; i < blocks; i++) {
            if (table() != 0) {
                long element = tables.dismantle(table());
                if (element == 0) {
                    Root.setTable(root, 0);
                } else {
                    allocator.free(element, Element.bytes(element));
                }
            } else if (tree.dismantle()) {
                return true;
            }
        }
        return false;
    }

    /**
     * See {@link ValueLifecycle#compact}. An even cursor is twice a rank, while the tree is passed leaf by leaf. An odd
     * one holds a scan cursor, for the table and the elements after that: unlike a rank, it skips nothing when members
     * are removed meanwhile.
     */
    long compact(long cursor) {
        long position = cursor >>> 1;
        if (cursor % 2 != 0) {
            long next = compactBucket(position);
            return next == 0 ? 0 : 2 * next + 1;
        }
        if (position >= size()) {
            return 1;
        }
        tree.seek(position);
        tree.relocatePath();
        return 2 * (position + tree.restOfLeaf());
    }

    private long compactBucket(long cursor) {
        Root.setTable(root, tables.compact(table(), cursor));
        long next = walk.scan(table(), cursor);
        for (long element = walk.next(); element != 0; element = walk.next()) {
            long moved = allocator.relocate(element, Element.bytes(element));
            if (moved != element) {
                walk.replace(moved);
                tree.replace(element, moved);
            }
        }
        return next;
    }
}
