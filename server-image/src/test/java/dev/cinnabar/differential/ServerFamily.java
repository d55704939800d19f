package dev.cinnabar.differential;

import java.util.List;

/** The commands on connections and whole databases. */
final class ServerFamily implements Family {
    private static final String UNKNOWN = "NO-SUCH-COMMAND";

    @Override
    public List<String> commands() {
        return List.of("SET", "PING", "ECHO", "SELECT", "SWAPDB", "DBSIZE", "FLUSHDB", "FLUSHALL", "CLIENT");
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        switch (command) {
            case "SET" -> script.add(command, dice.key(), dice.value());
            case "PING" -> script.add(dice.oneIn(4) ? UNKNOWN : command, dice.several(0, 2, dice::value));
            case "ECHO" -> script.add(command, dice.value());
            case "SELECT" -> script.add(command, database(dice));
            case "SWAPDB" -> script.add(command, database(dice), database(dice));
            case "DBSIZE" -> script.add(command);
            case "FLUSHDB", "FLUSHALL" -> {
                // Frequent flushes would leave the other families with nothing but missing keys.
                if (dice.oneIn(15)) {
                    script.addIntact(command, dice.several(0, 1, () -> dice.anyCase(dice.pick("SYNC", "ASYNC"))));
                } else {
                    script.addIntact(command, dice.oneIn(2) ? "bogus" : List.of("SYNC", "ASYNC"));
                }
            }
            case "CLIENT" -> {
                if (dice.oneIn(2)) {
                    script.add(command, dice.option("GETNAME"));
                } else {
                    script.add(command, dice.option("SETNAME"), dice.text("abcXYZ-:~! \n\u00e9", 5));
                }
            }
            default -> throw new IllegalArgumentException(command);
        }
    }

    static String database(Dice dice) {
        return dice.oneIn(6)
                ? dice.pick("-1", "16", "2147483648", dice.notAnInteger())
                : dice.pick("0", "0", "0", "0", "1", "1", "15");
    }
}
