package dev.cinnabar.sets;

import dev.cinnabar.items.ItemTables;
import dev.cinnabar.items.Packed;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.text.Decimal;

/** Adds and removes members, and changes a set's encoding where Redis would. The caller commits. */
final class SetEditor {
    private final Sets sets;
    private final ItemTables tables;
    private final Members members;
    private final Buffer spelled;

    SetEditor(Sets sets, Allocator allocator) {
        this.sets = sets;
        this.tables = sets.tables();
        this.members = sets.newMembers();
        this.spelled = new Buffer(allocator);
    }

    /** Commits a removal, and deletes the key if that has emptied it. */
    void commitRemoval(WritableKey key, KeyEvent event) {
        members.point(key);
        boolean emptied = members.size() == 0;
        if (emptied) {
            key.delete();
        }
        key.commit(event);
        if (emptied) {
            key.commit(KeyEvent.DEL);
        }
    }

    /**
     * Adds a member, and creates the key if need be.
     *
     * @param batch how many members the command brings. More than an encoding may hold end it, even if some repeat.
     * @return whether the member is new
     */
    boolean add(WritableKey key, Slice member, int batch) {
        if (!key.exists()) {
            create(key, member, batch);
            return true;
        }
        return switch (key.encoding()) {
            case Sets.TABLE -> addToTable(key, member);
            case Sets.INTSET -> addToIntset(key, member, batch);
            default -> addToPacked(key, member, batch);
        };
    }

    /** Returns whether the member was there. */
    boolean remove(WritableKey key, Slice member) {
        members.point(key);
        long item = members.find(member);
        if (item != 0) {
            removeItem(key, item);
        }
        return item != 0;
    }

    void removeItem(WritableKey key, long item) {
        members.point(key);
        long value = key.edit();
        if (members.isTable()) {
            tables.remove(members, item);
        } else {
            setPackedSize(key, members.size() - 1);
            Packed.splice(key, item - value, members.bytes(item), 0);
        }
    }

    /** Removes the items whose addresses are listed, which for a run must be in ascending order. */
    void removeItems(WritableKey key, Buffer items) {
        members.point(key);
        long value = key.edit();
        long count = items.length() / Long.BYTES;
        if (members.isTable()) {
            for (long i = 0; i < count; i++) {
                tables.remove(members, items.longAt(i));
            }
            return;
        }
        long end = items.longAt(0);
        for (long i = 0; i < count; i++) {
            long kept = items.longAt(i) + members.bytes(items.longAt(i));
            long keptBytes =
                    (i + 1 < count ? items.longAt(i + 1) : value + key.value().length()) - kept;
            Memory.copy(kept, end, keptBytes);
            end += keptBytes;
        }
        setPackedSize(key, members.size() - count);
        key.resize((int) (end - value));
    }

    private static void setPackedSize(WritableKey key, long size) {
        if (key.encoding() != Sets.INTSET) {
            Packed.setCount(key.edit(), size);
        }
    }

    private void create(WritableKey key, Slice member, int batch) {
        if (sets.fitsIntset(batch) && Decimal.isInteger(member)) {
            long number = Decimal.parse(member);
            int width = Intset.widthFor(number);
            long value = key.replace(ValueType.SET, Sets.INTSET, Intset.offset(1, width), Key.NEVER);
            Intset.setWidth(value, width);
            Intset.insert(value, 0, 0, number);
            return;
        }
        int bytes = Packed.HEADER_BYTES + StoredKey.size(member.length());
        int encoding = sets.encodingFor(sets.fitsListpack(batch), 1, member.length(), bytes);
        if (encoding == Sets.TABLE) {
            Memory.putLong(key.replace(ValueType.SET, Sets.TABLE, Long.BYTES, Key.NEVER), tables.create());
            addToTable(key, member);
        } else {
            long value = key.replace(ValueType.SET, encoding, bytes, Key.NEVER);
            Packed.setCount(value, 1);
            StoredKey.write(value + Packed.HEADER_BYTES, member);
        }
    }

    private boolean addToTable(WritableKey key, Slice member) {
        long table = Memory.getLong(key.value().address());
        long hash = KeyHash.of(member);
        if (HashTables.find(table, hash, member) != 0) {
            return false;
        }
        key.edit();
        tables.add(table, hash, member, StoredKey.size(member.length()));
        return true;
    }

    private boolean addToPacked(WritableKey key, Slice member, int batch) {
        members.point(key);
        if (members.find(member) != 0) {
            return false;
        }
        int length = key.value().length();
        long newLength = (long) length + StoredKey.size(member.length());
        long size = members.size() + 1;
        boolean mayBeListpack = key.encoding() == Sets.LISTPACK && sets.fitsListpack(batch);
        int encoding = sets.encodingFor(mayBeListpack, size, member.length(), newLength);
        if (encoding == Sets.TABLE) {
            becomeTable(key, tables.copy(members));
            return addToTable(key, member);
        }
        long value = key.resize((int) newLength);
        key.setEncoding(encoding);
        Packed.setCount(value, size);
        StoredKey.write(value + length, member);
        return true;
    }

    private boolean addToIntset(WritableKey key, Slice member, int batch) {
        if (!Decimal.isInteger(member)) {
            spellOut(key, sets.fitsIntset(batch));
            // The batch has met the intset's limit, and is not held against the listpack's.
            return add(key, member, 1);
        }
        long number = Decimal.parse(member);
        Slice old = key.value();
        int width = Intset.width(old.address());
        int size = Intset.size(old.length(), width);
        int index = Intset.search(old.address(), size, number);
        if (index >= 0) {
            return false;
        }
        if (!sets.fitsIntset(Math.max(size + 1, batch))) {
            spellOut(key, false);
            return add(key, member, 1);
        }
        int newWidth = Math.max(width, Intset.widthFor(number));
        long value = key.resize(Intset.offset(size + 1, newWidth));
        if (newWidth > width) {
            Intset.widen(value, size, newWidth);
        }
        Intset.insert(value, size, ~index, number);
        return true;
    }

    /** Turns an intset into a set of strings. */
    private void spellOut(WritableKey key, boolean mayBeListpack) {
        members.point(key);
        int longest = 0;
        long bytes = Packed.HEADER_BYTES;
        for (long item = members.first(); item != 0; item = members.next()) {
            int length = members.name(item).length();
            longest = Math.max(longest, length);
            bytes += StoredKey.size(length);
        }
        int encoding = sets.encodingFor(mayBeListpack, members.size(), longest, bytes);
        if (encoding == Sets.TABLE) {
            long table = tables.create();
            for (long item = members.first(); item != 0; item = members.next()) {
                Slice name = members.name(item);
                tables.add(table, KeyHash.of(name), name, StoredKey.size(name.length()));
            }
            becomeTable(key, table);
            return;
        }
        try {
            members.pack(spelled.extend(bytes));
            Memory.copy(spelled.address(), key.resize((int) bytes), bytes);
            key.setEncoding(encoding);
        } finally {
            spelled.release();
        }
    }

    private static void becomeTable(WritableKey key, long table) {
        Memory.putLong(key.resize(Long.BYTES), table);
        key.setEncoding(Sets.TABLE);
    }
}
