package dev.cinnabar.geo;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** Distances on the sphere that Redis takes the Earth for. Coordinates are in degrees. */
final class Earth {
    static final double RADIUS_METERS = 6372797.560856;

    private static final double RADIANS_PER_DEGREE = Math.PI / 180;

    private Earth() {}

    static double radians(double degrees) {
        return degrees * RADIANS_PER_DEGREE;
    }

    static double degrees(double radians) {
        return radians / RADIANS_PER_DEGREE;
    }

    static double metersAlongMeridian(double fromLatitude, double toLatitude) {
        return RADIUS_METERS * Math.abs(radians(toLatitude) - radians(fromLatitude));
    }

    /** The haversine formula. */
    static double meters(double fromLongitude, double fromLatitude, double toLongitude, double toLatitude) {
        double across = Math.sin((radians(toLongitude) - radians(fromLongitude)) / 2);
        if (across == 0) {
            return metersAlongMeridian(fromLatitude, toLatitude);
        }
        double along = Math.sin((radians(toLatitude) - radians(fromLatitude)) / 2);
        double haversine =
                along * along + Math.cos(radians(fromLatitude)) * Math.cos(radians(toLatitude)) * across * across;
        return 2 * RADIUS_METERS * Math.asin(Math.min(1, Math.sqrt(haversine)));
    }

    /** The meters in the unit that an argument names. */
    static double unit(Slice name) {
        if (name.is("m")) {
            return 1;
        } else if (name.is("km")) {
            return 1000;
        } else if (name.is("ft")) {
            return 0.3048;
        } else if (name.is("mi")) {
            return 1609.34;
        }
        throw CommandException.err("unsupported unit provided. please use M, KM, FT, MI");
    }
}
