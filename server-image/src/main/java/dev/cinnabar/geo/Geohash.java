package dev.cinnabar.geo;

import dev.cinnabar.memory.Memory;

/**
 * A cell of a grid as one number: the bits of its column and row in turn. The cells within a coarser cell are then one
 * run of numbers. A place's score is its cell in the finest grid.
 */
final class Geohash {
    static final int FINEST = 26;
    static final int TEXT_LENGTH = 11;

    private static final long ROW_BITS = 0x5555555555555555L;
    private static final String ALPHABET = "0123456789bcdefghjkmnpqrstuvwxyz";

    private Geohash() {}

    static long cell(long column, long row) {
        return Long.expand(column, ~ROW_BITS) | Long.expand(row, ROW_BITS);
    }

    static double score(double longitude, double latitude) {
        return (double) cell(Axis.LONGITUDE.strip(longitude, FINEST), Axis.LATITUDE.strip(latitude, FINEST));
    }

    static double longitude(double score) {
        return Axis.LONGITUDE.middle(Long.compress(bits(score), ~ROW_BITS), FINEST);
    }

    static double latitude(double score) {
        return Axis.LATITUDE.middle(Long.compress(bits(score), ROW_BITS), FINEST);
    }

    /** Writes the standard geohash of a score. Redis fills ten letters from its 52 bits, and ends with a zero. */
    static void writeText(double score, long address) {
        long standard =
                cell(Axis.LONGITUDE.strip(longitude(score), FINEST), Axis.FULL_LATITUDE.strip(latitude(score), FINEST));
        for (int i = 0; i < TEXT_LENGTH - 1; i++) {
            Memory.putByte(address + i, ALPHABET.charAt((int) (standard >>> (2 * FINEST - 5 * (i + 1))) & 31));
        }
        Memory.putByte(address + TEXT_LENGTH - 1, '0');
    }

    /** ZADD can store any score, and Redis reads it as an unsigned integer. */
    private static long bits(double score) {
        return score < 0x1p63 ? (long) score : (score < 0x1p64 ? (long) (score - 0x1p63) | Long.MIN_VALUE : 0);
    }
}
