package dev.cinnabar.zsets;

import dev.cinnabar.memory.Allocator;

/**
 * A cursor into the B+tree that orders a large sorted set, and the changes that can be made at it. Branches count the
 * elements below each child, so going to a rank and telling a rank both cost O(log n).
 *
 * <p>Nodes point only downwards: the cursor remembers its path, and a block can move by changing its parent alone. A
 * node is at least a third full, unless it is the last of its level, where appending leaves full nodes behind.
 */
final class Tree {
    private static final int MAX_LEVELS = 12;

    private final Allocator allocator;
    private final Boundary boundary = new Boundary();
    private final long[] nodes = new long[MAX_LEVELS];
    private final int[] indexes = new int[MAX_LEVELS];
    private long root;
    private int height;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loads.
    private int touched;

    Tree(Allocator allocator) {
        this.allocator = allocator;
    }

    void open(long rootAddress) {
        root = rootAddress;
    }

    void create() {
        Root.setTop(root, newNode(0));
    }

    /** Goes to the first slot after a boundary, which may be just past the end of a leaf. */
    void seek(Boundary target) {
        long node = top();
        for (int level = height; level > 0; level--) {
            node = descend(node, level, Math.max(0, Node.countBefore(node, level, target) - 1));
        }
        touched = Node.touch(node);
        nodes[0] = node;
        indexes[0] = Node.countBefore(node, 0, target);
    }

    void seek(long rank) {
        long node = top();
        long rest = rank;
        for (int level = height; level > 0; level--) {
            int index = 0;
            for (; rest >= Node.weight(node, index); index++) {
                rest -= Node.weight(node, index);
            }
            node = descend(node, level, index);
        }
        nodes[0] = node;
        indexes[0] = (int) rest;
    }

    void seekElement(long element) {
        seek(after(element));
        indexes[0]--;
    }

    long rank() {
        long rank = indexes[0];
        for (int level = 1; level <= height; level++) {
            rank += Node.weightBefore(nodes[level], indexes[level]);
        }
        return rank;
    }

    /** Moves by 1 or -1, to a slot that exists. */
    void step(int direction) {
        int level = 0;
        while (Integer.compareUnsigned(indexes[level] + direction, Node.count(nodes[level])) >= 0) {
            level++;
        }
        indexes[level] += direction;
        for (; level > 0; level--) {
            long child = Node.child(nodes[level], indexes[level]);
            nodes[level - 1] = child;
            indexes[level - 1] = direction > 0 ? 0 : Node.count(child) - 1;
        }
    }

    double score() {
        return Node.score(nodes[0], indexes[0]);
    }

    /** The element so many slots after the cursor, within its leaf. */
    long element(int offset) {
        return Node.element(nodes[0], indexes[0] + offset);
    }

    /** The slots from the cursor to the end of its leaf. */
    int restOfLeaf() {
        return Node.count(nodes[0]) - indexes[0];
    }

    /** Enters an element by its score and member. The cursor is lost. */
    void insert(long element) {
        seek(after(element));
        boolean appending = restOfLeaf() == 0 && isInLastLeaf();
        long added = element;
        int level = 0;
        for (; added != 0 && level <= height; level++) {
            if (level > 0) {
                Node.setChild(nodes[level], indexes[level]++, nodes[level - 1]);
            }
            added = addSlot(level, added, appending);
        }
        if (added == 0) {
            updatePath(level, 1);
        } else {
            long top = newNode(level);
            Node.setCount(top, 2);
            Node.setChild(top, 0, nodes[height]);
            Node.setChild(top, 1, added);
            Root.setTop(root, top);
        }
    }

    /** Drops slots from the cursor on, within its leaf. Their elements are not read, and the cursor is lost. */
    void remove(int slots) {
        Node.close(nodes[0], 0, indexes[0], slots);
        int level = 0;
        for (; level < height && isSparse(level); level++) {
            rebalance(level);
        }
        updatePath(level + 1, -slots);
        if (height > 0 && Node.count(nodes[height]) == 1) {
            Root.setTop(root, Node.child(nodes[height], 0));
            Root.free(root, allocator, nodes[height], Node.bytes(height));
        }
    }

