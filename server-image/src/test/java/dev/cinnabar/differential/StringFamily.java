package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

final class StringFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("""
                SET SET SET SET SETNX SETEX PSETEX GETSET MSET MSETNX GET MGET GETDEL GETEX GETEX APPEND STRLEN
                SETRANGE GETRANGE SUBSTR INCR DECR INCRBY DECRBY INCRBYFLOAT LCS""".split("\\s"));
    }

    @Override
    public Map<String, Function<String, Command>> readers() {
        return Map.of("string", key -> Command.of("GET", key));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = dice.key();
        switch (command) {
            case "GET", "GETDEL", "STRLEN" -> script.add(command, key);
            case "SETNX", "GETSET", "APPEND" -> script.add(command, key, dice.value());
            case "SETEX" -> script.add(command, key, dice.deadlines().duration(SECONDS), dice.value());
            case "PSETEX" -> script.add(command, key, dice.deadlines().duration(MILLISECONDS), dice.value());
            case "MGET" -> script.add(command, dice.several(1, 6, dice::key));
            case "MSET", "MSETNX" -> script.add(command, dice.several(1, 4, () -> List.of(dice.key(), dice.value())));
            case "GETRANGE", "SUBSTR" -> script.add(command, key, dice.integer(), dice.integer());
            case "SETRANGE" -> script.add(command, key, dice.integer(), dice.value());
            case "INCR", "DECR" -> script.add(command, dice.key("counter"));
            case "INCRBY", "DECRBY" -> script.add(command, dice.key("counter"), dice.integer());
            case "INCRBYFLOAT" -> script.add(command, dice.key("float"), dice.decimal());
            case "GETEX" -> script.add(command, key, dice.several(0, 2, () -> option(dice, "PERSIST")));
            case "SET" -> {
                script.add(command, key, dice.value(), dice.several(0, 3, () -> setOption(dice)));
                // A key that is born expired counts in DBSIZE until a server happens to notice it.
                script.addIntact("EXISTS", key);
            }
            case "LCS" -> longestCommonSubsequence(dice, script);
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static List<String> setOption(Dice dice) {
        return dice.oneIn(3) ? option(dice, "KEEPTTL") : List.of(dice.option("NX", "XX", "GET"));
    }

    private static List<String> option(Dice dice, String flag) {
        return switch (dice.between(0, 5)) {
            case 0 -> List.of(dice.anyCase("EX"), dice.deadlines().duration(SECONDS));
            case 1 -> List.of(dice.anyCase("PX"), dice.deadlines().duration(MILLISECONDS));
            case 2 -> List.of(dice.anyCase("EXAT"), dice.deadlines().pointInTime(SECONDS));
            case 3 -> List.of(dice.anyCase("PXAT"), dice.deadlines().pointInTime(MILLISECONDS));
            default -> List.of(dice.option(flag, flag, flag, flag, "PERSIST", "KEEPTTL", "NX"));
        };
    }

    /** The cost is the product of both lengths, so one side is always short. */
    private static void longestCommonSubsequence(Dice dice, Script script) {
        script.addIntact("MSET", "lcs:a", dice.text("abc", 24), "lcs:b", dice.text("abc1", 24));
        List<String> options = dice.several(
                0,
                3,
                () -> dice.oneIn(4)
                        ? List.of(dice.anyCase("MINMATCHLEN"), dice.oneIn(3) ? dice.integer() : dice.between(0, 3))
                        : dice.option("LEN", "IDX", "IDX", "IDX", "WITHMATCHLEN", "WITHMATCHLEN"));
        script.add("LCS", dice.oneIn(4) ? dice.key() : "lcs:a", "lcs:b", options);
    }
}
