package dev.cinnabar.differential;

import java.util.List;

/** Transactions, with commands that fail when they are queued and when they run. */
final class TransactionFamily implements Family {
    @Override
    public List<String> commands() {
        return List.of("MULTI");
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        boolean watches = dice.oneIn(2);
        if (watches) {
            script.addIntact("WATCH", dice.key(), dice.key());
            script.addIntact("SET", dice.key(), dice.value());
        }
        if (dice.oneIn(10)) {
            script.addIntact(dice.pick("UNWATCH", "EXEC", "DISCARD"));
        }
        script.addIntact(command);
        for (int i = dice.between(0, 5); i > 0; i--) {
            switch (dice.pick("SET", "GET", "INCR", "DEL", "UNWATCH")) {
                case "SET" -> script.add("SET", dice.key(), dice.value());
                case "GET" -> script.add("GET", dice.key());
                case "INCR" -> script.add("INCR", dice.key());
                case "DEL" -> script.add("DEL", dice.key());
                default -> script.addIntact(dice.oneIn(5) ? "NO-SUCH-COMMAND" : "UNWATCH");
            }
        }
        script.addIntact(dice.oneIn(8) ? "DISCARD" : "EXEC");
    }
}
