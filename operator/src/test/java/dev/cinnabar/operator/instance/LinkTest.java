package dev.cinnabar.operator.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.operator.instance.InstanceState.LockedOut;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.instance.InstanceState.Unreachable;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.settings.ConfigFile;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The wire, against a real Redis that starts from the files which the operator writes. */
class LinkTest {
    private static final Credentials CREDENTIALS = new Credentials("client-secret", "operator-secret");
    private static final String AWKWARD_TEXT = "a \"b\" \\x41 'c'\nport 1 # \u00e9 $HOME";
    private static final Link.Timing BRISK = new Link.Timing(Duration.ofMillis(20), Duration.ofSeconds(5));
    private static final Link.Timing NO_HEARTBEAT = new Link.Timing(Duration.ofHours(1), Duration.ofSeconds(5));

    private static Vertx vertx;
    private final AtomicInteger changes = new AtomicInteger();
    private OracleServer server;
    private Link link;

    @BeforeAll
    static void startVertx() {
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stopVertx() {
        vertx.close();
    }

    @BeforeEach
    void startServer(@TempDir Path folder) throws IOException {
        server = new OracleServer(
                folder,
                ConfigFile.render(Map.of("timeout", "77", "masteruser", AWKWARD_TEXT)) + CREDENTIALS.usersFile());
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(link).ifPresent(Link::close);
        server.close();
    }

    @Test
    void reportsWhatTheServerReadFromItsFile() {
        open(NO_HEARTBEAT, CREDENTIALS);

        Reachable engine = awaitState(Reachable.class, _ -> true);
        assertThat(engine.primary()).isTrue();
        assertThat(engine.runId()).hasSize(40);
        assertThat(engine.settings()).containsEntry("timeout", "77").containsEntry("masteruser", AWKWARD_TEXT);
        assertThat(ConfigFile.parse(ConfigFile.render(Map.of("masteruser", AWKWARD_TEXT))))
                .containsOnly(entry("masteruser", AWKWARD_TEXT));
    }

    @Test
    void aRefusedOrAlteredValueHoldsUpNoOther() {
        open(NO_HEARTBEAT, CREDENTIALS);
        awaitState(Reachable.class, _ -> true);

        link.order(new Orders(Map.of(), new TreeMap<>(Map.of("hz", "9999", "loglevel", "loud", "timeout", "5"))));

        Reachable engine = awaitState(
                Reachable.class, state -> state.settings().get("timeout").equals("5"));
        assertThat(engine.settingRefusals()).containsOnlyKeys("hz", "loglevel");
        assertThat(engine.settingRefusals().get("hz").cause()).isEqualTo("it uses 500 instead");
        assertThat(engine.settingRefusals().get("loglevel").cause()).startsWith("ERR CONFIG SET failed");
    }

    @Test
    void noticesABreakWithoutWaitingForAHeartbeat() {
        open(NO_HEARTBEAT, CREDENTIALS);
        awaitState(Reachable.class, _ -> true);

        server.close();

        awaitState(Unreachable.class, _ -> changes.get() == 3);
    }

    @Test
    void followsAServerThroughARestart() throws IOException {
        open(BRISK, CREDENTIALS);
        String first = awaitState(Reachable.class, _ -> true).runId();
        server.close();
        awaitState(Unreachable.class, _ -> true);

        server.start();

        assertThat(awaitState(Reachable.class, _ -> true).runId()).isNotEqualTo(first);
    }

    @Test
    void aFrozenServerIsUnreachableUntilItThaws() throws IOException {
        open(new Link.Timing(Duration.ofMillis(20), Duration.ofMillis(500)), CREDENTIALS);
        awaitState(Reachable.class, _ -> true);

        server.signal("STOP");
        awaitState(Unreachable.class, Unreachable::silent);
        server.signal("CONT");

        awaitState(Reachable.class, _ -> true);
    }

    @Test
    void heartbeatsAreSilentUntilSomethingDrifts() throws IOException {
        open(BRISK, CREDENTIALS);
        await().until(() ->
                asOperator("INFO commandstats").matches("(?s).*cmdstat_config\\|get:calls=([3-9]|\\d\\d+),.*"));
        assertThat(changes).hasValue(1);

        asOperator("CONFIG SET timeout 1000");

        awaitState(Reachable.class, state -> state.settings().get("timeout").equals("1000"));
    }

    @Test
    void aWrongPasswordIsToldFromAnOutage() {
        open(BRISK, new Credentials("client-secret", "guess"));

        awaitState(LockedOut.class, _ -> true);
    }

    @Test
    void theStandingConnectionCanChangeItsOwnPassword() throws IOException {
        open(BRISK, CREDENTIALS);
        awaitState(Reachable.class, _ -> true);
        Credentials next = new Credentials("new-client", "new-operator");

        link.reconnectWith(endpoint(next));
        link.order(new Orders(next.users(), Map.of()));
        awaitState(Reachable.class, state -> state.users().equals(next.users()));
        assertThat(server.call("default", "new-client", "PING")).isEqualTo("PONG");
        assertThat(server.call(
                        Credentials.OPERATOR_USER, "new-operator", "CLIENT KILL USER " + Credentials.OPERATOR_USER))
                .isEqualTo("1");

        awaitState(Reachable.class, state -> state.users().isEmpty());
    }

    @Test
    void closingEndsTheConnection() throws IOException {
        open(NO_HEARTBEAT, CREDENTIALS);
        awaitState(Reachable.class, _ -> true);
        assertThat(asOperator("CLIENT LIST")).contains("name=cinnabar-operator");

        link.close();

        await().until(() -> !asOperator("CLIENT LIST").contains("name=cinnabar-operator"));
    }

    @Test
    void clientsCanUseTheServerButNotRunIt() throws IOException {
        for (String allowed : List.of(
                "SET a b",
                "KEYS *",
                "FLUSHALL",
                "INFO",
                "CONFIG GET maxmemory-policy",
                "CLIENT LIST",
                "PUBLISH a b",
                "EVAL return(1) 0")) {
            assertThat(server.call("default", "client-secret", allowed))
                    .as(allowed)
                    .isNotEmpty()
                    .doesNotContain("NOPERM", "NOAUTH");
        }
        for (String refused : List.of(
                "SHUTDOWN",
                "CONFIG SET maxmemory 0",
                "ACL SETUSER default +@all",
                "REPLICAOF NO ONE",
                "CLIENT KILL USER cinnabar-operator")) {
            assertThat(server.call("default", "client-secret", refused))
                    .as(refused)
                    .startsWith("NOPERM");
        }
    }

    private void open(Link.Timing timing, Credentials credentials) {
        link = Link.open(vertx, endpoint(credentials), timing, changes::incrementAndGet);
    }

    private Endpoint endpoint(Credentials credentials) {
        return new Endpoint("127.0.0.1", server.port(), Credentials.OPERATOR_USER, credentials.operatorPassword());
    }

    private String asOperator(String command) throws IOException {
        return server.call(Credentials.OPERATOR_USER, CREDENTIALS.operatorPassword(), command);
    }

    private <T extends InstanceState> T awaitState(Class<T> kind, Predicate<T> condition) {
        return kind.cast(
                await().until(link::state, state -> kind.isInstance(state) && condition.test(kind.cast(state))));
    }
}
