package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;

/**
 * The arguments of ZUNION, ZINTER, ZDIFF and their relatives. It hands out the inputs one by one, so that the heap does
 * not grow with their number: the smallest first, which is also the order in which Redis adds their scores up.
 */
final class Combination implements AutoCloseable {
    /** What is done with the inputs. */
    enum Operation {
        UNION,
        INTER,
        DIFF
    }

    /** What becomes of the result. */
    enum Result {
        REPLY,
        STORE,
        COUNT
    }

    private static final CommandException BAD_WEIGHT = CommandException.err("weight value is not a float");
    private static final CommandException BAD_LIMIT = CommandException.err("LIMIT can't be negative");

    Aggregate aggregate = Aggregate.SUM;
    boolean withScores;
    long limit;
    long totalMembers;

    private final MinQueue inputs;
    private int firstKey;
    private int firstWeight;

    Combination(Allocator allocator) {
        inputs = new MinQueue(allocator);
    }

    /** Reads and checks all arguments, using an operand to look at the keys. */
    void read(Call call, Operation operation, Result result, Operand operand) {
        firstKey = result == Result.STORE ? 3 : 2;
        long keys = call.integer(firstKey - 1);
        if (keys < 1) {
            throw CommandException.err(
                    "at least 1 input key is needed for '" + call.command().name() + "' command");
        }
        if (keys > call.count() - firstKey) {
            throw CommandException.SYNTAX;
        }
        totalMembers = 0;
        for (int input = 0; input < keys; input++) {
            operand.open(call.read(firstKey + input), 1);
            totalMembers += operand.size();
            inputs.add(operation == Operation.DIFF ? 0 : (double) operand.size(), input);
        }
        readOptions(call, (int) keys, operation != Operation.DIFF && result != Result.COUNT, result);
    }

    boolean hasNext() {
        return inputs.size() > 0;
    }

    void openNext(Call call, Operand operand) {
        int input = (int) inputs.poll();
        operand.open(call.peek(firstKey + input), firstWeight == 0 ? 1 : call.number(firstWeight + input));
    }

    @Override
    public void close() {
        inputs.release();
    }

    private void readOptions(Call call, int keys, boolean mayWeigh, Result result) {
        aggregate = Aggregate.SUM;
        withScores = false;
        limit = Long.MAX_VALUE;
        firstWeight = 0;
        for (int position = firstKey + keys; position < call.count(); position++) {
            int following = call.count() - position - 1;
            if (mayWeigh && following >= keys && call.is(position, "weights")) {
                firstWeight = position + 1;
                for (int input = 0; input < keys; input++) {
                    call.number(++position, BAD_WEIGHT);
                }
            } else if (mayWeigh && following > 0 && call.is(position, "aggregate")) {
                aggregate = Aggregate.named(call.argument(++position));
            } else if (result == Result.REPLY && call.is(position, "withscores")) {
                withScores = true;
            } else if (result == Result.COUNT && following > 0 && call.is(position, "limit")) {
                long given = call.integer(++position, 0, Long.MAX_VALUE, BAD_LIMIT);
                limit = given == 0 ? Long.MAX_VALUE : given;
            } else {
                throw CommandException.SYNTAX;
            }
        }
    }
}
