package dev.cinnabar.lists;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.EncodingSettings;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Request;

/**
 * List values, whatever their form. A list is a {@link PackedList} until it passes the {@link RunLimit}, and then a
 * {@link ChunkedList} until it has shrunk to half of that. Indexes count from 0 and must be in range. A method that adds
 * elements throws {@link NoRoomException} before it changes anything, and none commits unless it says so.
 */
public final class Lists implements ValueLifecycle, AutoCloseable {
    private final Allocator allocator;
    private final RunLimit limit = new RunLimit();
    private final ChunkedList chunked;
    private final Element added = new Element();
    private final Element seen = new Element();

    /** Holds a root while the value that is its place holds the other form. */
    private final long spareRoot;

    public Lists(Allocator allocator, Config config) {
        this.allocator = allocator;
        config.watch(EncodingSettings.LIST_MAX_LISTPACK_SIZE, limit::set);
        chunked = new ChunkedList(allocator, limit);
        spareRoot = allocator.allocate(Directory.ROOT_BYTES);
    }

    /** The number of elements in a list, or 0 if the key does not exist. */
    public static long size(Key key) {
        if (!key.exists()) {
            return 0;
        }
        return isPacked(key)
                ? PackedList.count(key.value())
                : Directory.size(key.value().address());
    }

    /** Begins a list that belongs to no key yet. */
    public ListBuilder builder() {
        return new ListBuilder(allocator, limit, chunked);
    }

    /** Pushes the arguments from a position on, one after another. The key need not exist. */
    void push(WritableKey key, End end, Request request, int first) {
        int count = request.count() - first;
        if (count == 1) {
            push(key, end, added.of(request.get(first)));
            return;
        }
        long textBytes = 0;
        for (int i = first; i < request.count(); i++) {
            textBytes += request.get(i).length();
        }
        if (staysPacked(key, count, textBytes)) {
            pushPacked(key, end, request, first);
            return;
        }
        long root = editChunked(key, count, textBytes);
        for (int i = first; i < request.count(); i++) {
            chunked.push(root, end, added.of(request.get(i)));
        }
    }

    /** Pushes an element that does not lie in this list. The key need not exist. */
    void push(WritableKey key, End end, Element element) {
        int length = element.length();
        if (staysPacked(key, 1, length)) {
            element.store(openPacked(key, end, 1, element.storedBytes()));
        } else {
            chunked.push(editChunked(key, 1, length), end, element);
        }
    }

    /** Moves the element at one end, of which the caller has a copy, to the other. The form stays as it is. */
    void rotate(WritableKey key, End from, Element copy) {
        End to = from == End.LEFT ? End.RIGHT : End.LEFT;
        if (isPacked(key)) {
            int bytes = copy.storedBytes();
            int rest = PackedList.bytes(key.value()) - bytes;
            key.edit();
            long begin = PackedList.begin(key.value());
            Memory.copy(from == End.LEFT ? begin + bytes : begin, from == End.LEFT ? begin : begin + bytes, rest);
            copy.store(to == End.LEFT ? begin : begin + rest);
        } else {
            long root = editChunked(key, 1, copy.length());
            chunked.drop(root, from, 1);
            chunked.push(root, to, copy);
        }
    }

    void insert(WritableKey key, long index, Slice text) {
        if (staysPacked(key, 1, text.length())) {
            added.of(text).store(PackedList.splice(key, offset(key, index), 0, added.storedBytes(), 1));
        } else {
            chunked.insert(editChunked(key, 1, text.length()), index, added.of(text));
        }
    }

    void set(WritableKey key, long index, Slice text) {
        if (staysPacked(key, 1, text.length())) {
            int offset = offset(key, index);
            long at = PackedList.begin(key.value()) + offset;
            int oldBytes = (int) (seen.read(at) - at);
            added.of(text).store(PackedList.splice(key, offset, oldBytes, added.storedBytes(), 0));
        } else {
            chunked.set(editChunked(key, 1, text.length()), index, added.of(text));
        }
    }

    /** Removes elements at one end, but not all of them. */
    void drop(WritableKey key, End end, long count) {
        if (!isPacked(key)) {
            chunked.drop(key.edit(), end, count);
        } else if (end == End.LEFT) {
            PackedList.splice(key, 0, offset(key, count), 0, (int) -count);
        } else {
            int offset = offset(key, size(key) - count);
            PackedList.splice(key, offset, PackedList.bytes(key.value()) - offset, 0, (int) -count);
        }
    }

    /** Removes what a sieve asks for, from an index on. That many copies must be there, and something else too. */
    void sift(WritableKey key, long index, Sieve sieve) {
        long root = key.edit();
        if (isPacked(key)) {
            int count = (int) sieve.remaining();
            long begin = PackedList.begin(key.value());
            int bytes = PackedList.bytes(key.value());
            int kept = (int) (sieve.sift(begin + offset(key, index), begin + bytes) - begin);
            PackedList.splice(key, kept, bytes - kept, 0, -count);
        } else {
            chunked.sift(root, index, sieve);
        }
    }

