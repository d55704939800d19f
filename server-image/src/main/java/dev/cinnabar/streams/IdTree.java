package dev.cinnabar.streams;

import static dev.cinnabar.streams.TreeNode.FULL;
import static dev.cinnabar.streams.TreeNode.child;
import static dev.cinnabar.streams.TreeNode.childFor;
import static dev.cinnabar.streams.TreeNode.childSlot;
import static dev.cinnabar.streams.TreeNode.count;
import static dev.cinnabar.streams.TreeNode.height;
import static dev.cinnabar.streams.TreeNode.isLeaf;
import static dev.cinnabar.streams.TreeNode.rank;
import static dev.cinnabar.streams.TreeNode.record;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import java.util.function.LongConsumer;

/**
 * A view of a B+ tree of records that begin with an ID. A record's address, which is 0 for none, holds until the tree
 * changes. Ascending IDs fill the nodes completely, a lone leaf has only the room that it needs, and an empty tree has
 * no blocks. The head lies inside its owner, and is all zeroes at first:
 *
 * <pre>
 * 0  the root {@link TreeNode}
 * 8  the number of records
 * 16 the ID at which compaction goes on
 * </pre>
 */
final class IdTree {
    static final int HEAD_BYTES = 32;

    private static final int SIZE = 8;
    private static final int RESUME = 16;

    private final Allocator allocator;
    private final int recordBytes;
    private final StreamId resume = new StreamId();
    private long head;
    private long inserted;

    IdTree(Allocator allocator, int payloadBytes) {
        this.allocator = allocator;
        this.recordBytes = StreamId.BYTES + payloadBytes;
    }

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    IdTree point(long address) {
        head = address;
        return this;
    }

    long size() {
        return Memory.getLong(head + SIZE);
    }

    long first() {
        return root() == 0 ? 0 : edge(root(), false);
    }

    long last() {
        return root() == 0 ? 0 : edge(root(), true);
    }

    long find(StreamId id) {
        long record = atOrAfter(id);
        return record != 0 && id.compareToStored(record) == 0 ? record : 0;
    }

    long atOrAfter(StreamId id) {
        return root() == 0 ? 0 : above(root(), id, true);
    }

    long after(StreamId id) {
        return root() == 0 ? 0 : above(root(), id, false);
    }

    long atOrBefore(StreamId id) {
        return root() == 0 ? 0 : below(root(), id, true);
    }

    long before(StreamId id) {
        return root() == 0 ? 0 : below(root(), id, false);
    }

    /** Adds a record for an ID that has none. The caller fills in what follows the ID. */
    long insert(StreamId id) {
        if (root() == 0) {
            setRoot(TreeNode.create(allocator, 0, recordBytes, 1));
        } else if (count(root()) == TreeNode.capacity(root()) && count(root()) < FULL) {
            setRoot(TreeNode.doubleCapacity(allocator, root()));
        }
        long root = root();
        long sibling = insert(root, id, true);
        if (sibling != 0) {
            long parent = TreeNode.create(allocator, height(root) + 1, TreeNode.BRANCH_RECORD_BYTES, FULL);
            link(TreeNode.open(parent, 0), root);
            link(TreeNode.open(parent, 1), sibling);
            setRoot(parent);
        }
        Memory.putLong(head + SIZE, size() + 1);
        return inserted;
    }

    /** Removes the record of an ID that has one. */
    void remove(StreamId id) {
        long root = root();
        remove(root, id);
        while (root != 0 && count(root) <= (isLeaf(root) ? 0 : 1)) {
            long only = count(root) == 0 ? 0 : child(root, 0);
            free(root);
            root = only;
        }
        setRoot(root);
        Memory.putLong(head + SIZE, size() - 1);
    }

    /** Frees one leaf, without regard to what its records point to. Returns false if there was none. */
    boolean freeLeaf() {
        if (root() == 0) {
            return false;
        }
        if (freeLastLeaf(root())) {
            setRoot(0);
        }
        return true;
    }

    /** Gives a bytewise copy of a head nodes of its own, and shows the new records to a visitor. */
    void duplicate(LongConsumer visitor) {
        if (root() != 0) {
            setRoot(copy(root(), visitor));
        }
    }

    /** Relocates one leaf and the nodes above it, and shows its records to a visitor. Returns true after the last. */
    boolean compactLeaf(LongConsumer visitor) {
        long record = atOrAfter(resume.load(head + RESUME));
        if (record != 0) {
            resume.load(record);
            long node = relocate(head);
            while (!isLeaf(node)) {
                node = relocate(childSlot(node, childFor(node, resume)));
            }
            visit(node, visitor);
            record = after(resume.load(record(node, count(node) - 1)));
        }
        if (record == 0) {
            resume.set(0, 0);
        } else {
            resume.load(record);
        }
        resume.store(head + RESUME);
        return record == 0;
    }

    long nodeCount() {
        return root() == 0 ? 0 : countNodes(root());
    }

