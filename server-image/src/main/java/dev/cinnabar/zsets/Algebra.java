package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Handler;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.sets.Sets;
import java.util.Arrays;

/**
 * Unions, intersections and differences. The last two walk their first input once and test each member against the
 * next few, so that only likely members are copied. Any further inputs then strike members out of the draft in turn.
 */
final class Algebra {
    private static final int OPEN_OPERANDS = 8;

    private final Combination arguments;
    private final Draft draft;
    private final Operand[] operands = new Operand[OPEN_OPERANDS];
    private final Slice member = new Slice();
    private int open;

    Algebra(SortedSets type, Sets sets) {
        arguments = new Combination(type.allocator);
        draft = new Draft(type);
        Arrays.setAll(operands, _ -> new Operand(type.allocator, sets.newView()));
    }

    void reply(Call call, Combination.Operation operation) {
        try (arguments;
                draft) {
            arguments.read(call, operation, Combination.Result.REPLY, operands[0]);
            combine(call, operation);
            SortedSetView result = draft.finish();
            result.ascend(0, result.size());
            Replies.list(call.reply(), result, result.size(), arguments.withScores);
        }
    }

    Handler store(Combination.Operation operation, String eventName) {
        KeyEvent event = Events.named(eventName);
        return call -> {
            try (arguments;
                    draft) {
                arguments.read(call, operation, Combination.Result.STORE, operands[0]);
                combine(call, operation);
                call.reply().integer(draft.storeIn(call.write(1), event));
            }
        };
    }

    void zintercard(Call call) {
        try (arguments;
                draft) {
            arguments.read(call, Combination.Operation.INTER, Combination.Result.COUNT, operands[0]);
            openOperands(call);
            long count = 0;
            if (arguments.hasNext()) {
                intersect(call);
                count = Math.min(draft.finish().size(), arguments.limit);
            } else {
                while (count < arguments.limit && operands[0].next()) {
                    count += Double.isNaN(scoreInAll()) ? 0 : 1;
                }
            }
            call.reply().integer(count);
        }
    }

    private void combine(Call call, Combination.Operation operation) {
        if (operation == Combination.Operation.UNION) {
            unite(call);
            return;
        }
        openOperands(call);
        if (operation == Combination.Operation.INTER) {
            intersect(call);
        } else {
            subtract(call);
        }
    }

    private void openOperands(Call call) {
        for (open = 0; open < OPEN_OPERANDS && arguments.hasNext(); open++) {
            arguments.openNext(call, operands[open]);
        }
    }

    private void unite(Call call) {
        Operand input = operands[0];
        draft.begin(arguments.totalMembers);
        while (arguments.hasNext()) {
            for (arguments.openNext(call, input); input.next(); ) {
                long element = draft.find(input.member());
                if (element == 0) {
                    draft.add(input.member(), input.weightedScore());
                } else {
                    Element.setScore(element, arguments.aggregate.apply(Element.score(element), input.weightedScore()));
                }
            }
        }
    }

    private void intersect(Call call) {
        Operand input = operands[0];
        draft.begin(input.size());
        while (input.next()) {
            double score = scoreInAll();
            if (!Double.isNaN(score)) {
                draft.add(input.member(), score);
            }
        }
        while (arguments.hasNext()) {
            arguments.openNext(call, input);
            for (long i = 0; i < draft.collected(); i++) {
                long element = draft.element(i);
                Element.setScore(element, joined(Element.score(element), input, Element.member(element, member)));
            }
        }
    }

    /** The score of the first operand's present member in the intersection of the open ones, or NaN. */
    private double scoreInAll() {
        double score = operands[0].weightedScore();
        Slice sought = operands[0].member();
        for (int i = 1; i < open; i++) {
            score = joined(score, operands[i], sought);
        }
        return score;
    }

    /** A member's score after one more input of an intersection. NaN stands for one that has dropped out. */
    private double joined(double soFar, Operand input, Slice sought) {
        double score = Double.isNaN(soFar) ? soFar : input.scoreOf(sought);
        return Double.isNaN(score) ? score : arguments.aggregate.apply(soFar, input.weigh(score));
    }

    private void subtract(Call call) {
        Operand input = operands[0];
        draft.begin(input.size());
        while (input.next()) {
            if (!isInAnother(input.member())) {
                draft.add(input.member(), input.weightedScore());
            }
        }
        while (arguments.hasNext()) {
            arguments.openNext(call, input);
            strikeOut(input);
        }
    }

    private boolean isInAnother(Slice sought) {
        for (int i = 1; i < open; i++) {
            if (!Double.isNaN(operands[i].scoreOf(sought))) {
                return true;
            }
        }
        return false;
    }

    /** Walks whichever is smaller, the input or the draft. */
    private void strikeOut(Operand input) {
        if (input.size() < draft.collected()) {
            while (input.next()) {
                long element = draft.find(input.member());
                if (element != 0) {
                    Element.setScore(element, Double.NaN);
                }
            }
            return;
        }
        for (long i = 0; i < draft.collected(); i++) {
            if (!Double.isNaN(input.scoreOf(Element.member(draft.element(i), member)))) {
                Element.setScore(draft.element(i), Double.NaN);
            }
        }
    }
}
