package dev.cinnabar.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * SORT keeps to keys of its own, since three things are each server's choice: the order of a set, that of elements with
 * equal ALPHA weights, and the collation of text that is not letters and digits.
 */
final class SortFamily implements Family {
    private static final List<String> NUMBERS = List.of("-inf", "inf", "0", "-0", "1e2", "100", "1.5", "-2.25", ".5");

    @Override
    public List<String> commands() {
        return List.of("RPUSH SADD ZADD MSET HSET DEL SORT SORT SORT SORT_RO".split(" "));
    }

    /** Redis 7.0 has no packed lists to store. */
    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        boolean words = dice.oneIn(3);
        String kind = words ? ":words" : ":numbers";
        List<String> elements = dice.several(1, dice.oneIn(10) ? 200 : 5, () -> element(dice, words));
        String element = elements.getFirst();
        switch (command) {
            case "RPUSH" -> script.addIntact(command, "sort:list" + kind, elements);
            case "SADD" -> script.addIntact(command, "sort:set" + kind, elements);
            case "ZADD" ->
                script.addIntact(
                        command,
                        "sort:zset" + kind,
                        dice.several(1, 9, () -> List.of(dice.between(0, 5), element(dice, words))));
            case "MSET" -> script.addIntact(command, "sort:w:" + element + ":", element(dice, words && dice.oneIn(9)));
            case "HSET" -> script.addIntact(command, "sort:h:" + element, "f", element(dice, false));
            case "DEL" -> script.addIntact(command, "sort:" + dice.pick("list", "set", "zset") + kind);
            default -> sort(command, dice, script, dice.pick("list", "set", "zset"), kind);
        }
    }

    private static void sort(String command, Dice dice, Script script, String type, String kind) {
        var options = new ArrayList<Object>(dice.several(0, 2, () -> dice.option("ASC", "DESC", "DESC")));
        boolean stores = dice.oneIn(4);
        switch (dice.between(0, 5)) {
            case 0 -> options.add(dice.anyCase("ALPHA"));
            case 1, 2 -> options.add(List.of(dice.anyCase("BY"), dice.pick("sort:w:*:", "sort:h:*->f", "sort:h:*")));
            case 3 -> options.add(type.equals("set") && !stores ? List.of() : List.of("BY", dice.pick("nosort", "#")));
            default -> {}
        }
        if (dice.oneIn(2)) {
            options.add(List.of(dice.anyCase("LIMIT"), dice.integer(), dice.integer()));
        }
        options.add(dice.several(0, dice.oneIn(2) ? 0 : 3, () -> List.of(dice.anyCase("GET"), pattern(dice))));
        if (stores) {
            options.add(List.of(dice.anyCase("STORE"), dice.key()));
        }
        if (dice.oneIn(20)) {
            options.add(dice.pick("BY", "GET", "LIMIT", "STORE"));
        }
        script.addIntact(command, dice.oneIn(20) ? "sort:h:1" : "sort:" + type + kind, options);
    }

    private static String pattern(Dice dice) {
        return dice.pick(
                "#",
                "#",
                "plain",
                "sort:w:*:",
                "sort:w:*:*",
                "sort:w:*:->",
                "sort:w:*:->f",
                "sort:h:*->f",
                "sort:h:*->g");
    }

    private static String element(Dice dice, boolean word) {
        if (word) {
            return dice.pick("a", "b", "prefixed") + dice.text("ab", 3);
        }
        return dice.oneIn(4) ? dice.pick(NUMBERS) : Integer.toString(dice.between(-5, 30));
    }
}
