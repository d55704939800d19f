package dev.cinnabar.differential;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests the differential test, with Redis in Cinnabar's place: it passes a right server and fails a wrong one. */
class OraclesIT {
    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    /** Redis 7.0 can only stand in for families whose commands it has. */
    static Stream<Scenario> scenarios() {
        return Scenario.chosen().stream()
                .map(scenario -> scenario.only(Family::isInRedis70))
                .filter(scenario -> !scenario.families().isEmpty());
    }

    @ParameterizedTest(name = "{0}", allowZeroInvocations = true)
    @MethodSource("scenarios")
    void redisAgreesWithValkeyButForTheKnownDifferences(Scenario scenario) {
        new Run(scenario).compare(VALKEY, REDIS);
    }

    @ParameterizedTest
    @MethodSource("dev.cinnabar.differential.Family#all")
    void everyCommandIsAlsoGeneratedInAFormThatSucceeds(Family family) {
        try (var twin = ServerProcess.valkey()) {
            var run = new Run(scenario(family, 5000));
            run.compare(VALKEY, twin);
            assertThat(run.succeeded()).containsAll(family.commands());
        }
    }

    @Test
    void aWrongReplyFailsWithTheSeedAndTheCommandsBeforeIt() {
        try (var wrong = ServerProcess.redis("--rename-command", "SUBSTR", "")) {
            assertThatThrownBy(() -> new Run(scenario(new StringFamily(), 5000)).compare(VALKEY, wrong))
                    .hasMessageContainingAll("unknown command", "-Ddifferential.seed=7", " -> ");
        }
    }

    @Test
    void aWrongValueBehindEqualRepliesFails() {
        var calls = new AtomicLong();
        var family = new Silent((_, client) -> client.call("SET", "k", calls.incrementAndGet()));
        assertThatThrownBy(() -> new Run(scenario(family, 1)).compare(VALKEY, REDIS))
                .hasMessageContaining("The replies to GET k differ");
    }

    @Test
    void aDeadlineThatIsOffByAMillisecondFails() {
        var deadline = new AtomicLong(Deadlines.FIRST_ABSOLUTE_MILLIS);
        var family = new Silent((_, client) -> client.call("SET", "k", "v", "PXAT", deadline.incrementAndGet()));
        assertThatThrownBy(() -> new Run(scenario(family, 1)).compare(VALKEY, REDIS))
                .hasMessageContaining("The replies to PEXPIRETIME k differ");
    }

    @Test
    void toleranceEndsAtTheSkewAndNeverHidesAMissingExpiry() {
        Agreement agreement = Agreement.duration(MILLISECONDS);
        assertThat(agreement.holds(new Reply.Int(1000), new Reply.Int(1021), 10))
                .isTrue();
        assertThat(agreement.holds(new Reply.Int(1000), new Reply.Int(1022), 10))
                .isFalse();
        assertThat(agreement.holds(new Reply.Int(-1), new Reply.Int(-2), 10)).isFalse();
    }

    @Test
    void everyKnownDifferenceIsDocumented() throws IOException {
        String page = Files.readString(Locations.repository().resolve("docs/compatibility.md"));
        assertThat(KnownDifference.values())
                .allSatisfy(difference -> assertThat(page).contains("\n| " + difference.heading));
    }

    private static Scenario scenario(Family family, int length) {
        return new Scenario(family.name(), List.of(family), 7, 3, true, length);
    }

    /** Writes something else to each server, and gets OK from both. */
    private record Silent(Dialogue write) implements Family {
        @Override
        public List<String> commands() {
            return List.of("SET");
        }

        @Override
        public void generate(String command, Dice dice, Script script) {
            script.add(Command.of(command).through(write));
        }
    }
}
