package dev.cinnabar.differential;

import java.util.List;

final class BitmapFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of(
                "SET SETBIT SETBIT GETBIT BITCOUNT BITPOS BITPOS BITOP BITFIELD BITFIELD BITFIELD_RO".split(" "));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = dice.key("bits");
        switch (command) {
            case "SET" -> script.add(command, key, content(dice));
            case "SETBIT" -> script.add(command, key, offset(dice), bit(dice));
            case "GETBIT" -> script.add(command, key, offset(dice));
            case "BITCOUNT" -> script.add(command, key, range(dice));
            case "BITPOS" -> script.add(command, key, bit(dice), range(dice));
            case "BITOP" ->
                script.add(
                        command,
                        dice.option("AND", "OR", "XOR", "NOT"),
                        key,
                        dice.several(1, dice.oneIn(2) ? 1 : 4, () -> dice.key("bits")));
            case "BITFIELD" -> script.add(command, key, dice.several(0, 5, () -> step(dice)));
            case "BITFIELD_RO" ->
                script.add(command, key, dice.several(0, 3, () -> dice.oneIn(8) ? step(dice) : get(dice)));
            default -> throw new IllegalArgumentException(command);
        }
    }

    /** Often a long run of equal bits, which a search has to cross. */
    private static String content(Dice dice) {
        return dice.oneIn(3)
                ? dice.value()
                : dice.pick("\0", "\u00ff").repeat(dice.between(0, 40)) + dice.binary(dice.between(0, 2));
    }

    private static List<String> range(Dice dice) {
        return List.of(index(dice), index(dice), dice.option("BYTE", "BIT", "BIT"))
                .subList(0, dice.pick(List.of(0, 1, 2, 2, 3, 3, 3)));
    }

    private static String index(Dice dice) {
        return dice.oneIn(2) ? dice.integer() : Integer.toString(dice.between(-350, 350));
    }

    private static String bit(Dice dice) {
        return dice.oneIn(15) ? dice.integer() : dice.pick("0", "1");
    }

    private static String offset(Dice dice) {
        if (dice.oneIn(25)) {
            return dice.oneIn(2) ? dice.notAnInteger() : dice.pick("-1", "4294967296", "#", "#-1", "#4294967296");
        }
        return Integer.toString(dice.between(0, dice.oneIn(20) ? 300_000 : 200));
    }

    private static List<String> step(Dice dice) {
        return switch (dice.between(0, 3)) {
            case 0 -> get(dice);
            case 1 -> List.of(dice.anyCase("OVERFLOW"), dice.option("WRAP", "SAT", "FAIL"));
            default -> List.of(dice.option("SET", "INCRBY"), type(dice), place(dice), dice.integer());
        };
    }

    private static List<String> get(Dice dice) {
        return List.of(dice.anyCase("GET"), type(dice), place(dice));
    }

    private static String place(Dice dice) {
        return dice.oneIn(3) ? "#" + dice.between(0, 6) : offset(dice);
    }

    private static String type(Dice dice) {
        if (dice.oneIn(25)) {
            return dice.pick("u64", "i65", "i0", "u", "", "x8", "i-1", "u08", "I8", "U8");
        }
        return dice.oneIn(3)
                ? dice.pick("i64", "u63", "i1", "u1", "i8", "u8")
                : dice.pick("i", "u") + dice.between(1, 63);
    }
}