    /** Gives an element of the tree another score. The cursor is lost. */
    void rescore(long element, double score) {
        seekElement(element);
        Element.setScore(element, score);
        long leaf = nodes[0];
        int index = indexes[0];
        if (index > 0
                && restOfLeaf() > 1
                && Node.isBefore(leaf, 0, index - 1, after(element))
                && !Node.isBefore(leaf, 0, index + 1, after(element))) {
            Node.setElement(leaf, index, element);
        } else {
            remove(1);
            insert(element);
        }
    }

    /** Records that an element has moved. The old address is not read. */
    void replace(long element, long moved) {
        boundary.afterElement(moved, element);
        seek(boundary);
        Node.setElement(nodes[0], indexes[0] - 1, moved);
        updatePath(1, 0);
    }

    /** Passes the nodes above the cursor through the allocator's {@code relocate}. */
    void relocatePath() {
        for (int level = 0; level <= height; level++) {
            nodes[level] = allocator.relocate(nodes[level], Node.bytes(level));
        }
        updatePath(1, 0);
        Root.setTop(root, nodes[height]);
    }

    /** Frees one node of a tree that is no longer in use. Returns true if that was the last. */
    boolean dismantle() {
        long parent = 0;
        long node = Root.top(root);
        while (Node.level(node) > 0 && Node.count(node) > 0) {
            parent = node;
            node = Node.child(node, Node.count(node) - 1);
        }
        allocator.free(node, Node.bytes(Node.level(node)));
        if (parent != 0) {
            Node.setCount(parent, Node.count(parent) - 1);
        }
        return parent == 0;
    }

    /** Puts an element in the cursor's leaf, or a child in a branch above it. Returns the node split off, or 0. */
    private long addSlot(int level, long content, boolean appending) {
        long node = nodes[level];
        int index = indexes[level];
        long sibling = 0;
        if (Node.count(node) == Node.capacity(level)) {
            int kept = appending ? Node.capacity(level) - 1 : Node.capacity(level) / 2;
            sibling = newNode(level);
            Node.share(node, sibling, level, kept);
            if (index > kept) {
                node = sibling;
                index -= kept;
            }
        }
        Node.open(node, level, index, 1);
        if (level == 0) {
            Node.setElement(node, index, content);
        } else {
            Node.setChild(node, index, content);
        }
        return sibling;
    }

    /** Joins the cursor's node at a level with a neighbour, or evens the two out. */
    private void rebalance(int level) {
        long parent = nodes[level + 1];
        int index = Math.max(0, indexes[level + 1] - 1);
        long left = Node.child(parent, index);
        long right = Node.child(parent, index + 1);
        int total = Node.count(left) + Node.count(right);
        if (total <= Node.capacity(level)) {
            Node.share(left, right, level, total);
            Node.close(parent, level + 1, index + 1, 1);
            Root.free(root, allocator, right, Node.bytes(level));
        } else {
            Node.share(left, right, level, total / 2);
            Node.setChild(parent, index + 1, right);
        }
        Node.setChild(parent, index, left);
    }

    /** Brings the branches above the cursor up to date, from a level on, after so many elements were added below. */
    private void updatePath(int fromLevel, int added) {
        for (int level = fromLevel; level <= height; level++) {
            long weight = Node.weight(nodes[level], indexes[level]) + added;
            Node.setChild(nodes[level], indexes[level], nodes[level - 1], weight);
        }
    }

    /** The last leaf may be nearly empty: filling it from its neighbour would undo what appending has packed. */
    private boolean isSparse(int level) {
        int count = Node.count(nodes[level]);
        return count < Node.capacity(level) / 3 && (level > 0 || count == 0 || !isInLastLeaf());
    }

    private boolean isInLastLeaf() {
        boolean last = true;
        for (int level = 1; last && level <= height; level++) {
            last = indexes[level] == Node.count(nodes[level]) - 1;
        }
        return last;
    }

    private Boundary after(long element) {
        boundary.afterElement(element, element);
        return boundary;
    }

    private long top() {
        long top = Root.top(root);
        height = Node.level(top);
        return top;
    }

    private long descend(long branch, int level, int index) {
        nodes[level] = branch;
        indexes[level] = index;
        return Node.child(branch, index);
    }

    private long newNode(int level) {
        long node = Root.allocate(root, allocator, Node.bytes(level));
        Node.clear(node, level);
        return node;
    }
}
