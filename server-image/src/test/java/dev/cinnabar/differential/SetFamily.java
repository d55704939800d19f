package dev.cinnabar.differential;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

final class SetFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("""
                SADD SADD SADD SADD SREM SREM SMOVE SPOP SCARD SISMEMBER SMISMEMBER SMEMBERS SRANDMEMBER SSCAN
                SINTER SUNION SDIFF SINTERCARD SINTERSTORE SUNIONSTORE SDIFFSTORE""".split("\\s"));
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of("set", key -> Command.of("SMEMBERS", key).comparedBy(Agreement.anyOrder(1)));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = key(dice);
        Supplier<String> member = () -> member(dice, key);
        List<String> keys = dice.several(1, dice.oneIn(10) ? 12 : 3, () -> key(dice));
        switch (command) {
            case "SADD" -> {
                if (dice.oneIn(12)) {
                    script.addIntact(dice.pick("DEL", "UNLINK"), key);
                }
                script.add(command, key, dice.several(1, dice.oneIn(12) ? 600 : 6, member));
                encoding(key, script);
            }
            case "SREM" -> script.add(command, key, dice.several(1, dice.oneIn(12) ? 300 : 6, member));
            case "SMISMEMBER" -> script.add(command, key, dice.several(1, 6, member));
            case "SISMEMBER" -> script.add(command, key, member.get());
            case "SMOVE" -> script.add(command, key, key(dice), member.get());
            case "SCARD" -> script.add(command, key);
            case "SMEMBERS" -> script.add(Command.of(command, key).comparedBy(Agreement.anyOrder(1)));
            case "SPOP" -> script.add(Command.of(command, key, count(dice)).through(Draws.poppedAndReturned()));
            case "SRANDMEMBER" ->
                script.add(Command.of(command, key, count(dice)).through(Draws.from("SMEMBERS", 1)));
            case "SSCAN" ->
                script.add(Command.of(command, key, scanArguments(dice)).through(Dialogue.fullScan(2, 1)));
            case "SINTER", "SUNION", "SDIFF" ->
                script.add(Command.of(command, keys).comparedBy(Agreement.anyOrder(1)));
            case "SINTERCARD" ->
                script.add(
                        command,
                        dice.oneIn(8) ? dice.integer() : keys.size(),
                        keys,
                        dice.several(0, 2, () -> List.of(dice.option("LIMIT"), dice.integer())));
            case "SDIFFSTORE" -> {
                script.add(command, key, keys);
                // Valkey may leave a small difference in the encoding of its first set.
                script.addIntact("SUNIONSTORE", key, key);
            }
            case "SINTERSTORE", "SUNIONSTORE" -> {
                script.add(command, key, keys);
                encoding(key, script);
            }
            default -> throw new IllegalArgumentException(command);
        }
    }

    /** Redis 7.0 has no listpack for sets. */
    @Override
    public boolean isInRedis70() {
        return false;
    }

    private static void encoding(String key, Script script) {
        script.addIntact("OBJECT", "ENCODING", key);
    }

    /** A cursor and options. */
    static List<String> scanArguments(Dice dice) {
        return Command.flatten(List.of(
                dice.oneIn(20) ? dice.pick("x", "1.5", "18446744073709551616") : "0",
                dice.several(
                        0,
                        2,
                        () -> dice.oneIn(2)
                                ? List.of(dice.option("MATCH"), dice.pick("*", "*1*", "m?", "-*", dice.pattern()))
                                : List.of(dice.option("COUNT"), dice.pick("3", "50", "100000", "0", "-1", "x")))));
    }

    private static List<String> count(Dice dice) {
        return dice.several(0, 1, () -> Draws.count(dice));
    }

    private static String key(Dice dice) {
        return dice.key(dice.pick("integers", "words", "set"));
    }

    /** Keys named for integers or for words mostly keep the packed encoding for those. */
    private static String member(Dice dice, String key) {
        if (key.startsWith("set") && dice.oneIn(10)) {
            return dice.oneIn(2) ? dice.value() : "m".repeat(dice.between(63, 66));
        } else if (!key.startsWith("integers") && dice.oneIn(2)) {
            return dice.oneIn(10) ? dice.integer() : "m" + dice.between(0, 30);
        }
        int bits = dice.oneIn(40) ? dice.pick(List.of(15, 31, 63)) : 0;
        return Long.toString(((dice.oneIn(2) ? 1L : -1L) << bits) + dice.between(-5, dice.oneIn(3) ? 900 : 20));
    }
}
