package dev.cinnabar.bloom;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;
import java.util.List;

/** What a new filter is to be like. */
final class Parameters {
    private static final double DEFAULT_ERROR_RATE = 0.01;
    private static final long DEFAULT_CAPACITY = 100;
    private static final int DEFAULT_EXPANSION = 2;
    private static final long MAX_CAPACITY = 1L << 30;

    private static final CommandException BAD_ERROR_RATE = CommandException.err("bad error rate");
    private static final CommandException BAD_CAPACITY = CommandException.err("bad capacity");
    private static final CommandException BAD_EXPANSION = CommandException.err("bad expansion");

    private double errorRate;
    private long capacity;
    private int expansion;
    private boolean expansionGiven;
    private boolean nonScaling;

    void reset() {
        errorRate = DEFAULT_ERROR_RATE;
        capacity = DEFAULT_CAPACITY;
        expansion = DEFAULT_EXPANSION;
        expansionGiven = false;
        nonScaling = false;
    }

    void readErrorRate(Call call, int position) {
        errorRate = call.number(position, BAD_ERROR_RATE);
        if (errorRate <= 0 || errorRate >= 1) {
            throw CommandException.err("error rate must be in the range (0.000000, 1.000000)");
        }
    }

    void readCapacity(Call call, int position) {
        capacity = call.integer(position, BAD_CAPACITY);
        if (capacity < 1 || capacity > MAX_CAPACITY) {
            throw CommandException.err("capacity must be in the range [1, " + MAX_CAPACITY + "]");
        }
    }

    /** Reads NONSCALING or EXPANSION, which must stand at a position, and returns the position after it. */
    int readScaling(Call call, int position) {
        int next = position + 1;
        if (call.is(position, "nonscaling")) {
            nonScaling = true;
        } else if (!call.is(position, "expansion")) {
            throw CommandException.err("Unknown argument received");
        } else if (next == call.count()) {
            throw CommandException.err("no expansion");
        } else {
            long given = call.integer(next++, BAD_EXPANSION);
            if (given < 0 || given > Filter.MAX_EXPANSION) {
                throw CommandException.err("expansion must be in the range [0, " + Filter.MAX_EXPANSION + "]");
            }
            expansion = (int) given;
            expansionGiven = true;
        }
        if (nonScaling && expansionGiven && expansion != Filter.NON_SCALING) {
            throw CommandException.err("Nonscaling filters cannot expand");
        }
        return next;
    }

    /** Gives a key an empty filter. The first layer of one that scales gets half of the error rate to spend. */
    void create(Filter filter, WritableKey key) {
        int growth = nonScaling ? Filter.NON_SCALING : expansion;
        Shape shape = Shape.of(capacity, growth == Filter.NON_SCALING ? errorRate : errorRate / 2);
        if (!shape.isValid()) {
            throw CommandException.err("could not create filter: it would need more than " + Shape.MAX_BYTES
                    + " bytes, or its error rate is too low");
        }
        filter.create(key, growth, List.of(shape));
    }
}
