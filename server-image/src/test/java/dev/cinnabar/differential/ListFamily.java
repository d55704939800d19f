package dev.cinnabar.differential;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Blocking commands run here only where they need not wait; {@code BlockingListsIT} has the rest. */
final class ListFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("""
                LPUSH LPUSH RPUSH RPUSH LPUSHX RPUSHX LPOP RPOP LLEN LINDEX LRANGE LPOS LSET LSET LINSERT LINSERT LREM
                LTRIM LMOVE RPOPLPUSH LMPOP BLPOP BRPOP BLMOVE BRPOPLPUSH BLMPOP OBJECT""".split("\\s"));
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of("list", key -> Command.of("LRANGE", key, 0, -1));
    }

    /** Redis 7.0 has no packed lists. */
    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = dice.key("list");
        switch (command) {
            case "LPUSH", "RPUSH", "LPUSHX", "RPUSHX" ->
                script.add(command, key, dice.several(1, dice.oneIn(5) ? 40 : 3, () -> element(dice)));
            case "LPOP", "RPOP" -> script.add(command, key, dice.several(0, 1, dice::integer));
            case "LLEN" -> script.add(command, key);
            case "LINDEX" -> script.add(command, key, dice.integer());
            case "LRANGE" -> script.add(command, key, dice.integer(), dice.integer());
            case "LPOS" -> script.add(command, key, common(dice), dice.several(0, 3, () -> searchOption(dice)));
            case "LSET" -> script.add(command, key, narrowIndex(dice), element(dice));
            case "LINSERT" -> script.add(command, key, dice.option("BEFORE", "AFTER"), common(dice), element(dice));
            case "LREM" -> script.add(command, key, dice.oneIn(2) ? dice.between(-2, 2) : dice.integer(), common(dice));
            case "LTRIM" -> trim(dice, script, key);
            case "LMOVE" -> script.add(command, key, dice.key("list"), end(dice), end(dice));
            case "RPOPLPUSH" -> script.add(command, key, dice.key("list"));
            case "LMPOP" -> script.add(command, multiPop(dice, key));
            case "OBJECT" -> script.add(command, "ENCODING", key);
            default -> blocking(command, dice, script, key);
        }
    }

    private static void blocking(String command, Dice dice, Script script, String key) {
        String timeout = dice.oneIn(5) ? dice.pick("-1", "x", "", "1e30", "nan") : dice.pick("0", "1", "0.5");
        script.addIntact("RPUSH", key, element(dice));
        switch (command) {
            case "BLPOP", "BRPOP" -> script.addIntact(command, keys(dice, key), timeout);
            case "BLMOVE" -> script.add(command, key, dice.key("list"), end(dice), end(dice), timeout);
            case "BRPOPLPUSH" -> script.add(command, key, dice.key("list"), timeout);
            case "BLMPOP" -> script.add(command, timeout, multiPop(dice, key));
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static void trim(Dice dice, Script script, String key) {
        if (dice.oneIn(4)) {
            script.add("LTRIM", key, dice.integer(), dice.integer());
        } else {
            script.add("LTRIM", key, dice.between(0, 3), dice.between(-4, -1));
        }
    }

    private static List<String> multiPop(Dice dice, String key) {
        List<String> keys = keys(dice, key);
        return Command.flatten(List.of(
                dice.oneIn(10) ? dice.integer() : keys.size(),
                keys,
                end(dice),
                dice.several(0, dice.oneIn(10) ? 2 : 1, () -> List.of(dice.option("COUNT"), dice.integer()))));
    }

    private static List<String> keys(Dice dice, String last) {
        return Command.flatten(List.of(dice.several(0, 2, () -> dice.key("list")), last));
    }

    private static List<String> searchOption(Dice dice) {
        return List.of(
                dice.option("RANK", "COUNT", "MAXLEN"),
                dice.oneIn(2) ? dice.integer() : Integer.toString(dice.between(-2, 3)));
    }

    /** Valkey's LSET drops all but the low 32 bits of its index. */
    private static String narrowIndex(Dice dice) {
        return dice.oneIn(10) ? dice.notAnInteger() : Integer.toString(dice.between(-40, 40));
    }

    private static String end(Dice dice) {
        return dice.option("LEFT", "RIGHT");
    }

    private static String element(Dice dice) {
        return dice.oneIn(3) ? dice.value() : common(dice);
    }

    private static String common(Dice dice) {
        return dice.pick("a", "b", "", "7", "07", "-5000", "x".repeat(200));
    }
}
