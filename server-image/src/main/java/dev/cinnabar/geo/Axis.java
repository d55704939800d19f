package dev.cinnabar.geo;

/** A coordinate's range, which a grid of some depth cuts into {@code 2^depth} equal strips. */
enum Axis {
    LONGITUDE(180),
    /** As far as the Mercator projection goes, which is what scores use. */
    LATITUDE(85.05112878),
    /** From pole to pole, as in a standard geohash. */
    FULL_LATITUDE(90);

    private final double limit;

    Axis(double limit) {
        this.limit = limit;
    }

    boolean contains(double degrees) {
        return Math.abs(degrees) <= limit;
    }

    /** The strip that holds a coordinate. The upper limit lies one past the last. */
    long strip(double degrees, int depth) {
        return (long) ((degrees + limit) / (2 * limit) * (1 << depth));
    }

    /** Where a strip begins. */
    double edge(long strip, int depth) {
        return (double) strip / (1 << depth) * (2 * limit) - limit;
    }

    double middle(long strip, int depth) {
        return Math.min(limit, (edge(strip, depth) + edge(strip + 1, depth)) / 2);
    }
}
