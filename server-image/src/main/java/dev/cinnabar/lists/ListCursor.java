package dev.cinnabar.lists;

import dev.cinnabar.keyspace.Key;
import dev.cinnabar.memory.Slice;

/**
 * Reads a list of either form. It stands between two elements, and its user must not step past an end. Any change to the
 * list invalidates it, and each step reuses the same {@link Element}.
 */
public final class ListCursor {
    private final Element element = new Element();
    private long root;
    private int chunkNumber;
    private long begin;
    private long end;
    private long at;

    /** Stands before the element at an index, or at the right end for the list's size. */
    public void seek(Key key, long index) {
        Slice value = key.value();
        if (key.encoding() == PackedList.ENCODING) {
            begin = PackedList.begin(value);
            end = begin + PackedList.bytes(value);
            at = element.seek(begin, end, PackedList.count(value), (int) index);
        } else {
            root = value.address();
            int count = Chunk.count(enter(Directory.find(root, index)));
            at = element.seek(begin, end, count, (int) (index - Directory.firstIndex(root, chunkNumber)));
        }
    }

    public Element next() {
        if (at == end) {
            enter(chunkNumber + 1);
            at = begin;
        }
        at = element.read(at);
        return element;
    }

    public Element previous() {
        if (at == begin) {
            enter(chunkNumber - 1);
            at = end;
        }
        at = Element.before(at);
        element.read(at);
        return element;
    }

    void startAt(Key key, End side) {
        seek(key, side == End.LEFT ? 0 : Lists.size(key));
    }

    /** Steps away from an end. */
    Element stepFrom(End side) {
        return side == End.LEFT ? next() : previous();
    }

    private long enter(int number) {
        long chunk = Directory.chunk(root, number);
        chunkNumber = number;
        begin = Chunk.begin(chunk);
        end = begin + Chunk.bytes(chunk);
        return chunk;
    }
}
