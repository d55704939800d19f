package dev.cinnabar.differential;

import java.util.List;
import java.util.Map;

/**
 * HyperLogLogs, which must also be equal byte for byte. They live in keys of their own: servers may answer differently
 * once another family has written into one.
 */
final class HyperLogLogFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("PFADD", "PFADD", "PFADD", "PFCOUNT", "PFCOUNT", "PFMERGE", "GET", "DEL");
    }

    @Override
    public Map<String, String> settings() {
        return Map.of("hll-sparse-max-bytes", "3000");
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = key(dice);
        switch (command) {
            case "PFADD" -> {
                if (dice.oneIn(60)) {
                    script.addIntact("CONFIG", "SET", "hll-sparse-max-bytes", dice.pick("0", "200", "3000", "3000"));
                }
                script.add(command, key, dice.several(0, dice.oneIn(10) ? 400 : 4, () -> element(dice)));
            }
            case "PFCOUNT" -> script.add(command, dice.several(1, dice.oneIn(4) ? 3 : 1, () -> source(dice)));
            case "PFMERGE" -> script.add(command, key, dice.several(0, 2, () -> source(dice)));
            case "GET" -> script.addIntact(command, key);
            case "DEL" -> {
                script.addIntact(command, key);
                if (dice.oneIn(10)) {
                    script.addIntact("SET", key, dice.pick("", "12", "HYLL", "HYLL\0" + "x".repeat(20)));
                }
            }
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static String key(Dice dice) {
        return "hll:" + dice.between(0, 5);
    }

    private static String source(Dice dice) {
        return dice.oneIn(10) ? dice.key() : key(dice);
    }

    private static String element(Dice dice) {
        return dice.oneIn(3) ? dice.integer() : dice.binary(dice.between(0, 20));
    }
}
