package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs commands on two servers, fails at the first replies that disagree, and remembers how it got there. */
final class Comparison {
    private static final int REMEMBERED = Integer.getInteger("differential.history", 40);

    /** A connection to each server. */
    record Pair(RespClient oracle, RespClient subject) implements AutoCloseable {
        @Override
        public void close() {
            oracle.close();
            subject.close();
        }
    }

    private record Exchange(Command command, Reply reply) {}

    private final Deque<Exchange> history = new ArrayDeque<>();
    private long skewMillis;

    /** Runs the commands in as few pipelines as their dialogues allow, and gives the oracle's replies. */
    List<Reply> run(Pair pair, List<Command> commands, boolean remember) {
        long startNanos = System.nanoTime();
        var expected = new ArrayList<Reply>();
        var actual = new ArrayList<Reply>();
        ask(pair.oracle(), commands, expected);
        try {
            ask(pair.subject(), commands, actual);
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError("No proper reply to " + commands.get(actual.size()) + ": " + e, e);
        }
        skewMillis = Math.max(skewMillis, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) + 1);
        for (int i = 0; i < commands.size(); i++) {
            judge(commands.get(i), expected.get(i), actual.get(i));
            if (remember) {
                history.addLast(new Exchange(commands.get(i), actual.get(i)));
                if (history.size() > REMEMBERED) {
                    history.removeFirst();
                }
            }
        }
        return expected;
    }

    String recentCommands() {
        var text = new StringBuilder();
        history.forEach(exchange -> text.append("  %s -> %s\n".formatted(exchange.command(), exchange.reply())));
        return text.toString();
    }

    private void judge(Command command, Reply expected, Reply actual) {
        boolean agree = expected.equals(actual)
                || (!expected.isError()
                        && !actual.isError()
                        && command.agreement().holds(expected, actual, skewMillis))
                || KnownDifference.explains(command, expected, actual);
        if (!agree) {
            throw new AssertionError(
                    "The replies to %s differ\n  expected: %s\n  actual:   %s".formatted(command, expected, actual));
        }
    }

    private static void ask(RespClient client, List<Command> commands, List<Reply> replies) {
        for (int sent = 0; sent < commands.size(); sent++) {
            Command command = commands.get(sent);
            if (command.dialogue() == null) {
                command.sendTo(client);
            } else {
                readUpTo(sent, client, replies);
                replies.add(command.dialogue().run(command, client));
            }
        }
        readUpTo(commands.size(), client, replies);
    }

    private static void readUpTo(int count, RespClient client, List<Reply> replies) {
        while (replies.size() < count) {
            replies.add(client.read());
        }
    }
}
