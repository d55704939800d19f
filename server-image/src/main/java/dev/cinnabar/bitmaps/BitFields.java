package dev.cinnabar.bitmaps;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.strings.Strings;
import java.util.Set;

/** BITFIELD and BITFIELD_RO. The arguments are read twice, to check and to run them, so that nothing is kept of them. */
final class BitFields {
    private static final CommandException BAD_OVERFLOW = CommandException.err("Invalid OVERFLOW type specified");
    private static final CommandException ONLY_GET =
            CommandException.err("BITFIELD_RO only supports the GET subcommand");

    private static final Set<KeyUse> READS = KeySpec.uses(KeyUse.RO, KeyUse.ACCESS);
    private static final Set<KeyUse> WRITES = KeySpec.uses(KeyUse.RW, KeyUse.ACCESS, KeyUse.UPDATE);
    private static final Slice NOTHING = new Slice();

    private enum Step {
        GET("get", 3),
        SET("set", 4),
        INCRBY("incrby", 4),
        OVERFLOW("overflow", 2);

        private static final Step[] ALL = values();

        final int words;
        private final String keyword;

        Step(String keyword, int words) {
            this.keyword = keyword;
            this.words = words;
        }

        static Step read(Call call, int position) {
            for (Step step : ALL) {
                if (call.is(position, step.keyword) && position + step.words <= call.count()) {
                    return step;
                }
            }
            throw CommandException.SYNTAX;
        }
    }

    private enum Overflow {
        WRAP,
        SAT,
        FAIL;

        static Overflow read(Call call, int position) {
            if (call.is(position, "wrap")) {
                return WRAP;
            } else if (call.is(position, "sat")) {
                return SAT;
            } else if (call.is(position, "fail")) {
                return FAIL;
            }
            throw BAD_OVERFLOW;
        }
    }

    /** What writing did. A string grows even if every write then fails, and Redis sends no event for that. */
    private enum Outcome {
        UNWRITTEN,
        SAME,
        CHANGED;

        Outcome or(Outcome other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    private final Strings strings;
    private final Field field = new Field();

    BitFields(Strings strings) {
        this.strings = strings;
    }

    void bitfield(Call call, boolean readOnly) {
        int replies = 0;
        long lastWrittenBit = -1;
        for (int position = 2; position < call.count(); ) {
            Step step = Step.read(call, position);
            if (step == Step.OVERFLOW) {
                Overflow.read(call, position + 1);
            } else {
                readField(call, position);
                replies++;
            }
            if (step == Step.SET || step == Step.INCRBY) {
                call.integer(position + 3);
                lastWrittenBit = Math.max(lastWrittenBit, field.lastBit());
            }
            position += step.words;
        }
        if (readOnly && lastWrittenBit >= 0) {
            throw ONLY_GET;
        }
        WritableKey key = Call.checkType(lastWrittenBit < 0 ? call.readToWrite(1) : call.write(1), ValueType.STRING);
        boolean grows = lastWrittenBit >= 0 && !SingleBits.covers(key, lastWrittenBit);
        if (grows) {
            strings.editRange(key, lastWrittenBit >>> 3, 1);
        }
        call.reply().array(replies);
        Outcome outcome = run(call, key);
        if (outcome == Outcome.CHANGED || grows) {
            key.commit(outcome == Outcome.UNWRITTEN ? KeyEvent.UNNAMED : SingleBits.SETBIT);
        }
    }

    /** The key is only read if every step is a GET or an OVERFLOW. */
    static boolean findKey(Request request, KeySpec.Visitor visitor) {
        int position = 2;
        while (position < request.count()) {
            Step step = request.get(position).is("get") ? Step.GET : Step.OVERFLOW;
            if (!request.get(position).is(step.keyword) || position + step.words > request.count()) {
                break;
            }
            position += step.words;
        }
        visitor.key(1, position == request.count() ? READS : WRITES);
        return true;
    }

    private Outcome run(Call call, WritableKey key) {
        Overflow overflow = Overflow.WRAP;
        Outcome outcome = Outcome.UNWRITTEN;
        for (int position = 2; position < call.count(); ) {
            Step step = Step.read(call, position);
            if (step == Step.OVERFLOW) {
                overflow = Overflow.read(call, position + 1);
            } else if (step == Step.GET) {
                readField(call, position);
                call.reply().integer(get(key));
            } else {
                readField(call, position);
                outcome = outcome.or(write(call, key, step == Step.INCRBY, call.integer(position + 3), overflow));
            }
            position += step.words;
        }
        return outcome;
    }

    private Outcome write(Call call, WritableKey key, boolean adds, long operand, Overflow overflow) {
        long old = get(key);
        int side = adds ? field.overflow(old, operand) : field.overflowOfAssigning(operand);
        if (side != 0 && overflow == Overflow.FAIL) {
            call.reply().nil();
            return Outcome.UNWRITTEN;
        }
        long value = field.wrap(adds ? old + operand : operand);
        if (side != 0 && overflow == Overflow.SAT) {
            value = side > 0 ? field.max() : field.min();
        }
        if (value != old) {
            field.set(strings.editRange(key, 0, 0), value);
        }
        call.reply().integer(adds ? value : old);
        return value == old ? Outcome.SAME : Outcome.CHANGED;
    }

    private long get(Key key) {
        return field.get(key.exists() ? key.value() : NOTHING);
    }

    private void readField(Call call, int position) {
        field.read(call.argument(position + 1), call.argument(position + 2), strings.maxBytes());
    }
}
