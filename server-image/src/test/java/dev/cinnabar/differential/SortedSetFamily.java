package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

final class SortedSetFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("""
                ZADD ZADD ZADD ZADD ZADD ZADD ZADD ZADD ZINCRBY ZINCRBY ZREM ZCARD ZSCORE ZMSCORE ZRANK ZREVRANK ZCOUNT
                ZLEXCOUNT ZRANGE ZRANGE ZRANGE ZRANGESTORE ZREVRANGE ZRANGEBYSCORE ZREVRANGEBYSCORE ZRANGEBYLEX
                ZREVRANGEBYLEX ZREMRANGEBYRANK ZREMRANGEBYSCORE ZREMRANGEBYLEX ZPOPMIN ZPOPMAX ZMPOP BZPOPMIN BZPOPMAX
                BZMPOP ZRANDMEMBER ZSCAN ZUNION ZINTER ZDIFF ZUNIONSTORE ZINTERSTORE ZDIFFSTORE ZINTERCARD""".split("\\s"));
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of("zset", key -> Command.of("ZRANGE", key, 0, -1, "WITHSCORES"));
    }

    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = key(dice);
        Supplier<String> member = () -> member(dice);
        switch (command) {
            case "ZADD" -> add(key, dice, script);
            case "ZINCRBY" -> script.add(command, key, score(dice), member.get());
            case "ZREM" -> script.add(command, key, dice.several(1, dice.oneIn(10) ? 300 : 5, member));
            case "ZMSCORE" -> script.add(command, key, dice.several(1, 5, member));
            case "ZCARD" -> script.add(command, key);
            case "ZSCORE" -> script.add(command, key, member.get());
            case "ZRANK", "ZREVRANK" ->
                script.add(command, key, member.get(), dice.several(0, 1, () -> dice.option("WITHSCORE")));
            case "ZCOUNT", "ZREMRANGEBYSCORE" -> script.add(command, key, scoreBound(dice), scoreBound(dice));
            case "ZLEXCOUNT", "ZREMRANGEBYLEX" -> script.add(command, lexRange(dice));
            case "ZREMRANGEBYRANK" -> script.add(command, key, rank(dice), rank(dice));
            case "ZREVRANGE" -> script.add(command, key, rank(dice), rank(dice), rangeOptions(dice));
            case "ZRANGEBYSCORE", "ZREVRANGEBYSCORE" ->
                script.add(command, key, scoreBound(dice), scoreBound(dice), rangeOptions(dice));
            case "ZRANGEBYLEX", "ZREVRANGEBYLEX" -> script.add(command, lexRange(dice), rangeOptions(dice));
            case "ZRANGE" -> script.add(command, anyRange(dice));
            case "ZRANGESTORE" -> script.add(command, key, anyRange(dice));
            case "ZPOPMIN", "ZPOPMAX" -> script.add(command, key, dice.several(0, 1, dice::integer));
            case "ZMPOP" -> script.add(command, multiPop(dice, dice.several(1, 3, () -> key(dice))));
            case "BZPOPMIN", "BZPOPMAX", "BZMPOP" -> blockingPop(command, dice, script);
            case "ZRANDMEMBER" -> random(key, dice, script);
            case "ZSCAN" ->
                script.add(Command.of(command, key, SetFamily.scanArguments(dice))
                        .through(Dialogue.fullScan(2, 2))
                        .comparedBy((expected, actual, _) -> scanned(expected).equals(scanned(actual))));
            case "ZUNION", "ZINTER", "ZDIFF", "ZINTERCARD" -> script.add(command, combination(command, dice, script));
            case "ZUNIONSTORE", "ZINTERSTORE", "ZDIFFSTORE" ->
                script.add(command, key, combination(command, dice, script));
            default -> throw new IllegalArgumentException(command);
        }
        if (dice.oneIn(8)) {
            script.addIntact("OBJECT", "ENCODING", "scores:" + dice.between(0, 4));
        }
    }

    private static void add(String key, Dice dice, Script script) {
        if (dice.oneIn(20)) {
            script.addIntact(dice.pick("DEL", "UNLINK"), key);
        } else if (dice.oneIn(20)) {
            script.addIntact("COPY", key, key(dice), "REPLACE");
        }
        if (dice.oneIn(5)) {
            script.addIntact(
                    "ZADD", lexKey(dice), dice.several(1, dice.oneIn(5) ? 200 : 9, () -> List.of(0, member(dice))));
        } else if (dice.oneIn(8)) {
            script.add("ZADD", key, dice.several(20, 400, () -> List.of(validScore(dice), "m" + dice.between(0, 900))));
        } else {
            List<String> options =
                    dice.several(0, dice.oneIn(2) ? 3 : 0, () -> dice.option("NX", "XX", "GT", "LT", "CH", "INCR"));
            // Valkey converts a set for a long member before it adds any, and even if XX then keeps that member out.
            boolean mayBeLong = options.stream().noneMatch("XX"::equalsIgnoreCase) && dice.oneIn(2);
            List<?> pairs = mayBeLong
                    ? List.of(score(dice), member(dice))
                    : dice.several(1, dice.oneIn(3) ? 1 : 6, () -> List.of(score(dice), shortMember(dice)));
            script.add("ZADD", key, options, pairs);
        }
    }

    /** The last key always has a member, so nothing blocks. */
    private static void blockingPop(String command, Dice dice, Script script) {
        List<String> keys = Command.flatten(List.of(dice.several(0, 2, () -> key(dice)), "ready"));
        String timeout = dice.oneIn(8) ? dice.pick("-1", "x", "") : dice.pick("0", "0.5", "10");
        script.addIntact("ZADD", "ready", validScore(dice), member(dice));
        if (command.equals("BZMPOP")) {
            script.addIntact(command, timeout, keys.size(), keys, popOptions(dice));
        } else {
            script.addIntact(command, keys, timeout);
        }
    }

    private static List<?> multiPop(Dice dice, List<String> keys) {
        return List.of(dice.oneIn(10) ? dice.integer() : keys.size(), keys, popOptions(dice));
    }

    private static List<?> popOptions(Dice dice) {
        return List.of(
                dice.option("MIN", "MAX"),
                dice.several(0, dice.oneIn(9) ? 2 : 1, () -> List.of(dice.option("COUNT"), dice.integer())));
    }

    private static void random(String key, Dice dice, Script script) {
        String count = dice.oneIn(10)
                ? dice.pick("x", "-9223372036854775808", "9223372036854775807")
                : Integer.toString(dice.between(-20, dice.oneIn(3) ? 300 : 20));
        List<?> options =
                dice.oneIn(4) ? List.of() : List.of(count, dice.several(0, 1, () -> dice.option("WITHSCORES")));
        script.add(Command.of("ZRANDMEMBER", key, options).through((command, client) -> {
            Reply drawn = command.call(client);
            if (drawn.isError() || drawn.isNull()) {
                return drawn;
            }
            List<String> words = command.words();
            Reply all = Command.of(
                            "ZRANGE", words.get(1), 0, -1, words.subList(Math.min(3, words.size()), words.size()))
                    .call(client);
            boolean flatPairs = words.size() == 4
                    && !all.elements().isEmpty()
                    && all.elements().getFirst() instanceof Reply.Bulk;
            int width = flatPairs ? 2 : 1;
            List<Reply> items = words.size() == 2 ? List.of(drawn) : Agreement.items(drawn, width);
            boolean mayRepeat = words.size() > 2 && words.get(2).startsWith("-");
            boolean valid = Agreement.items(all, width).containsAll(items)
                    && (mayRepeat || items.stream().distinct().count() == items.size());
            return valid ? new Reply.Int(items.size()) : drawn;
        }));
    }

    private static List<?> combination(String command, Dice dice, Script script) {
        if (dice.oneIn(4)) {
            script.addIntact("SADD", "plain:" + dice.between(0, 1), dice.several(1, 9, () -> member(dice)));
        }
        boolean many = dice.oneIn(6);
        String repeated = key(dice);
        List<String> keys = dice.several(many ? 8 : 1, many ? 12 : 3, () -> {
            if (many && !dice.oneIn(5)) {
                return command.startsWith("ZDIFF") && !dice.oneIn(4) ? "missing" : repeated;
            }
            return dice.oneIn(5) ? "plain:" + dice.between(0, 1) : key(dice);
        });
        Supplier<?> option = () -> switch (dice.between(0, 5)) {
            case 0, 1 -> List.of(dice.option("WEIGHTS"), dice.several(keys.size(), keys.size(), () -> score(dice)));
            case 2 -> List.of(dice.option("AGGREGATE"), dice.option("SUM", "MIN", "MAX"));
            case 3 -> command.equals("ZINTERCARD") ? List.of(dice.option("LIMIT"), dice.integer()) : List.of();
            default -> command.endsWith("STORE") && !dice.oneIn(9) ? List.of() : dice.option("WITHSCORES");
        };
        return List.of(dice.oneIn(15) ? dice.integer() : keys.size(), keys, dice.several(0, 2, option));
    }

    private static List<?> anyRange(Dice dice) {
        List<String> options =
                Command.flatten(List.of(dice.several(0, 1, () -> dice.option("REV")), rangeOptions(dice)));
        return switch (dice.between(0, 2)) {
            case 0 -> List.of(key(dice), rank(dice), rank(dice), options);
            case 1 -> List.of(key(dice), scoreBound(dice), scoreBound(dice), dice.option("BYSCORE"), options);
            default -> List.of(lexRange(dice), options, dice.option("BYLEX"));
        };
    }

    /** No offset is negative: Valkey then counts from the end of a large set, where Redis 7.2 finds nothing. */
    private static List<String> rangeOptions(Dice dice) {
        return dice.several(
                0,
                2,
                () -> dice.oneIn(2)
                        ? dice.option("WITHSCORES")
                        : List.of(
                                dice.option("LIMIT"),
                                dice.oneIn(9) ? dice.pick("x", "70", "9223372036854775807") : dice.between(0, 5),
                                dice.integer()));
    }

    /** A range of names means something only where all scores are equal, so it gets keys of its own. */
    private static List<String> lexRange(Dice dice) {
        Supplier<String> bound = () -> dice.oneIn(3)
                ? (dice.oneIn(8) ? dice.pick("", "m1", "+x", "(", "[") : dice.pick("-", "+"))
                : dice.pick("[", "(") + member(dice);
        return List.of(lexKey(dice), bound.get(), bound.get());
    }

    private static String lexKey(Dice dice) {
        return "names:" + dice.between(0, 2);
    }

    private static String key(Dice dice) {
        return dice.key("scores");
    }

    private static String rank(Dice dice) {
        return dice.oneIn(3) ? Integer.toString(dice.between(-200, 200)) : dice.integer();
    }

    private static String scoreBound(Dice dice) {
        return dice.pick("", "", "(") + (dice.oneIn(4) ? dice.pick("-inf", "+inf") : score(dice));
    }

    private static String score(Dice dice) {
        return dice.oneIn(25) ? dice.pick("x", "nan", "1.5x", "1 ", "1e", "inf", "-inf", "-0") : validScore(dice);
    }

    private static String validScore(Dice dice) {
        return switch (dice.between(0, 39)) {
            case 0 -> Double.toString(Math.scalb(dice.between(-999_999, 999_999) / 7.0, dice.between(-90, 90)));
            case 1 -> dice.between(-99, 99) + "e" + dice.between(-30, 30);
            case 2 ->
                Long.toString(
                        (dice.pick(List.of(1L, -1L)) << dice.pick(List.of(7, 15, 31, 47, 62))) - dice.between(0, 1));
            case 3, 4, 5 -> dice.between(-20, 20) + "." + dice.between(0, 999);
            default -> Integer.toString(dice.between(-10, 30));
        };
    }

    private static String member(Dice dice) {
        if (dice.oneIn(30)) {
            return dice.oneIn(2) ? dice.value() : "m".repeat(dice.pick(List.of(64, 65, 254, 255)));
        }
        return shortMember(dice);
    }

    private static String shortMember(Dice dice) {
        return dice.oneIn(8) ? dice.integer() : "m" + dice.between(0, dice.oneIn(3) ? 900 : 20);
    }

    /** Redis pads the scores of a large set to 17 digits in a scan, so they are compared as numbers. */
    private static List<Map.Entry<String, Double>> scanned(Reply pairs) {
        return pairs.elements().stream()
                .map(pair -> Map.entry(
                        pair.elements().getFirst().octets(),
                        Double.valueOf(pair.elements().getLast().text().replace("inf", "Infinity"))))
                .sorted(Comparator.comparing(Map.Entry::getKey))
                .toList();
    }
}
