package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.cinnabar.harness.Reply;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The commands that work on a key of any type. */
final class KeyFamily implements Family {
    /** Idle time counts from a key's last use, by a clock that each server advances at its own pace. */
    private static final Agreement ANY_IDLE_TIME = (expected, actual, _) ->
            expected instanceof Reply.Int && actual instanceof Reply.Int(long seconds) && seconds >= 0;

    @Override
    public List<String> commands() {
        return List.of("""
                MSET MSET MSET DEL UNLINK EXISTS TOUCH TYPE RENAME RENAMENX COPY MOVE KEYS SCAN RANDOMKEY OBJECT
                EXPIRE PEXPIRE EXPIREAT PEXPIREAT PERSIST TTL PTTL EXPIRETIME PEXPIRETIME""".split("\\s"));
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = dice.key();
        TimeUnit unit = command.startsWith("P") ? MILLISECONDS : SECONDS;
        switch (command) {
            case "MSET" -> script.add(command, dice.several(1, 3, () -> List.of(dice.key(), dice.value())));
            case "DEL", "UNLINK", "EXISTS", "TOUCH" -> script.add(command, dice.several(1, 3, dice::key));
            case "TYPE", "PERSIST" -> script.add(command, key);
            case "RENAME", "RENAMENX" -> script.add(command, key, dice.key());
            case "COPY" -> script.add(command, key, dice.key(), dice.several(0, 2, () -> copyOption(dice)));
            case "MOVE" -> script.add(command, key, ServerFamily.database(dice));
            case "EXPIRE", "PEXPIRE" ->
                script.add(command, key, dice.deadlines().duration(unit), conditions(dice));
            case "EXPIREAT", "PEXPIREAT" ->
                script.add(command, key, dice.deadlines().pointInTime(unit), conditions(dice));
            case "TTL", "PTTL" -> script.add(Command.of(command, key).comparedBy(Agreement.duration(unit)));
            case "EXPIRETIME", "PEXPIRETIME" ->
                script.add(Command.of(command, key).comparedBy(Agreement.deadline(unit)));
            case "KEYS" -> script.add(Command.of(command, dice.pattern()).comparedBy(Agreement.anyOrder(1)));
            case "RANDOMKEY" -> script.add(Command.of(command).through(Dialogue.membership("EXISTS")));
            case "SCAN" -> script.add(scan(dice));
            case "OBJECT" -> script.add(object(dice, key));
            default -> throw new IllegalArgumentException(command);
        }
    }

    private static List<String> conditions(Dice dice) {
        return dice.several(0, dice.oneIn(3) ? 3 : 1, () -> dice.option("NX", "XX", "GT", "LT"));
    }

    private static List<String> copyOption(Dice dice) {
        return dice.oneIn(2)
                ? List.of(dice.option("REPLACE"))
                : List.of(dice.anyCase("DB"), ServerFamily.database(dice));
    }

    private static Command scan(Dice dice) {
        String cursor = dice.oneIn(20) ? dice.pick("x", "1.5", "0 ", "18446744073709551616") : "0";
        List<String> options = dice.several(0, 3, () -> switch (dice.between(0, 3)) {
            case 0, 1 -> List.of(dice.option("MATCH"), dice.pattern());
            case 2 -> List.of(dice.option("COUNT"), dice.pick("1", "7", "100", "100000", "0", "-1", "x"));
            default -> List.of(dice.option("TYPE"), dice.option("string", "string", "list", "hash", "zset"));
        });
        return Command.of("SCAN", cursor, options).through(Dialogue.fullScan(1, 1));
    }

    private static Command object(Dice dice, String key) {
        return switch (dice.between(0, 9)) {
            case 0 -> Command.of("OBJECT", dice.anyCase("HELP")).comparedBy(Agreement.ANY_LINES);
            case 1 -> Command.of("OBJECT", dice.anyCase("IDLETIME"), key).comparedBy(ANY_IDLE_TIME);
            default -> Command.of("OBJECT", dice.option("ENCODING", "ENCODING", "ENCODING", "REFCOUNT", "FREQ"), key);
        };
    }
}
