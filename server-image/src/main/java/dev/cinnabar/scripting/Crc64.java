package dev.cinnabar.scripting;

import dev.cinnabar.memory.Memory;
import java.util.Arrays;

/** The checksum of Redis's payloads: CRC-64 with Jones's polynomial, reflected, starting from 0. */
final class Crc64 {
    private static final long REFLECTED_POLYNOMIAL = Long.reverse(0xAD93D23594C935A9L);
    private static final long[] TABLE = new long[256];

    static {
        Arrays.setAll(TABLE, Crc64::ofByte);
    }

    private Crc64() {}

    static long of(long address, long length) {
        long crc = 0;
        for (long i = 0; i < length; i++) {
            crc = TABLE[((int) crc ^ Memory.getByte(address + i)) & 0xFF] ^ (crc >>> 8);
        }
        return crc;
    }

    private static long ofByte(int value) {
        long crc = value;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            crc = (crc >>> 1) ^ ((crc & 1) * REFLECTED_POLYNOMIAL);
        }
        return crc;
    }
}
