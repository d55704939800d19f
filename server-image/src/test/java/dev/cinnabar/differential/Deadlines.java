package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.TimeUnit;

/**
 * Expiry arguments whose effect does not depend on the clock. Each is invalid, long past or far ahead, so no key
 * expires during a run. Durations lie an hour apart and do not repeat, so GT and LT never hinge on a few milliseconds;
 * points in time lie beyond all durations and do repeat, so that ties are tested.
 */
final class Deadlines {
    /** The year 2603. */
    static final long FIRST_ABSOLUTE_MILLIS = 20_000_000_000_000L;

    /** A prime, so that stepping by a constant visits every hour once, in a scattered order. */
    private static final int HOUR_COUNT = 1_000_003;

    private static final int HOUR_STEP = 618_034;

    private final Dice dice;
    private int hour;

    Deadlines(Dice dice) {
        this.dice = dice;
    }

    String duration(TimeUnit unit) {
        if (dice.oneIn(5)) {
            return pastOrInvalid();
        }
        hour = (hour + HOUR_STEP) % HOUR_COUNT;
        return Long.toString(unit.convert(DAYS.toMillis(30) + HOURS.toMillis(hour), MILLISECONDS));
    }

    String pointInTime(TimeUnit unit) {
        if (dice.oneIn(4)) {
            return dice.oneIn(2) ? pastOrInvalid() : dice.pick("1", "1000000000", "9223372036854775");
        }
        return Long.toString(unit.convert(FIRST_ABSOLUTE_MILLIS + 250L * dice.between(0, 12), MILLISECONDS));
    }

    private String pastOrInvalid() {
        return dice.oneIn(3)
                ? dice.notAnInteger()
                : dice.pick("0", "-1", "-100000", "9223372036854775807", "-9223372036854775808", "-9223372036854776");
    }
}
