package dev.cinnabar.zsets;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.table.HashTables;

/**
 * The value of a large sorted set.
 *
 * <pre>
 *  0 address of the table that finds an {@link Element} by its member
 *  8 address of the top {@link Node} of the tree that orders the elements
 * 16 footprint of all elements and nodes
 * </pre>
 */
final class Root {
    static final int BYTES = 24;

    private static final int TOP = 8;
    private static final int FOOTPRINT = 16;

    private Root() {}

    static long table(long root) {
        return Memory.getLong(root);
    }

    static void setTable(long root, long table) {
        Memory.putLong(root, table);
    }

    static long top(long root) {
        return Memory.getLong(root + TOP);
    }

    static void setTop(long root, long node) {
        Memory.putLong(root + TOP, node);
    }

    static long footprint(long root) {
        return Memory.getLong(root + FOOTPRINT) + HashTables.footprint(table(root));
    }

    /** Allocates an element or a node, and counts it in the footprint. */
    static long allocate(long root, Allocator allocator, long bytes) {
        Memory.putLong(root + FOOTPRINT, Memory.getLong(root + FOOTPRINT) + Allocator.footprint(bytes));
        return allocator.allocate(bytes);
    }

    static void free(long root, Allocator allocator, long address, long bytes) {
        Memory.putLong(root + FOOTPRINT, Memory.getLong(root + FOOTPRINT) - Allocator.footprint(bytes));
        allocator.free(address, bytes);
    }
}
