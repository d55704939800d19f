package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The hash commands that came after Redis 7.2, in the forms on which Redis and Valkey agree. Valkey also takes repeated
 * and combined options, which Redis refuses.
 */
final class HashExpiryFamily implements Family {
    private static final List<String> USUAL_FIELDS =
            IntStream.range(0, 12).mapToObj(number -> "f" + number).toList();

    @Override
    public List<String> commands() {
        return List.of("""
                HSET HSET HSET HSETEX HSETEX HSETEX HEXPIRE HPEXPIRE HEXPIREAT HPEXPIREAT HTTL HPTTL HEXPIRETIME
                HPEXPIRETIME HPERSIST HGETEX HGETEX HGETDEL HINCRBY HSCAN COPY RENAME""".split("\\s"));
    }

    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = HashFamily.key(dice);
        TimeUnit unit = command.startsWith("HP") ? TimeUnit.MILLISECONDS : TimeUnit.SECONDS;
        List<String> fields = list(dice, () -> HashFamily.field(dice, key));
        List<String> condition = dice.several(0, 1, () -> dice.option("NX", "XX", "GT", "LT"));
        switch (command) {
            case "HSET" -> HashFamily.set(command, key, dice, script);
            case "HEXPIRE", "HPEXPIRE" ->
                script.add(command, key, dice.deadlines().duration(unit), condition, fields);
            case "HEXPIREAT", "HPEXPIREAT" ->
                script.add(command, key, dice.deadlines().pointInTime(unit), condition, fields);
            case "HTTL", "HPTTL" ->
                script.add(Command.of(command, key, fields).comparedBy(each(Agreement.duration(unit))));
            case "HEXPIRETIME", "HPEXPIRETIME" ->
                script.add(Command.of(command, key, fields).comparedBy(each(Agreement.deadline(unit))));
            case "HPERSIST", "HGETDEL" -> script.add(command, key, fields);
            case "HGETEX" -> script.add(command, key, option(dice, "PERSIST"), fields);
            case "HSETEX" ->
                script.add(
                        command,
                        key,
                        dice.oneIn(3) ? List.of(dice.option("FNX", "FXX")) : List.of(),
                        option(dice, "KEEPTTL"),
                        list(dice, () -> List.of(HashFamily.field(dice, key), HashFamily.value(dice, key))));
            case "HINCRBY" -> script.add(command, key, HashFamily.field(dice, key), dice.integer());
            case "HSCAN" ->
                script.add(Command.of(command, key, 0, "COUNT", 50, dice.anyCase("NOVALUES"))
                        .through(Dialogue.fullScan(2, 1)));
            case "COPY" -> script.add(command, HashFamily.key(dice), key, "REPLACE");
            case "RENAME" -> script.add(command, HashFamily.key(dice), key);
            default -> throw new IllegalArgumentException(command);
        }
        // The comparison of all data does not see the deadlines of fields.
        if (dice.oneIn(2)) {
            script.add(Command.of("HPEXPIRETIME", key, "FIELDS", USUAL_FIELDS.size(), USUAL_FIELDS)
                    .comparedBy(each(Agreement.deadline(TimeUnit.MILLISECONDS))));
        }
    }

    private static List<String> list(Dice dice, Supplier<?> item) {
        int count = dice.between(1, 4);
        return Command.flatten(List.of(
                dice.anyCase("FIELDS"), dice.oneIn(20) ? dice.integer() : count, dice.several(count, count, item)));
    }

    private static List<String> option(Dice dice, String flag) {
        return switch (dice.between(0, 5)) {
            case 0 -> List.of(dice.anyCase("EX"), dice.deadlines().duration(TimeUnit.SECONDS));
            case 1 -> List.of(dice.anyCase("PX"), dice.deadlines().duration(TimeUnit.MILLISECONDS));
            case 2 -> List.of(dice.anyCase("EXAT"), dice.deadlines().pointInTime(TimeUnit.SECONDS));
            case 3 -> List.of(dice.anyCase("PXAT"), dice.deadlines().pointInTime(TimeUnit.MILLISECONDS));
            case 4 -> List.of(dice.option(flag));
            default -> List.of();
        };
    }

    private static Agreement each(Agreement agreement) {
        return (expected, actual, skewMillis) -> {
            List<Reply> left = expected.elements();
            List<Reply> right = actual.elements();
            return left.size() == right.size()
                    && IntStream.range(0, left.size())
                            .allMatch(i -> left.get(i).equals(right.get(i))
                                    || agreement.holds(left.get(i), right.get(i), skewMillis));
        };
    }
}