    /** The footprint of the nodes. It reads none of the leaves, and takes all nodes of a large tree to be leaves. */
    long footprint() {
        if (root() == 0) {
            return 0;
        }
        return nodeCount() * Allocator.footprint(TreeNode.size(recordBytes, TreeNode.capacity(root())));
    }

    private static long edge(long top, boolean last) {
        long node = top;
        while (!isLeaf(node)) {
            node = child(node, last ? count(node) - 1 : 0);
        }
        return record(node, last ? count(node) - 1 : 0);
    }

    private static long above(long node, StreamId id, boolean inclusive) {
        if (isLeaf(node)) {
            int index = rank(node, id, !inclusive);
            return index < count(node) ? record(node, index) : 0;
        }
        int index = childFor(node, id);
        long found = above(child(node, index), id, inclusive);
        return found == 0 && index + 1 < count(node) ? edge(child(node, index + 1), false) : found;
    }

    private static long below(long node, StreamId id, boolean inclusive) {
        if (isLeaf(node)) {
            int index = rank(node, id, inclusive);
            return index > 0 ? record(node, index - 1) : 0;
        }
        int index = childFor(node, id);
        long found = below(child(node, index), id, inclusive);
        return found == 0 && index > 0 ? edge(child(node, index - 1), true) : found;
    }

    /** Returns the node's new right sibling if it was split, or 0. */
    private long insert(long node, StreamId id, boolean rightmost) {
        int index;
        long newChild = 0;
        if (isLeaf(node)) {
            index = rank(node, id, false);
        } else {
            index = childFor(node, id) + 1;
            newChild = insert(child(node, index - 1), id, rightmost && index == count(node));
            if (newChild == 0) {
                return 0;
            }
        }
        long sibling = 0;
        int kept = rightmost && index == FULL ? FULL : FULL / 2;
        if (count(node) == FULL) {
            sibling = TreeNode.createSibling(allocator, node);
            TreeNode.moveTail(node, kept, sibling);
        }
        long record = sibling != 0 && index >= kept ? TreeNode.open(sibling, index - kept) : TreeNode.open(node, index);
        if (newChild == 0) {
            id.store(record);
            inserted = record;
        } else {
            link(record, newChild);
        }
        return sibling;
    }

    private void remove(long node, StreamId id) {
        if (isLeaf(node)) {
            TreeNode.remove(node, rank(node, id, false));
            return;
        }
        int index = childFor(node, id);
        long child = child(node, index);
        remove(child, id);
        if (count(child) == 0) {
            free(child);
            TreeNode.remove(node, index);
        } else if (count(child) < FULL / 4 && !mergeWithPrevious(node, index)) {
            mergeWithPrevious(node, index + 1);
        }
    }

    private boolean mergeWithPrevious(long parent, int index) {
        if (index == 0 || index == count(parent)) {
            return false;
        }
        long left = child(parent, index - 1);
        long right = child(parent, index);
        if (count(left) + count(right) > FULL * 3 / 4) {
            return false;
        }
        if (!isLeaf(right)) {
            Memory.copy(record(parent, index), record(right, 0), StreamId.BYTES);
        }
        TreeNode.moveTail(right, 0, left);
        free(right);
        TreeNode.remove(parent, index);
        return true;
    }

    /** Returns whether the node itself is gone. */
    private boolean freeLastLeaf(long node) {
        if (isLeaf(node)) {
            Memory.putLong(head + SIZE, size() - count(node));
        } else {
            if (freeLastLeaf(child(node, count(node) - 1))) {
                TreeNode.remove(node, count(node) - 1);
            }
            if (count(node) > 0) {
                return false;
            }
        }
        free(node);
        return true;
    }

    private long copy(long node, LongConsumer visitor) {
        long copy = allocator.allocate(TreeNode.size(node));
        Memory.copy(node, copy, TreeNode.size(node));
        if (isLeaf(copy)) {
            visit(copy, visitor);
        } else {
            for (int i = 0; i < count(copy); i++) {
                Memory.putLong(childSlot(copy, i), copy(child(node, i), visitor));
            }
        }
        return copy;
    }

    private static long countNodes(long node) {
        if (height(node) <= 1) {
            return isLeaf(node) ? 1 : 1 + count(node);
        }
        long nodes = 1;
        for (int i = 0; i < count(node); i++) {
            nodes += countNodes(child(node, i));
        }
        return nodes;
    }

    private static void visit(long leaf, LongConsumer visitor) {
        for (int i = 0; i < count(leaf); i++) {
            visitor.accept(record(leaf, i));
        }
    }

    private static void link(long record, long child) {
        Memory.copy(record(child, 0), record, StreamId.BYTES);
        Memory.putLong(record + StreamId.BYTES, child);
    }

    private long relocate(long slot) {
        long node = Memory.getLong(slot);
        long moved = allocator.relocate(node, TreeNode.size(node));
        Memory.putLong(slot, moved);
        return moved;
    }

    private void free(long node) {
        allocator.free(node, TreeNode.size(node));
    }

    private long root() {
        return Memory.getLong(head);
    }

    private void setRoot(long node) {
        Memory.putLong(head, node);
    }
}
