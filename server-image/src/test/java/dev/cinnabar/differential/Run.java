package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.differential.Comparison.Pair;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Plays one scenario on two servers, starting from no data. */
final class Run {
    private static final int DATABASES = 16;
    private static final int COMMANDS_BETWEEN_DATA_CHECKS = 1000;
    private static final int LONGEST_PIPELINE = 100;

    private record Choice(Family family, String command) {}

    private final Scenario scenario;
    private final Dice dice;
    private final List<Choice> choices = new ArrayList<>();
    private final Map<String, Function<String, Command>> readers = new HashMap<>();
    private final Comparison comparison = new Comparison();
    private final Set<String> succeeded = new HashSet<>();
    private int played;

    Run(Scenario scenario) {
        this.scenario = scenario;
        dice = new Dice(scenario.diceSeed());
        for (Family family : scenario.families()) {
            family.commands().forEach(command -> choices.add(new Choice(family, command)));
        }
        Family.all().forEach(family -> readers.putAll(family.readers()));
    }

    void compare(ServerProcess oracle, ServerProcess subject) {
        try (var players = new Pair(oracle.connect(), subject.connect());
                var inspectors = new Pair(oracle.connect(), subject.connect())) {
            inspect(inspectors, Command.of("FLUSHALL"));
            for (Family family : scenario.families()) {
                family.settings()
                        .forEach((name, value) -> inspect(inspectors, Command.of("CONFIG", "SET", name, value)));
            }
            for (var client : List.of(players.oracle(), players.subject())) {
                assertThat(client.call("HELLO", scenario.protocol()).elements())
                        .containsSequence(Reply.bulk("proto"), new Reply.Int(scenario.protocol()));
            }
            while (played < scenario.length()) {
                int nextCheck = Math.min(played + COMMANDS_BETWEEN_DATA_CHECKS, scenario.length());
                while (played < nextCheck) {
                    playBatch(players);
                }
                compareData(inspectors);
            }
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "%s\nAfter about %d commands of %s. Repeat with %s\nThe commands before it:\n%s"
                            .formatted(
                                    e.getMessage(),
                                    played,
                                    scenario,
                                    scenario.properties(),
                                    comparison.recentCommands()),
                    e);
        }
    }

    /** The commands that the oracle carried out at least once, which shows that a generator makes more than errors. */
    Set<String> succeeded() {
        return succeeded;
    }

    private void playBatch(Pair players) {
        var script = new Script(dice);
        for (int left = dice.between(1, LONGEST_PIPELINE); left > 0; left--) {
            Choice choice = dice.pick(choices);
            choice.family().generate(choice.command(), dice, script);
        }
        if (scenario.pipelined()) {
            play(players, script.commands());
        } else {
            script.commands().forEach(command -> play(players, List.of(command)));
        }
    }

    private void play(Pair players, List<Command> commands) {
        List<Reply> replies = comparison.run(players, commands, true);
        for (int i = 0; i < commands.size(); i++) {
            if (!replies.get(i).isError()) {
                succeeded.add(commands.get(i).name());
            }
        }
        played += commands.size();
    }

    private void compareData(Pair inspectors) {
        for (int database = 0; database < DATABASES; database++) {
            inspect(inspectors, Command.of("SELECT", database));
            inspect(inspectors, Command.of("DBSIZE"));
            List<String> keys =
                    inspect(inspectors, Command.of("KEYS", "*").comparedBy(Agreement.anyOrder(1))).elements().stream()
                            .map(Reply::octets)
                            .sorted()
                            .toList();
            List<Reply> types = comparison.run(
                    inspectors,
                    keys.stream().map(key -> Command.of("TYPE", key)).toList(),
                    false);
            var reads = new ArrayList<Command>();
            for (int i = 0; i < keys.size(); i++) {
                String type = types.get(i).text();
                assertThat(readers).as("readers that the families declare").containsKey(type);
                reads.add(readers.get(type).apply(keys.get(i)));
                reads.add(Command.of("PEXPIRETIME", keys.get(i)).comparedBy(Agreement.deadline(MILLISECONDS)));
            }
            comparison.run(inspectors, reads, false);
        }
    }

    private Reply inspect(Pair inspectors, Command command) {
        return comparison.run(inspectors, List.of(command), false).getFirst();
    }
}
