package dev.cinnabar.sets;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** Intersection, union and difference. Each finds its members once, and replies, stores or counts them as they come. */
final class Algebra {
    private static final CommandException NO_KEYS = CommandException.err("numkeys should be greater than 0");
    private static final CommandException TOO_MANY_KEYS =
            CommandException.err("Number of keys can't be greater than number of args");
    private static final CommandException NEGATIVE_LIMIT = CommandException.err("LIMIT can't be negative");
    /** Copying a member into a set costs about as much as looking for it in this many. */
    private static final int LOOKUPS_PER_COPY = 4;

    enum Operation {
        INTERSECTION("sinterstore"),
        UNION("sunionstore"),
        DIFFERENCE("sdiffstore");

        @SuppressWarnings("ImmutableEnumChecker") // A record of a string and an enum.
        private final KeyEvent stored;

        Operation(String event) {
            stored = new KeyEvent(event, KeyEvent.Category.SET);
        }
    }

    private enum Outlet {
        REPLY,
        STORE,
        COUNT
    }

    private final Operands operands;
    private final Members walked;
    private final LooseSet result;
    private final LooseSet subtracted;
    private Outlet outlet = Outlet.COUNT;
    private long found;

    Algebra(Sets sets, Allocator allocator) {
        operands = new Operands(sets, allocator);
        walked = sets.newMembers();
        result = new LooseSet(sets, allocator);
        subtracted = new LooseSet(sets, allocator);
    }

    void reply(Call call, Operation operation) {
        Reply reply = call.reply();
        long mark = reply.mark();
        try (operands;
                result) {
            operands.read(call, 1, call.count());
            combine(operation, Outlet.REPLY, reply, Long.MAX_VALUE);
        }
        long head = reply.mark();
        reply.set(found);
        reply.output().hoist(mark, head);
    }

    void store(Call call, Operation operation) {
        try (operands;
                result) {
            operands.read(call, 2, call.count());
            combine(operation, Outlet.STORE, call.reply(), Long.MAX_VALUE);
            WritableKey target = call.write(1);
            if (found > 0) {
                result.storeIn(target);
                target.commit(operation.stored);
            } else if (target.exists()) {
                target.delete();
                target.commit(KeyEvent.DEL);
            }
        }
        call.reply().integer(found);
    }

    void sintercard(Call call) {
        long keys = call.integer(1, 1, Long.MAX_VALUE, NO_KEYS);
        if (keys > call.count() - 2) {
            throw TOO_MANY_KEYS;
        }
        int options = 2 + (int) keys;
        long limit = 0;
        for (int i = options; i < call.count(); i += 2) {
            if (!call.is(i, "limit") || i + 1 == call.count()) {
                throw CommandException.SYNTAX;
            }
            limit = call.integer(i + 1, 0, Long.MAX_VALUE, NEGATIVE_LIMIT);
        }
        try (operands) {
            operands.read(call, 2, options);
            combine(Operation.INTERSECTION, Outlet.COUNT, call.reply(), limit == 0 ? Long.MAX_VALUE : limit);
        }
        call.reply().integer(found);
    }

    private void combine(Operation operation, Outlet chosen, Reply reply, long limit) {
        outlet = chosen;
        found = 0;
        switch (operation) {
            case INTERSECTION -> intersect(reply, limit);
            case UNION -> unite(reply);
            case DIFFERENCE -> subtract(reply);
        }
    }

    private void intersect(Reply reply, long limit) {
        if (operands.isAnyMissing()) {
            return;
        }
        operands.moveSmallestFirst();
        walkFirst();
        for (long item = walked.first(); item != 0 && found < limit; item = walked.next()) {
            if (!operands.anyOtherAnswers(false, walked, item)) {
                emit(reply, item);
            }
        }
    }

    private void unite(Reply reply) {
        result.begin(operands.totalSize());
        for (int index = 0; index < operands.count(); index++) {
            operands.point(walked, index);
            for (long item = walked.first(); item != 0; item = walked.next()) {
                if (result.add(walked.name(item)) && outlet == Outlet.REPLY) {
                    walked.reply(reply, item);
                }
            }
        }
        found = result.size();
    }

    private void subtract(Reply reply) {
        if (operands.isFirstMissing()) {
            return;
        }
        walkFirst();
        long othersSize = operands.totalSize() - walked.size();
        if (walked.size() * (operands.count() - 2L) > othersSize * LOOKUPS_PER_COPY) {
            subtractUnion(reply, othersSize);
            return;
        }
        for (long item = walked.first(); item != 0; item = walked.next()) {
            if (!operands.anyOtherAnswers(true, walked, item)) {
                emit(reply, item);
            }
        }
    }

    /** Many small sets are joined first, so that each member of the large one is looked up only once. */
    private void subtractUnion(Reply reply, long othersSize) {
        try (subtracted) {
            subtracted.begin(othersSize);
            for (int index = 1; index < operands.count(); index++) {
                operands.point(walked, index);
                for (long item = walked.first(); item != 0; item = walked.next()) {
                    subtracted.add(walked.name(item));
                }
            }
            operands.point(walked, 0);
            for (long item = walked.first(); item != 0; item = walked.next()) {
                if (!subtracted.contains(walked.name(item))) {
                    emit(reply, item);
                }
            }
        }
    }

    /** Readies a result that is a part of the first set. */
    private void walkFirst() {
        operands.point(walked, 0);
        if (outlet == Outlet.STORE) {
            result.begin(walked.size());
        }
    }

    private void emit(Reply reply, long item) {
        found++;
        if (outlet == Outlet.REPLY) {
            walked.reply(reply, item);
        } else if (outlet == Outlet.STORE) {
            result.add(walked.name(item));
        }
    }
}
