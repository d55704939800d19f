package dev.cinnabar.geo;

import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.DoubleText;

/** Replies distances and coordinates with the decimals that Redis gives them. */
final class Figures {
    private static final int DISTANCE_DECIMALS = 4;
    private static final long DISTANCE_SCALE = 10_000;
    private static final int COORDINATE_DECIMALS = 17;
    private static final long COORDINATE_SCALE = 100_000_000_000_000_000L;

    private final DoubleText text = new DoubleText();

    /** A string with four decimals, in both protocol versions. */
    void distance(Reply reply, double distance) {
        long scaled = (long) Math.rint(distance * DISTANCE_SCALE);
        text.formatFixed(false, scaled / DISTANCE_SCALE, scaled % DISTANCE_SCALE, DISTANCE_DECIMALS);
        reply.bulk(text);
    }

    void coordinates(Reply reply, double score) {
        reply.array(2);
        coordinate(reply, Geohash.longitude(score));
        coordinate(reply, Geohash.latitude(score));
    }

    /** A number rounded to 17 decimals, less its trailing zeros. */
    private void coordinate(Reply reply, double degrees) {
        long whole = (long) Math.abs(degrees);
        long fraction = scale(Math.abs(degrees) - (double) whole);
        int decimals = COORDINATE_DECIMALS;
        for (; decimals > 0 && fraction % 10 == 0; decimals--) {
            fraction /= 10;
        }
        text.formatFixed(degrees < 0, whole, fraction, decimals);
        reply.number(text);
    }

    /**
     * A fraction times 10^17, rounded to even. The middle of a cell comes from sums of numbers over 64, so it has no
     * bits below 2^-63 and the product is exact.
     */
    private static long scale(double fraction) {
        long fixedPoint = (long) (fraction * 0x1p63) << 1;
        long scaled = Math.unsignedMultiplyHigh(fixedPoint, COORDINATE_SCALE);
        long rest = fixedPoint * COORDINATE_SCALE;
        return scaled + (rest == Long.MIN_VALUE ? scaled & 1 : rest >>> 63);
    }
}
