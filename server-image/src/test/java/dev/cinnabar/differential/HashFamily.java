package dev.cinnabar.differential;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

final class HashFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("""
                HSET HSET HSET HMSET HSETNX HDEL HDEL HGET HMGET HEXISTS HSTRLEN HLEN HKEYS HVALS HGETALL HINCRBY
                HINCRBYFLOAT HRANDFIELD HSCAN""".split("\\s"));
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of("hash", key -> Command.of("HGETALL", key).comparedBy(Agreement.anyOrder(2)));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = key(dice);
        switch (command) {
            case "HSET", "HMSET" -> set(command, key, dice, script);
            case "HSETNX" -> script.add(command, key, field(dice, key), value(dice, key));
            case "HDEL", "HMGET" ->
                script.add(command, key, dice.several(1, dice.oneIn(15) ? 300 : 4, () -> field(dice, key)));
            case "HGET", "HEXISTS", "HSTRLEN" -> script.add(command, key, field(dice, key));
            case "HLEN" -> script.add(command, key);
            case "HKEYS", "HVALS" -> script.add(Command.of(command, key).comparedBy(Agreement.anyOrder(1)));
            case "HGETALL" -> script.add(Command.of(command, key).comparedBy(Agreement.anyOrder(2)));
            case "HINCRBY" -> script.add(command, key, field(dice, key), dice.integer());
            case "HINCRBYFLOAT" -> script.add(command, key, field(dice, key), dice.decimal());
            case "HRANDFIELD" ->
                script.add(Command.of(command, key, sample(dice)).through(Draws.from("HGETALL", 2)));
            case "HSCAN" ->
                script.add(
                        Command.of(command, key, SetFamily.scanArguments(dice)).through(Dialogue.fullScan(2, 2)));
            default -> throw new IllegalArgumentException(command);
        }
    }

    /** Redis 7.0 does not yet convert a hash by the number of fields that a command brings. */
    @Override
    public boolean isInRedis70() {
        return false;
    }

    /** Keys named "packed" get only short strings, so that it is their size that converts them. */
    static String key(Dice dice) {
        return dice.key(dice.pick("packed", "hash"));
    }

    static String field(Dice dice, String key) {
        return !key.startsWith("packed") && dice.oneIn(30) ? dice.value() : "f" + dice.between(0, 11);
    }

    static String value(Dice dice, String key) {
        if (!key.startsWith("packed") && dice.oneIn(6)) {
            return dice.oneIn(2) ? dice.value() : "v".repeat(dice.pick(List.of(64, 65, 126, 127, 128)));
        }
        return dice.oneIn(2) ? dice.integer() : dice.text("abc", 20);
    }

    static void set(String command, String key, Dice dice, Script script) {
        if (dice.oneIn(10)) {
            script.addIntact(dice.pick("DEL", "UNLINK"), key);
        }
        boolean many = dice.oneIn(12);
        script.add(
                command,
                key,
                dice.several(
                        1,
                        many ? 600 : 5,
                        () -> List.of(many ? "f" + dice.between(0, 999) : field(dice, key), value(dice, key))));
        script.addIntact("OBJECT", "ENCODING", key);
    }

    private static List<String> sample(Dice dice) {
        return List.of(Draws.count(dice), dice.option("WITHVALUES")).subList(0, dice.between(0, 2));
    }
}
