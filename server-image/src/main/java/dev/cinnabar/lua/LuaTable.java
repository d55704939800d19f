package dev.cinnabar.lua;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A Lua table. Its methods are raw: they ignore metamethods, but they do honour the read-only flag. */
public final class LuaTable extends HeapValue {
    // Keys 1 to length live in `array`, which may have holes but never ends in one. All other keys are appended to
    // `entries` as key and value. `links` holds the head of each bucket, then the successor of each entry, both as
    // entry
    // number plus one. A removed entry keeps its key until the next rebuild, so that a traversal can go on from it. No
    // entry, removed or not, has a key from 1 to length + 1.

    static final int OVERHEAD_BYTES = 104;
    private static final int ENTRY_BYTES = 2 * Memory.SLOT_BYTES + 8;
    private static final @Nullable Object[] EMPTY = {};
    private static final int[] NO_LINKS = {};

    private final Memory memory;
    private @Nullable Object[] array = EMPTY;
    private int length;
    private @Nullable Object[] entries = EMPTY;
    private int[] links = NO_LINKS;
    private int used;
    private boolean readOnly;

    @Nullable
    LuaTable metatable;

    LuaTable(Memory memory, int arrayCapacity, int hashCapacity) {
        this.memory = memory;
        memory.charge(OVERHEAD_BYTES);
        if (arrayCapacity > 0) {
            resizeArray(arrayCapacity);
        }
        if (hashCapacity > 0) {
            rebuild(hashCapacity);
        }
    }

    /** The result of the {@code #} operator. */
    public int length() {
        return length;
    }

    public @Nullable Object get(int index) {
        if (index > 0 && index <= length) {
            return array[index - 1];
        }
        return used == 0 ? null : valueOf(find(Values.number(index)));
    }

    public @Nullable Object get(LuaString key) {
        return valueOf(findString(key));
    }

    public @Nullable Object get(@Nullable Object key) {
        if (key instanceof LuaString string) {
            return get(string);
        }
        int index = indexOf(key);
        if (index > 0 && index <= length) {
            return array[index - 1];
        }
        return key == null ? null : valueOf(find(key));
    }

    public void put(int index, @Nullable Object value) {
        checkWritable();
        if (index > 0 && index <= length + 1) {
            putInArray(index, value);
        } else {
            putInHash(Values.number(index), value);
        }
    }

    public void put(@Nullable Object key, @Nullable Object value) {
        checkWritable();
        int index = indexOf(key);
        if (index > 0 && index <= length + 1) {
            putInArray(index, value);
        } else if (key == null || (key instanceof Double number && number.isNaN())) {
            throw LuaError.inRunningFunction("table index is " + (key == null ? "nil" : "NaN"));
        } else {
            putInHash(key, value);
        }
    }

    public @Nullable LuaTable metatable() {
        return metatable;
    }

    public void setMetatable(@Nullable LuaTable metatable) {
        checkWritable();
        this.metatable = metatable;
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    public void setReadOnly(boolean readOnly) {
        this.readOnly = readOnly;
    }

    /** Makes this table read-only, with its metatable and all tables among its values that are still writable. */
    public void freeze() {
        ArrayDeque<LuaTable> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            LuaTable table = pending.pop();
            table.readOnly = true;
            for (int at = table.next(0); at != 0; at = table.next(at)) {
                if (table.valueAt(at) instanceof LuaTable inner && !inner.readOnly) {
                    pending.push(inner);
                }
            }
            if (table.metatable != null && !table.metatable.readOnly) {
                pending.push(table.metatable);
            }
        }
    }

    /** The position of the pair after the given one. Zero stands both for before the first and for after the last. */
    public int next(int position) {
        for (int index = position; index >= 0 && index < length; index++) {
            if (array[index] != null) {
                return index + 1;
            }
        }
        for (int entry = Math.max(0, -position); entry < used; entry++) {
            if (entries[2 * entry + 1] != null) {
                return -entry - 1;
            }
        }
        return 0;
    }

    public Object keyAt(int position) {
        return position > 0 ? Values.number(position) : Objects.requireNonNull(entries[-2 * position - 2]);
    }

    public @Nullable Object valueAt(int position) {
        return position > 0 ? array[position - 1] : entries[-2 * position - 1];
    }

    /** The position of a key that a traversal has yielded, even if it has been removed since. */
    public int positionOf(@Nullable Object key) {
        if (key == null) {
            return 0;
        }
        int index = indexOf(key);
        int entry = index > 0 && index <= length ? -1 : find(key);
        if (entry >= 0) {
            return -entry - 1;
        }
        if (index > 0 && index <= array.length) {
            return index;
        }
        throw LuaError.inRunningFunction("invalid key to 'next'");
    }

    /** Stores a constructor's positional items. Nils among them stay holes, so that {@code #{1, nil, 3}} is 3. */
    void putAll(int firstIndex, @Nullable Object[] values, int from, int count) {
        int last = firstIndex - 1 + count;
        if (last > array.length) {
            resizeArray(last);
        }
        for (; length < last; length++) {
            array[length] = takeFromHash(length + 1);
        }
        System.arraycopy(values, from, array, firstIndex - 1, count);
        absorbSuccessors();
        trim();
    }

    void checkWritable() {
        if (readOnly) {
            throw LuaError.inRunningFunction("Attempt to modify a readonly table");
        }
    }

    private static int indexOf(@Nullable Object key) {
        return key instanceof Double number && number.intValue() == number.doubleValue() ? number.intValue() : 0;
    }

    private void putInArray(int index, @Nullable Object value) {
        if (index <= length) {
            array[index - 1] = value;
            if (value == null) {
                trim();
            }
        } else if (value != null) {
            if (length == array.length && spillIfSparse()) {
                putInHash(Values.number(index), value);
                return;
            }
            makeRoomToAppend();
            array[length++] = value;
            absorbSuccessors();
        }
    }

