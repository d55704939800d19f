package dev.cinnabar.geo;

/**
 * Up to nine cells that cover an {@link Area}: the one at its centre, in a grid about as coarse as the area is large,
 * and those around it that the area reaches. Grid and order are Redis's, because they show in an unsorted reply and
 * decide what {@code COUNT n ANY} finds.
 */
final class Cover {
    private static final double HALF_EQUATOR_METERS = 20037726.37;
    private static final int[] EASTWARDS = {0, 0, 0, 1, -1, 1, -1, 1, -1};
    private static final int[] NORTHWARDS = {0, 1, -1, 0, 0, 1, 1, -1, -1};

    private final long[] cells = new long[EASTWARDS.length];
    private int count;
    private int depth;
    private double west;
    private double east;
    private double south;
    private double north;

    void of(Area area) {
        bound(area);
        depth = depthFor(area);
        if (depth > 1 && !fitsAround(area)) {
            depth--;
        }
        long column = Axis.LONGITUDE.strip(area.longitude, depth);
        long row = Axis.LATITUDE.strip(area.latitude, depth);
        count = 0;
        for (int i = 0; i < cells.length; i++) {
            if (reaches(Axis.LONGITUDE, column, EASTWARDS[i], west, east)
                    && reaches(Axis.LATITUDE, row, NORTHWARDS[i], south, north)) {
                add(Geohash.cell(neighbour(column, EASTWARDS[i]), neighbour(row, NORTHWARDS[i])));
            }
        }
    }

    int count() {
        return count;
    }

    /** The lowest score in a cell. */
    double start(int index) {
        return (double) (cells[index] << (2 * (Geohash.FINEST - depth)));
    }

    /** The lowest score after a cell. */
    double end(int index) {
        return (double) ((cells[index] + 1) << (2 * (Geohash.FINEST - depth)));
    }

    /** Finds the meridians and parallels around an area, which is widest in degrees on the side of its pole. */
    private void bound(Area area) {
        double halfHeight = Earth.degrees(area.halfHeightMeters / Earth.RADIUS_METERS);
        south = area.latitude - halfHeight;
        north = area.latitude + halfHeight;
        double narrowing = Math.cos(Earth.radians(area.latitude < 0 ? south : north));
        double halfWidth = Earth.degrees(area.halfWidthMeters / Earth.RADIUS_METERS / narrowing);
        west = area.longitude - halfWidth;
        east = area.longitude + halfWidth;
    }

    private static int depthFor(Area area) {
        if (area.reachMeters == 0) {
            return Geohash.FINEST;
        }
        int doublings = 0;
        for (double meters = area.reachMeters; meters < HALF_EQUATOR_METERS; meters *= 2) {
            doublings++;
        }
        double latitude = Math.abs(area.latitude);
        return Math.clamp(doublings - 1L - (latitude > 66 ? 1 : 0) - (latitude > 80 ? 1 : 0), 1, Geohash.FINEST);
    }

    private boolean fitsAround(Area area) {
        return spans(Axis.LONGITUDE, area.longitude, west, east) && spans(Axis.LATITUDE, area.latitude, south, north);
    }

    private boolean spans(Axis axis, double centre, double low, double high) {
        long strip = axis.strip(centre, depth);
        return axis.edge(neighbour(strip, -1), depth) <= low && axis.edge(neighbour(strip, 1) + 1, depth) >= high;
    }

    /** Whether the area, which lies between two coordinates, goes past one side of a strip. */
    private boolean reaches(Axis axis, long strip, int side, double low, double high) {
        return side == 0
                || depth == 1
                || (side < 0 ? axis.edge(strip, depth) >= low : axis.edge(strip + 1, depth) <= high);
    }

    private long neighbour(long strip, int side) {
        return side == 0 ? strip : (strip + side) & ((1L << depth) - 1);
    }

    /** In the coarsest grid the way east and the way west end in the same cell. */
    private void add(long cell) {
        for (int i = 0; i < count; i++) {
            if (cells[i] == cell) {
                return;
            }
        }
        cells[count++] = cell;
    }
}
