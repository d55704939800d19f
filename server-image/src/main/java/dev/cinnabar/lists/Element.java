package dev.cinnabar.lists;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Decimal;

/**
 * A reusable view of one element, either stored or about to be. Stored elements lie end to end in a <em>run</em>. Each
 * is a head, any text, and the size of those two, which is read backwards at seven bits a byte.
 *
 * <pre>
 * 0xxxxxxx            an integer from 0 to 127
 * 10xxxxxx            text of up to 63 bytes
 * 110xxxxx xxxxxxxx   a signed integer of 13 bits
 * 1110xxxx xxxxxxxx   text of up to 4,095 bytes
 * 11110000 + 4 bytes  longer text
 * 1111nnnn + n bytes  a signed integer of 2, 3, 4 or 8 bytes
 * </pre>
 *
 * <p>An element takes as many bytes as in a Redis listpack, so {@code list-max-listpack-size} means the same in both.
 */
public final class Element {
    /** The most that storing adds to an element's text. */
    static final int MAX_OVERHEAD = 10;

    private static final int SHORT_TEXT = 0x80;
    private static final int SHORT_INTEGER = 0xC0;
    private static final int MEDIUM_TEXT = 0xE0;
    private static final int WIDE = 0xF0;
    private static final int INTEGER = -1;

    /** The address of the text, or the value of an integer. */
    private long content;

    /** The length of the text, or {@link #INTEGER}. */
    private int textLength;

    private int headBytes;

    /** The length as a client sees it. */
    public int length() {
        return textLength == INTEGER ? Decimal.length(content) : textLength;
    }

    /** Writes the {@link #length} bytes that a client sees. */
    public void copyTo(long target) {
        if (textLength == INTEGER) {
            Decimal.write(content, target, length());
        } else {
            Memory.copy(content, target, textLength);
        }
    }

    void reply(Reply reply) {
        if (textLength == INTEGER) {
            reply.bulk(content);
        } else {
            reply.bulk(content, textLength);
        }
    }

    boolean sameAs(Element other) {
        return textLength == other.textLength
                && (textLength == INTEGER
                        ? content == other.content
                        : Memory.equal(content, other.content, textLength));
    }

    /** Views a client's bytes, which must stay where they are meanwhile. */
    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    Element of(Slice text) {
        if (Decimal.isInteger(text)) {
            long value = Decimal.parse(text);
            view(value, INTEGER, integerHeadBytes(value));
        } else {
            view(text.address(), text.length(), text.length() < 64 ? 1 : text.length() < 4096 ? 2 : 5);
        }
        return this;
    }

    /** Views the element that is stored at an address, and returns the address after it. */
    long read(long at) {
        int tag = Memory.getByte(at);
        if (tag < SHORT_TEXT) {
            view(tag, INTEGER, 1);
        } else if (tag < SHORT_INTEGER) {
            view(at + 1, tag - SHORT_TEXT, 1);
        } else if (tag < MEDIUM_TEXT) {
            view((tag << 8 | Memory.getByte(at + 1)) << 19 >> 19, INTEGER, 2);
        } else if (tag < WIDE) {
            view(at + 2, (tag - MEDIUM_TEXT) << 8 | Memory.getByte(at + 1), 2);
        } else if (tag == WIDE) {
            view(at + 5, Memory.getInt(at + 1), 5);
        } else {
            int bytes = tag - WIDE;
            int unused = Long.SIZE - 8 * bytes;
            view(Memory.getPartialLong(at + 1, bytes) << unused >> unused, INTEGER, 1 + bytes);
        }
        return at + storedBytes();
    }

    int storedBytes() {
        int body = bodyBytes();
        return body + trailerBytes(body);
    }

    /** Writes the {@link #storedBytes}. */
    void store(long at) {
        if (textLength == INTEGER) {
            storeInteger(at);
        } else {
            storeText(at);
        }
        int body = bodyBytes();
        long last = at + body + trailerBytes(body) - 1;
        for (; body > 0x7F; body >>>= 7) {
            Memory.putByte(last--, body | 0x80);
        }
        Memory.putByte(last, body);
    }

    /** The address of the stored element that ends at an address. */
    static long before(long end) {
        long at = end - 1;
        int part = Memory.getByte(at);
        int body = part & 0x7F;
        for (int shift = 7; part > 0x7F; shift += 7) {
            part = Memory.getByte(--at);
            body |= (part & 0x7F) << shift;
        }
        return at - body;
    }

    /** The address of the element at an index in a run, or the run's end. It walks from the nearer side. */
    long seek(long begin, long end, int count, int index) {
        long at;
        if (index <= count / 2) {
            at = begin;
            for (int i = 0; i < index; i++) {
                at = read(at);
            }
        } else {
            at = end;
            for (int i = count; i > index; i--) {
                at = before(at);
            }
        }
        return at;
    }

    private void view(long newContent, int newTextLength, int newHeadBytes) {
        content = newContent;
        textLength = newTextLength;
        headBytes = newHeadBytes;
    }

    private int bodyBytes() {
        return headBytes + Math.max(0, textLength);
    }

    private void storeInteger(long at) {
        if (headBytes == 1) {
            Memory.putByte(at, (int) content);
        } else if (headBytes == 2) {
            Memory.putByte(at, SHORT_INTEGER | ((int) content >> 8 & 0x1F));
            Memory.putByte(at + 1, (int) content);
        } else {
            Memory.putByte(at, WIDE + headBytes - 1);
            for (int i = 1; i < headBytes; i++) {
                Memory.putByte(at + i, (int) (content >> (8 * (i - 1))));
            }
        }
    }

    private void storeText(long at) {
        if (headBytes == 1) {
            Memory.putByte(at, SHORT_TEXT | textLength);
        } else if (headBytes == 2) {
            Memory.putByte(at, MEDIUM_TEXT | textLength >> 8);
            Memory.putByte(at + 1, textLength);
        } else {
            Memory.putByte(at, WIDE);
            Memory.putInt(at + 1, textLength);
        }
        Memory.copy(content, at + headBytes, textLength);
    }

    private static int integerHeadBytes(long value) {
        int bits = Long.SIZE + 1 - Long.numberOfLeadingZeros(value < 0 ? ~value : value);
        if (bits <= 13) {
            return value >= 0 && value < SHORT_TEXT ? 1 : 2;
        }
        return 1 + (bits <= 32 ? (bits + 7) / 8 : Long.BYTES);
    }

    private static int trailerBytes(int body) {
        return body <= 0x7F ? 1 : (Integer.SIZE + 6 - Integer.numberOfLeadingZeros(body)) / 7;
    }
}
