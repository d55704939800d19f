package dev.cinnabar.memory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** A view of bytes off the heap. It owns nothing, and its holder may point it elsewhere to avoid garbage. */
public final class Slice {
    private long address;
    private int length;

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    public Slice point(long address, int length) {
        this.address = address;
        this.length = length;
        return this;
    }

    public long address() {
        return address;
    }

    public int length() {
        return length;
    }

    /** The byte at an index, from 0 to 255. */
    public int byteAt(int index) {
        return Memory.getByte(address + index);
    }

    public void copyTo(long target) {
        Memory.copy(address, target, length);
    }

    public boolean sameBytes(Slice other) {
        return length == other.length && Memory.equal(address, other.address, length);
    }

    /** Whether this spells a keyword, which is given in lower case, in any letter case. */
    public boolean is(String keyword) {
        if (length != keyword.length()) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            int c = byteAt(i);
            if ((c >= 'A' && c <= 'Z' ? c | 0x20 : c) != keyword.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** At most the first {@code limit} bytes, one character each. The heap is small, so every caller names a bound. */
    public String text(int limit) {
        byte[] bytes = new byte[Math.min(length, limit)];
        Memory.copy(address, bytes, 0, bytes.length);
        return new String(bytes, ISO_8859_1);
    }

    @Override
    public String toString() {
        return text(128);
    }
}