    private void makeRoomToAppend() {
        if (length == array.length) {
            resizeArray(Math.max(4, length + length / 2 + 1));
        }
    }

    private void absorbSuccessors() {
        while (used > 0) {
            if (get(length + 1) != null) {
                makeRoomToAppend();
            }
            Object value = takeFromHash(length + 1);
            if (value == null) {
                return;
            }
            array[length++] = value;
        }
    }

    private void trim() {
        while (length > 0 && array[length - 1] == null) {
            length--;
        }
    }

    /** Moves all beyond the first hole to the hash part when the array is mostly holes, as a queue's comes to be. */
    private boolean spillIfSparse() {
        if (length < 64) {
            return false;
        }
        int live = 0;
        for (Object value : array) {
            live += value == null ? 0 : 1;
        }
        if (live > length / 4) {
            return false;
        }
        rebuild(liveEntries() + live + 1);
        int dense = 0;
        while (array[dense] != null) {
            dense++;
        }
        for (int index = dense; index < length; index++) {
            putInHash(Values.number(index + 1), array[index]);
        }
        length = dense;
        array = Arrays.copyOf(array, dense);
        return true;
    }

    private void resizeArray(int capacity) {
        memory.charge((long) (capacity - array.length) * Memory.SLOT_BYTES);
        array = Arrays.copyOf(array, capacity);
    }

    private @Nullable Object takeFromHash(int index) {
        int entry = used == 0 ? -1 : find(Values.number(index));
        Object value = valueOf(entry);
        if (entry >= 0) {
            entries[2 * entry] = null;
            entries[2 * entry + 1] = null;
        }
        return value;
    }

    private void putInHash(Object key, @Nullable Object value) {
        int entry = find(key);
        if (entry >= 0) {
            entries[2 * entry + 1] = value;
        } else if (value != null) {
            if (2 * used == entries.length) {
                int live = liveEntries();
                rebuild(live + live / 4 + 2);
            }
            addEntry(key, value);
        }
    }

    private void addEntry(Object key, Object value) {
        int capacity = links.length / 2;
        int bucket = hash(key) & (capacity - 1);
        entries[2 * used] = key;
        entries[2 * used + 1] = value;
        links[capacity + used] = links[bucket];
        links[bucket] = ++used;
    }

    private int liveEntries() {
        int live = 0;
        for (int entry = 0; entry < used; entry++) {
            live += entries[2 * entry + 1] == null ? 0 : 1;
        }
        return live;
    }

    private void rebuild(int wanted) {
        int capacity = Math.max(1, Integer.highestOneBit(wanted - 1) << 1);
        // The boxed numbers move over, so only the old arrays themselves are held twice for a moment.
        memory.charge(Math.max(16L * capacity, (long) (capacity - links.length / 2) * ENTRY_BYTES));
        @Nullable Object[] old = entries;
        entries = new Object[2 * capacity];
        links = new int[2 * capacity];
        used = 0;
        for (int at = 0; at < old.length; at += 2) {
            Object key = old[at];
            Object value = old[at + 1];
            if (key != null && value != null) {
                addEntry(key, value);
            }
        }
    }

    private @Nullable Object valueOf(int entry) {
        return entry < 0 ? null : entries[2 * entry + 1];
    }

    private int findString(LuaString key) {
        if (used == 0) {
            return -1;
        }
        int capacity = links.length >> 1;
        int hash = key.hashCode();
        int entry = links[hash & (capacity - 1)] - 1;
        while (entry >= 0
                && !(entries[2 * entry] instanceof LuaString held && held.hashCode() == hash && held.equals(key))) {
            entry = links[capacity + entry] - 1;
        }
        return entry;
    }

    private int find(Object key) {
        if (key instanceof LuaString string) {
            return findString(string);
        }
        if (used == 0) {
            return -1;
        }
        int capacity = links.length >> 1;
        int entry = links[hash(key) & (capacity - 1)] - 1;
        while (entry >= 0 && !Values.rawEquals(key, entries[2 * entry])) {
            entry = links[capacity + entry] - 1;
        }
        return entry;
    }

    private static int hash(Object key) {
        // Adding zero turns -0 into 0, which is the same key.
        return key instanceof Double number
                ? LuaString.scramble(Double.doubleToRawLongBits(number + 0.0))
                : key.hashCode();
    }

    @Override
    long trace(Census census) {
        String mode =
                metatable != null && metatable.get(Metamethods.MODE) instanceof LuaString text ? text.excerpt() : "";
        boolean weakKeys = mode.contains("k");
        boolean weakValues = mode.contains("v");
        if (weakKeys || weakValues) {
            census.sweepLater(this);
        }
        census.reach(metatable);
        for (int index = 0; index < length; index++) {
            census.reach(array[index], weakValues);
        }
        for (int entry = 0; entry < used; entry++) {
            census.reach(entries[2 * entry], weakKeys);
            census.reach(entries[2 * entry + 1], weakValues);
        }
        return OVERHEAD_BYTES + (long) array.length * Memory.SLOT_BYTES + (long) (links.length / 2) * ENTRY_BYTES;
    }

    /** Drops the pairs whose weak key or value the census did not reach. */
    void sweep(Census census) {
        for (int index = 0; index < length; index++) {
            if (census.missed(array[index])) {
                array[index] = null;
            }
        }
        trim();
        for (int at = 0; at < 2 * used; at += 2) {
            if (census.missed(entries[at])) {
                entries[at] = null;
                entries[at + 1] = null;
            } else if (census.missed(entries[at + 1])) {
                entries[at + 1] = null;
            }
        }
    }
}
