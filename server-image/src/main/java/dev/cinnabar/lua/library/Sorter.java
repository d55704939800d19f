package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import org.jspecify.annotations.Nullable;

/**
 * {@code table.sort}: Sedgewick's median-of-three quicksort. Scripts can see where equal items end up, and this is the
 * algorithm that leaves them where Redis does.
 */
record Sorter(Lua lua, LuaTable table, @Nullable LuaFunction order) {
    /** Sorts a range. Only the smaller side is recursed into, which keeps the depth logarithmic. */
    void sort(int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            putInOrder(low, high);
            if (high - low > 1 && !putInOrder(low, middle)) {
                putInOrder(middle, high);
            }
            if (high - low < 3) {
                return;
            }
            int split = partition(low, middle, high);
            if (split - low < high - split) {
                sort(low, split - 1);
                low = split + 1;
            } else {
                sort(split + 1, high);
                high = split - 1;
            }
        }
    }

    private int partition(int low, int middle, int high) {
        Object pivot = table.get(middle);
        swap(middle, high - 1);
        int up = low;
        int down = high - 1;
        while (up <= down) {
            while (less(table.get(++up), pivot)) {
                requireConsistent(up <= high);
            }
            while (less(pivot, table.get(--down))) {
                requireConsistent(down >= low);
            }
            if (up <= down) {
                swap(up, down);
            }
        }
        swap(high - 1, up);
        return up;
    }

    private static void requireConsistent(boolean inRange) {
        if (!inRange) {
            throw LuaError.of("invalid order function for sorting");
        }
    }

    private boolean putInOrder(int first, int second) {
        boolean reversed = less(table.get(second), table.get(first));
        if (reversed) {
            swap(first, second);
        }
        return reversed;
    }

    private boolean less(@Nullable Object a, @Nullable Object b) {
        lua.work(1);
        return order == null ? lua.less(a, b) : Values.isTrue(lua.call(order, a, b));
    }

    private void swap(int first, int second) {
        Object held = table.get(first);
        table.put(first, table.get(second));
        table.put(second, held);
    }
}