    /** Removes elements at one end, perhaps all, and commits. */
    void pop(WritableKey key, End end, long count) {
        if (count == size(key)) {
            commitEmptied(key, end.popped);
        } else {
            drop(key, end, count);
            commitShrunk(key, end.popped);
        }
    }

    /** Commits a change that may have made the list small enough to pack. */
    void commitShrunk(WritableKey key, KeyEvent event) {
        if (!isPacked(key)) {
            long root = key.value().address();
            long bytes = Directory.bytes(root);
            if (limit.isHalfEmpty(Directory.size(root), bytes) && allocator.canGrow(0, 2 * bytes)) {
                Memory.copy(root, spareRoot, Directory.ROOT_BYTES);
                chunked.drain(spareRoot, PackedList.convert(key, (int) Directory.size(spareRoot), (int) bytes));
            }
        }
        key.commit(event);
    }

    /** Deletes a list whose last elements a command removes, and commits. */
    static void commitEmptied(WritableKey key, KeyEvent event) {
        key.delete();
        key.commit(event);
        key.commit(KeyEvent.DEL);
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        return encoding == PackedList.ENCODING ? "listpack" : "quicklist";
    }

    @Override
    public long footprint(int encoding, Slice value, long samples) {
        return encoding == PackedList.ENCODING ? 0 : Directory.footprint(value.address(), samples);
    }

    @Override
    public void duplicate(int encoding, Slice value) {
        if (encoding == ChunkedList.ENCODING) {
            Directory.duplicate(allocator, value.address());
        }
    }

    @Override
    public boolean free(int encoding, Slice value, int blocks) {
        return encoding == PackedList.ENCODING || Directory.free(allocator, value.address(), blocks);
    }

    @Override
    public long compact(int encoding, Slice value, long cursor) {
        return encoding == PackedList.ENCODING ? 0 : Directory.compact(allocator, value.address(), cursor);
    }

    @Override
    public void close() {
        allocator.free(spareRoot, Directory.ROOT_BYTES);
    }

    private static boolean isPacked(Key key) {
        return key.encoding() == PackedList.ENCODING;
    }

    /** Like Redis, this judges new elements by their text, and not by what they take when stored. */
    private boolean staysPacked(Key key, int count, long textBytes) {
        if (key.exists() && !isPacked(key)) {
            return false;
        }
        long bytes = textBytes + (key.exists() ? PackedList.bytes(key.value()) : 0);
        return limit.allows(size(key) + count, bytes)
                && bytes + (long) count * Element.MAX_OVERHEAD <= PackedList.MAX_RUN_BYTES;
    }

    private void pushPacked(WritableKey key, End end, Request request, int first) {
        int bytes = 0;
        for (int i = first; i < request.count(); i++) {
            bytes += added.of(request.get(i)).storedBytes();
        }
        long at = openPacked(key, end, request.count() - first, bytes);
        for (int i = first; i < request.count(); i++) {
            added.of(request.get(end == End.RIGHT ? i : request.count() - 1 - (i - first)))
                    .store(at);
            at += added.storedBytes();
        }
    }

    private static long openPacked(WritableKey key, End end, int count, int bytes) {
        return key.exists()
                ? PackedList.splice(key, end == End.LEFT ? 0 : PackedList.bytes(key.value()), 0, bytes, count)
                : PackedList.create(key, count, bytes);
    }

    /** Opens a list for new elements, in the chunked form, and returns its root. */
    private long editChunked(WritableKey key, int count, long textBytes) {
        NoRoomException.check(allocator, 0, textBytes + (long) count * Element.MAX_OVERHEAD);
        if (!key.exists()) {
            long root = key.replace(ValueType.LIST, ChunkedList.ENCODING, Directory.ROOT_BYTES, Key.NEVER);
            Directory.create(allocator, root);
            return root;
        }
        if (isPacked(key)) {
            Slice value = key.value();
            chunked.create(spareRoot, PackedList.begin(value), PackedList.bytes(value), PackedList.count(value));
            Memory.copy(spareRoot, key.resize(Directory.ROOT_BYTES), Directory.ROOT_BYTES);
            key.setEncoding(ChunkedList.ENCODING);
        }
        return key.edit();
    }

    /** Where an index lies in the run of a packed list. */
    private int offset(Key key, long index) {
        Slice value = key.value();
        long begin = PackedList.begin(value);
        return (int) (seen.seek(begin, begin + PackedList.bytes(value), PackedList.count(value), (int) index) - begin);
    }
}
