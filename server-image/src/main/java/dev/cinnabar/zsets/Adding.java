package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;

/** ZADD and ZINCRBY, and the adding that GEOADD shares with them. */
public final class Adding {
    /** ZADD's options, as bits. */
    public static final int NX = 1;

    public static final int XX = 2;
    public static final int CH = 4;

    private static final int GT = 8;
    private static final int LT = 16;
    private static final int INCR = 32;
    /** In the order of their bits. */
    private static final String[] OPTIONS = {"nx", "xx", "ch", "gt", "lt", "incr"};

    private static final CommandException NOT_A_NUMBER = CommandException.err("resulting score is not a number (NaN)");

    private final Allocator allocator;
    private final SortedSetEditor editor;
    private int options;
    private long counted;

    public Adding(SortedSets type) {
        allocator = type.allocator;
        editor = new SortedSetEditor(type);
    }

    /** The bit of the option that an argument names, or 0. */
    public static int option(Slice argument) {
        for (int i = 0; argument.length() > 0 && argument.byteAt(0) > '9' && i < OPTIONS.length; i++) {
            if (argument.is(OPTIONS[i])) {
                return 1 << i;
            }
        }
        return 0;
    }

    /** Looks up the command's first key, to {@link #put} so many members in it and then {@link #finish}. */
    public void begin(Call call, int chosenOptions, int members) {
        options = chosenOptions;
        counted = 0;
        editor.open(call.write(1, ValueType.ZSET));
        editor.expect(members);
        NoRoomException.check(allocator, 0, call.request().spanBytes());
    }

    /** Adds or updates a member as far as the options allow. Returns its score, or NaN if they do not. */
    public double put(Slice member, double amount) {
        double old = editor.view().scoreOf(member);
        if (has(Double.isNaN(old) ? XX : NX)) {
            return Double.NaN;
        }
        if (Double.isNaN(old)) {
            editor.addMissing(member, amount);
            counted++;
            return amount;
        }
        double score = has(INCR) ? old + amount : amount;
        if (Double.isNaN(score)) {
            throw NOT_A_NUMBER;
        }
        if ((has(GT) && score <= old) || (has(LT) && score >= old)) {
            return Double.NaN;
        }
        if (score != old) {
            editor.rescoreFound(member, score);
            counted += has(CH) ? 1 : 0;
        }
        return score;
    }

    /** Commits, and replies the number of members that were added, or with CH also changed. */
    public void finish(Call call) {
        editor.commit(Events.ZADD);
        call.reply().integer(counted);
    }

    void zadd(Call call) {
        add(call, 0);
    }

    void zincrby(Call call) {
        add(call, INCR);
    }

    private void add(Call call, int implied) {
        int first = 2;
        options = implied;
        for (; first < call.count() && option(call.argument(first)) != 0; first++) {
            options |= option(call.argument(first));
        }
        checkOptions(call.count() - first);
        double firstScore = call.number(first);
        for (int position = first + 2; position < call.count(); position += 2) {
            call.number(position);
        }
        begin(call, options, (call.count() - first) / 2);
        double score = put(call.argument(first + 1), firstScore);
        for (int position = first + 2; position < call.count(); position += 2) {
            put(call.argument(position + 1), call.number(position));
        }
        if (has(INCR)) {
            editor.commit(Events.ZINCR);
            Replies.scoreOrNil(call.reply(), score);
        } else {
            finish(call);
        }
    }

    private void checkOptions(int arguments) {
        if (arguments == 0 || arguments % 2 != 0) {
            throw CommandException.SYNTAX;
        }
        if (has(NX) && has(XX)) {
            throw CommandException.err("XX and NX options at the same time are not compatible");
        }
        if (Integer.bitCount(options & (NX | GT | LT)) > 1) {
            throw CommandException.err("GT, LT, and/or NX options at the same time are not compatible");
        }
        if (has(INCR) && arguments > 2) {
            throw CommandException.err("INCR option supports a single increment-element pair");
        }
    }

    private boolean has(int option) {
        return (options & option) != 0;
    }
}
