package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cinnabar.harness.Reply;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Streams and consumer groups. IDs are always given, since those of the two clocks would differ; {@code millis-*} lets
 * a stream grow over many chunks. Idle times are either none or many days.
 */
final class StreamFamily implements Family {
    private static final String GREATEST = "18446744073709551615";
    private static final long DAY_MILLIS = 86_400_000;

    /** Equal, but for the shape of each server's own index. */
    private static final Agreement SAME_STREAM = (expected, actual, skew) -> agree(expected, actual, skew, "");

    /** XPENDING's list has the idle time in the third place. */
    private static final Agreement SAME_PENDING = (expected, actual, skew) -> agree(expected, actual, skew, "pending");

    @Override
    public List<String> commands() {
        return List.of("""
                XADD XADD XADD XADD XADD XRANGE XREVRANGE XLEN XDEL XTRIM XREAD XREADGROUP XREADGROUP XREADGROUP
                XGROUP XGROUP XACK XPENDING XCLAIM XAUTOCLAIM XINFO XINFO XSETID""".split("\\s"));
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("stream-node-max-entries", "100", "stream-node-max-bytes", "4096");
    }

    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of(
                "stream",
                key -> Command.of("XINFO", "STREAM", key, "FULL", "COUNT", 0).comparedBy(SAME_STREAM));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = key(dice);
        switch (command) {
            case "XADD" -> add(dice, script, key);
            case "XRANGE" -> script.add(command, key, bound(dice, "-"), bound(dice, "+"), count(dice));
            case "XREVRANGE" -> script.add(command, key, bound(dice, "+"), bound(dice, "-"), count(dice));
            case "XLEN" -> script.add(command, key);
            case "XDEL" -> script.add(command, key, dice.several(1, 6, () -> id(dice)));
            case "XTRIM" -> script.add(command, key, trim(dice));
            case "XREAD" -> script.add(command, count(dice), misplaced(dice), streams(dice, "$"));
            case "XREADGROUP" ->
                script.add(
                        command,
                        dice.option("GROUP"),
                        group(dice),
                        consumer(dice),
                        count(dice),
                        maybe(dice, 6, dice.option("NOACK")),
                        streams(dice, ">"));
            case "XGROUP" -> script.add(xgroup(dice, key));
            case "XACK" -> script.add(command, key, group(dice), dice.several(1, 8, () -> id(dice)));
            case "XPENDING" ->
                script.add(Command.of(command, key, group(dice), pendingRange(dice))
                        .comparedBy(SAME_PENDING));
            case "XCLAIM" ->
                script.add(
                        command,
                        claimant(dice, key),
                        dice.several(1, 6, () -> id(dice)),
                        dice.several(0, 3, () -> claimOption(dice)));
            case "XAUTOCLAIM" ->
                script.add(
                        command,
                        claimant(dice, key),
                        bound(dice, "-"),
                        maybe(dice, 2, dice.option("COUNT"), dice.pick("1", "2", "5", "0", "x", "1152921504606846976")),
                        maybe(dice, 2, dice.option("JUSTID")));
            case "XINFO" -> script.add(xinfo(dice, key));
            case "XSETID" ->
                script.add(
                        command,
                        key,
                        id(dice),
                        maybe(dice, 3, dice.option("ENTRIESADDED"), dice.pick("0", "5", "900", "-1", "x")),
                        maybe(dice, 3, dice.option("MAXDELETEDID"), id(dice)));
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static void add(Dice dice, Script script, String key) {
        if (dice.oneIn(25)) {
            script.addIntact("DEL", key);
        }
        if (dice.oneIn(40)) {
            script.addIntact("CONFIG", "SET", "stream-node-max-entries", dice.pick("0", "1", "3", "10", "100", "200"));
            script.addIntact("CONFIG", "SET", "stream-node-max-bytes", dice.pick("0", "100", "400", "4096"));
        }
        if (dice.oneIn(8)) {
            for (int millis = 0; millis < 8; millis += dice.between(0, 1)) {
                script.addIntact("XADD", key, millis + "-*", "n", dice.integer());
            }
            script.addIntact("XGROUP", "CREATE", key, group(dice), 0);
        }
        String id = dice.oneIn(4) ? id(dice) : dice.pick("2", "7", "7", "7", "7", "8") + "-*";
        if (dice.oneIn(150)) {
            id = dice.pick("300", "70000-70000", "5000000000", GREATEST, GREATEST + "-" + GREATEST);
        }
        List<String> fields = dice.oneIn(2)
                ? List.of("n", dice.value())
                : dice.several(1, 3, () -> List.of(dice.pick("n", "m", "12", ""), dice.text("ab1", 70)));
        script.add("XADD", key, maybe(dice, 8, dice.option("NOMKSTREAM")), maybe(dice, 8, trim(dice)), id, fields);
    }

    private static List<Object> trim(Dice dice) {
        String operator = dice.pick("~", "~", "=");
        List<Object> threshold = dice.oneIn(2)
                ? List.of(
                        dice.option("MAXLEN"),
                        maybeNot(dice, operator),
                        dice.oneIn(8) ? dice.integer() : dice.between(0, 60))
                : List.of(dice.option("MINID"), maybeNot(dice, operator), id(dice));
        return List.of(threshold, maybe(dice, 4, dice.option("LIMIT"), dice.integer()), maybe(dice, 30, "MAXLEN", "5"));
    }

    private static List<Object> streams(Dice dice, String usual) {
        int count = dice.oneIn(4) ? 2 : 1;
        return List.of(
                dice.option("STREAMS"),
                dice.several(count, count, () -> key(dice)),
                dice.several(count, count, () -> switch (dice.between(0, 9)) {
                    case 0 -> dice.pick("$", ">", "-");
                    case 1, 2, 3 -> id(dice);
                    default -> usual.equals("$") ? id(dice) : usual;
                }));
    }

    private static List<Object> misplaced(Dice dice) {
        return maybe(
                dice,
                10,
                dice.pick(List.of(
                        List.of("NOACK"), List.of("GROUP", "g", "c"), List.of("BLOCK", "-1"), List.of("BLOCK", "x"))));
    }

    private static Command xgroup(Dice dice, String key) {
        String position = dice.oneIn(2) ? dice.pick("$", "0", "0", "-") : id(dice);
        List<Object> read = maybe(dice, 4, dice.option("ENTRIESREAD"), dice.pick("0", "3", "40", "-1", "-2", "x"));
        return switch (dice.between(0, 11)) {
            case 0 -> Command.of("XGROUP", dice.option("DESTROY"), key, group(dice));
            case 1 -> Command.of("XGROUP", "CREATECONSUMER", key, group(dice), consumer(dice));
            case 2 -> Command.of("XGROUP", "DELCONSUMER", key, group(dice), consumer(dice));
            case 3, 4, 5 -> Command.of("XGROUP", "SETID", key, group(dice), position, read);
            case 6 -> Command.of("XGROUP", "HELP").comparedBy(Agreement.ANY_LINES);
            default -> Command.of("XGROUP", "CREATE", key, group(dice), position, maybe(dice, 2, "MKSTREAM"), read);
        };
    }

    private static Command xinfo(Dice dice, String key) {
        Command command = switch (dice.between(0, 5)) {
            case 0 -> Command.of("XINFO", dice.option("STREAM"), key);
            case 1 -> Command.of("XINFO", "STREAM", key, dice.option("FULL"), count(dice));
            case 2 -> Command.of("XINFO", "CONSUMERS", key, group(dice));
            default -> Command.of("XINFO", "GROUPS", key);
        };
        return command.comparedBy(SAME_STREAM);
    }

    private static List<Object> pendingRange(Dice dice) {
        return dice.oneIn(4)
                ? List.of()
                : List.of(
                        maybe(dice, 3, dice.option("IDLE"), minIdle(dice)),
                        bound(dice, "-"),
                        bound(dice, "+"),
                        dice.integer(),
                        maybe(dice, 2, consumer(dice)));
    }

    private static List<String> claimant(Dice dice, String key) {
        return List.of(key, group(dice), consumer(dice), minIdle(dice));
    }

    private static List<Object> claimOption(Dice dice) {
        return switch (dice.between(0, 6)) {
            case 0 -> List.of("IDLE", dice.pick("0", "-99999999", "x", Long.toString(2 * DAY_MILLIS)));
            case 1 -> List.of("TIME", dice.pick("1000000000000", "-5", "99999999999999", "x"));
            case 2 -> List.of("RETRYCOUNT", dice.between(-1, 9));
            case 3 -> List.of("LASTID", id(dice));
            default -> List.of(dice.option("FORCE", "FORCE", "JUSTID"));
        };
    }

    private static String minIdle(Dice dice) {
        return dice.oneIn(3) ? dice.pick(Long.toString(DAY_MILLIS), Long.toString(DAY_MILLIS), "-1", "x") : "0";
    }

    private static String key(Dice dice) {
        return dice.oneIn(10) ? dice.pick("k1", "k2", "", "a\r\nb") : "stream:" + dice.between(0, 2);
    }

    private static String group(Dice dice) {
        return dice.pick("g", "g", "g", "g", "gg", "");
    }

    private static String consumer(Dice dice) {
        return dice.pick("ann", "ann", "bo", "an", "", "\u00ff", "streams", "c".repeat(300));
    }

    private static String id(Dice dice) {
        if (dice.oneIn(40)) {
            return dice.pick(
                    "", "x", "1-", "-1", "1-x", "1-2-3", "+3- 01", GREATEST + "0", "18446744073709551616", "1-*x");
        }
        int millis = dice.between(0, 8);
        return dice.oneIn(4) ? Integer.toString(millis) : millis + "-" + dice.between(0, millis == 7 ? 12 : 2);
    }

    private static String bound(Dice dice, String open) {
        if (dice.oneIn(30)) {
            return dice.pick("(-", "(", "(0-0", "(" + GREATEST + "-" + GREATEST, "+", "-");
        }
        return dice.oneIn(2) ? open : dice.pick("", "", "(") + id(dice);
    }

    private static List<Object> count(Dice dice) {
        return dice.oneIn(3)
                ? List.of()
                : List.of(dice.option("COUNT"), dice.oneIn(4) ? dice.integer() : dice.between(1, 4));
    }

    private static List<Object> maybe(Dice dice, int oneIn, Object... words) {
        return dice.oneIn(oneIn) ? List.of(words) : List.of();
    }

    private static List<String> maybeNot(Dice dice, String word) {
        return dice.oneIn(4) ? List.of() : List.of(word);
    }

    /** Compares the values of a field, which tells where times stand. */
    private static boolean agree(Reply expected, Reply actual, long skewMillis, String field) {
        if (expected.equals(actual) || field.equals("radix-tree-nodes")) {
            return true;
        } else if (field.equals("lag")) {
            // Valkey gives up on a group behind a deleted entry that is older than all others. StreamIT covers that.
            return expected.isNull() && actual instanceof Reply.Int;
        } else if (List.of("idle", "inactive", "seen-time", "active-time").contains(field)) {
            return Agreement.duration(MILLISECONDS).holds(expected, actual, skewMillis);
        }
        if (!(expected instanceof Reply.Aggregate(var shape, var left))
                || !(actual instanceof Reply.Aggregate(var otherShape, var right))
                || shape != otherShape
                || left.size() != right.size()) {
            return false;
        }
        return IntStream.range(0, left.size())
                .allMatch(i -> agree(left.get(i), right.get(i), skewMillis, fieldOf(field, left, i)));
    }

    private static String fieldOf(String parent, List<Reply> elements, int index) {
        if (parent.equals("pending")) {
            return "pending entry";
        } else if (parent.equals("pending entry")) {
            return index == elements.size() - 2 ? "idle" : "";
        }
        return index % 2 == 1 && elements.get(index - 1) instanceof Reply.Bulk(String name) ? name : "";
    }
}
