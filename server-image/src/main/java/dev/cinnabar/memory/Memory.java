package dev.cinnabar.memory;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads and writes by address, little-endian and at any alignment.
 *
 * <p>Nothing is checked in production. With {@code -Dcinnabar.checked-memory=true} every access is first compared with
 * the blocks of the {@link CheckingAllocator}.
 */
public final class Memory {
    /** Whether accesses are checked. A constant, so that the compiler removes the checks when they are off. */
    public static final boolean CHECKED = Boolean.getBoolean("cinnabar.checked-memory");

    @SuppressWarnings("restricted")
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private static final ValueLayout.OfShort SHORT =
            ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private Memory() {}

    /** The byte at an address, from 0 to 255. */
    public static int getByte(long address) {
        check(address, 1);
        return ALL.get(ValueLayout.JAVA_BYTE, address) & 0xFF;
    }

    /** The two bytes at an address, from 0 to 65,535. */
    public static int getShort(long address) {
        check(address, 2);
        return ALL.get(SHORT, address) & 0xFFFF;
    }

    public static int getInt(long address) {
        check(address, 4);
        return ALL.get(INT, address);
    }

    public static long getLong(long address) {
        check(address, 8);
        return ALL.get(LONG, address);
    }

    /** Up to eight bytes as the low end of a long, without reading past them. */
    public static long getPartialLong(long address, int length) {
        if (length >= 4) {
            long high = Integer.toUnsignedLong(getInt(address + length - 4));
            return Integer.toUnsignedLong(getInt(address)) | high << (8 * (length - 4));
        }
        if (length >= 2) {
            return getShort(address) | (long) getByte(address + length - 1) << (8 * (length - 1));
        }
        return length == 0 ? 0 : getByte(address);
    }

    public static void putByte(long address, int value) {
        check(address, 1);
        ALL.set(ValueLayout.JAVA_BYTE, address, (byte) value);
    }

    public static void putShort(long address, int value) {
        check(address, 2);
        ALL.set(SHORT, address, (short) value);
    }

    public static void putInt(long address, int value) {
        check(address, 4);
        ALL.set(INT, address, value);
    }

    public static void putLong(long address, long value) {
        check(address, 8);
        ALL.set(LONG, address, value);
    }

    /** Copies bytes. The two ranges may overlap. */
    public static void copy(long from, long to, long length) {
        check(from, length);
        check(to, length);
        MemorySegment.copy(ALL, ValueLayout.JAVA_BYTE, from, ALL, ValueLayout.JAVA_BYTE, to, length);
    }

    public static void copy(byte[] from, int offset, long to, int length) {
        check(to, length);
        MemorySegment.copy(from, offset, ALL, ValueLayout.JAVA_BYTE, to, length);
    }

    public static void copy(long from, byte[] to, int offset, int length) {
        check(from, length);
        MemorySegment.copy(ALL, ValueLayout.JAVA_BYTE, from, to, offset, length);
    }

    public static void fill(long address, long length, int value) {
        check(address, length);
        ALL.asSlice(address, length).fill((byte) value);
    }

    public static boolean equal(long a, long b, int length) {
        if (length < 8) {
            return getPartialLong(a, length) == getPartialLong(b, length);
        }
        long last = length - 8L;
        for (long i = 0; i < last; i += 8) {
            if (getLong(a + i) != getLong(b + i)) {
                return false;
            }
        }
        return getLong(a + last) == getLong(b + last);
    }

    /** Orders two ranges by their unsigned bytes; a prefix comes before what it begins. */
    public static int compare(long a, int aLength, long b, int bLength) {
        int shared = Math.min(aLength, bLength);
        int i = 0;
        while (i + 8 <= shared && getLong(a + i) == getLong(b + i)) {
            i += 8;
        }
        int rest = Math.min(8, shared - i);
        int order = Long.compareUnsigned(
                Long.reverseBytes(getPartialLong(a + i, rest)), Long.reverseBytes(getPartialLong(b + i, rest)));
        return order != 0 ? order : Integer.compare(aLength, bLength);
    }

    /** A view for libraries that take a buffer. It is valid only as long as the memory is. */
    public static ByteBuffer view(long address, int length) {
        check(address, length);
        return ALL.asSlice(address, length).asByteBuffer();
    }

    private static void check(long address, long length) {
        if (CHECKED) {
            CheckingAllocator.checkAccess(address, length);
        }
    }
}
