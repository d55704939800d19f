package dev.cinnabar.geo;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Doubles;
import dev.cinnabar.zsets.SortedSetView;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The circle or box in which a search looks. One object serves many searches in turn. */
final class Area {
    private static final CommandException BAD_RADIUS = CommandException.err("need numeric radius");
    private static final CommandException BAD_WIDTH = CommandException.err("need numeric width");
    private static final CommandException BAD_HEIGHT = CommandException.err("need numeric height");

    double longitude;
    double latitude;
    double unitMeters;
    /** From the centre to the furthest point. */
    double reachMeters;

    double halfWidthMeters;
    double halfHeightMeters;

    private boolean isBox;

    /** The score of the longitude at a position and the latitude after it. Throws if they are not on the map. */
    static double readScore(Call call, int position) {
        double longitude = call.number(position);
        double latitude = call.number(position + 1);
        if (!Axis.LONGITUDE.contains(longitude) || !Axis.LATITUDE.contains(latitude)) {
            throw CommandException.err("invalid longitude,latitude pair " + quote(longitude) + "," + quote(latitude));
        }
        return Geohash.score(longitude, latitude);
    }

    void readCentre(Call call, int position) {
        readScore(call, position);
        longitude = call.number(position);
        latitude = call.number(position + 1);
    }

    /** Centres the area on a member of a set. */
    void readCentre(SortedSetView places, Slice member) {
        double score = places.scoreOf(member);
        if (Double.isNaN(score)) {
            throw CommandException.err("could not decode requested zset member");
        }
        longitude = Geohash.longitude(score);
        latitude = Geohash.latitude(score);
    }

    /** Reads a radius and its unit. */
    void readCircle(Call call, int position) {
        double radius = call.number(position, BAD_RADIUS);
        if (radius < 0) {
            throw CommandException.err("radius cannot be negative");
        }
        isBox = false;
        unitMeters = Earth.unit(call.argument(position + 1));
        reachMeters = radius * unitMeters;
        halfWidthMeters = reachMeters;
        halfHeightMeters = reachMeters;
    }

    /** Reads a width, a height and their unit. */
    void readBox(Call call, int position) {
        double halfWidth = call.number(position, BAD_WIDTH) / 2;
        double halfHeight = call.number(position + 1, BAD_HEIGHT) / 2;
        if (halfWidth < 0 || halfHeight < 0) {
            throw CommandException.err("height or width cannot be negative");
        }
        isBox = true;
        unitMeters = Earth.unit(call.argument(position + 2));
        reachMeters = Math.sqrt(halfWidth * halfWidth + halfHeight * halfHeight) * unitMeters;
        halfWidthMeters = halfWidth * unitMeters;
        halfHeightMeters = halfHeight * unitMeters;
    }

    /** The meters from the centre to a place, or NaN if it lies outside. */
    double metersTo(double score) {
        double placeLatitude = Geohash.latitude(score);
        // This needs no trigonometry. A circle gets some slack, to leave its rim to the rounding of the full formula.
        if (Earth.metersAlongMeridian(placeLatitude, latitude) > halfHeightMeters + (isBox ? 0 : 1)) {
            return Double.NaN;
        }
        double placeLongitude = Geohash.longitude(score);
        if (isBox && Earth.meters(placeLongitude, placeLatitude, longitude, placeLatitude) > halfWidthMeters) {
            return Double.NaN;
        }
        double meters = Earth.meters(longitude, latitude, placeLongitude, placeLatitude);
        return isBox || meters <= reachMeters ? meters : Double.NaN;
    }

    /** As C's {@code %f} prints. */
    private static String quote(double degrees) {
        if (Double.isInfinite(degrees)) {
            return Doubles.format(degrees);
        }
        BigDecimal magnitude = new BigDecimal(Math.abs(degrees)).setScale(6, RoundingMode.HALF_EVEN);
        return (Math.copySign(1, degrees) < 0 ? "-" : "") + magnitude.toPlainString();
    }
}
