package dev.cinnabar.acl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What users mean for connections: logging in, changes of rules under way, the log, and the limits. */
class AclIT {
    private static ServerProcess server;
    private RespClient admin;
    private RespClient app;

    @BeforeAll
    static void start() {
        server = ServerProcess.cinnabar();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void connect() {
        admin = server.connect();
        app = server.connect();
        change("reset", "on", ">secret", "~*", "&*", "+@all");
        assertThat(app.call("HELLO", 2, "AUTH", "app", "secret").isError()).isFalse();
        admin.call("ACL", "LOG", "RESET");
        admin.call("CONFIG", "RESETSTAT");
    }

    @AfterEach
    void disconnect() {
        admin.close();
        app.close();
    }

    @Test
    void aRefusedRuleLeavesTheUserAsItWas() {
        Reply before = admin.call("ACL", "GETUSER", "app");
        assertThat(admin.call("ACL", "SETUSER", "app", "off", "-@all", "resetpass", "+nothing")
                        .error())
                .isEqualTo("ERR Error in ACL SETUSER modifier '+nothing': Unknown command or category name in ACL");
        assertThat(admin.call("ACL", "GETUSER", "app")).isEqualTo(before);
    }

    @Test
    void resetReturnsToTheDefaultUser() {
        change("-@all");
        assertThat(app.call("PING").error()).startsWith("NOPERM");
        app.call("RESET");
        assertThat(app.call("ACL", "WHOAMI").text()).isEqualTo("default");
    }

    @Test
    void requirepassIsTheDefaultUsersPassword() {
        String password = "p".repeat(10_000);
        admin.call("CONFIG", "SET", "requirepass", password);
        try (var late = server.connect()) {
            assertThat(late.call("PING").error()).startsWith("NOAUTH");
            assertThat(late.call("AUTH", password + "p").error()).startsWith("WRONGPASS");
            assertThat(late.call("AUTH", password)).isEqualTo(Reply.ok());
        } finally {
            assertThat(admin.call("CONFIG", "SET", "requirepass", "")).isEqualTo(Reply.ok());
        }
    }

    @Test
    void aQueuedCommandIsJudgedAgainAtExec() {
        app.call("MULTI");
        app.call("SET", "queued", "v");
        change("-set");
        assertThat(app.call("EXEC").elements().getFirst().error()).startsWith("NOPERM ACLs rules changed");
        assertThat(admin.call("EXISTS", "queued").integer()).isZero();
        assertThat(latestDenial()).containsSequence(Reply.bulk("context"), Reply.bulk("multi"));
    }

    @Test
    void aScriptMayDoOnlyWhatItsCallerMay() {
        change("resetkeys", "~mine:*");
        assertThat(app.call("EVAL", "return redis.call('SET', 'mine:1', 'v')", 0))
                .isEqualTo(Reply.ok());
        assertThat(app.call("EVAL", "return redis.call('SET', 'theirs', 'v')", 0)
                        .error())
                .startsWith("ERR ACL failure in script: No permissions to access a key");
        assertThat(admin.call("EXISTS", "theirs").integer()).isZero();
        assertThat(latestDenial()).containsSequence(Reply.bulk("context"), Reply.bulk("lua"));
    }

    @Test
    void aBlockedCommandIsJudgedAgainWhenItWakes() {
        app.send("BLPOP", "jobs", 0);
        app.flush();
        await().until(() -> admin.call("INFO", "clients").text().contains("blocked_clients:1"));
        change("resetkeys");
        admin.call("LPUSH", "jobs", "one");
        assertThat(app.read().error()).startsWith("NOPERM");
        assertThat(admin.call("LLEN", "jobs").integer()).isOne();
    }

    @Test
    void aSubscriberStaysUntilItLosesItsChannel() {
        app.call("SUBSCRIBE", "news:1");
        change("resetchannels", "&news:*");
        assertThat(admin.call("PUBLISH", "news:1", "m").integer()).isOne();
        assertThat(app.read().texts()).containsExactly("message", "news:1", "m");
        change("resetchannels", "&sport:*");
        assertThat(app.wasClosedByServer()).isTrue();
    }

    @Test
    void aClientThatDeletesItsOwnUserIsAnsweredFirst() {
        assertThat(app.call("ACL", "DELUSER", "app", "app", "nobody").integer()).isOne();
        assertThat(app.wasClosedByServer()).isTrue();
        assertThat(admin.call("CLIENT", "KILL", "USER", "app").error()).isEqualTo("ERR No such user 'app'");
    }

    @Test
    void denialsAreGroupedAndCounted() {
        change("resetkeys");
        app.call("AUTH", "app", "wrong");
        app.call("GET", "k");
        app.call("GET", "k");
        assertThat(admin.call("ACL", "LOG").elements()).hasSize(2);
        assertThat(latestDenial())
                .startsWith(Reply.bulk("count"), new Reply.Int(2), Reply.bulk("reason"), Reply.bulk("key"));
        assertThat(admin.call("INFO", "stats").text())
                .contains("acl_access_denied_auth:1\r", "acl_access_denied_key:2\r", "acl_access_denied_cmd:0\r");
    }

    @Test
    void passwordsFromGenpassHaveTheBitsAskedFor() {
        assertThat(app.call("ACL", "GENPASS").text()).matches("[0-9a-f]{64}");
        assertThat(app.call("ACL", "GENPASS", 9).text()).matches("[0-9a-f]{3}");
        assertThat(app.call("ACL", "GENPASS", 4097).isError()).isTrue();
    }

    @Test
    void rulesPastTheLimitsAreRefused() {
        Stream<String> patterns =
                IntStream.rangeClosed(0, Permissions.MAX_RULES).mapToObj(i -> "~" + i);
        assertThat(admin.call(Stream.concat(Stream.of("ACL", "SETUSER", "many"), patterns)
                                .toArray())
                        .error())
                .endsWith("at most 4096 rules");
        assertThat(admin.call("ACL", "SETUSER", "long", "~" + "k".repeat(1 << 20))
                        .error())
                .contains("at most 262144 bytes");
    }

    private void change(String... rules) {
        assertThat(admin.call(Stream.concat(Stream.of("ACL", "SETUSER", "app"), Stream.of(rules))
                        .toArray()))
                .isEqualTo(Reply.ok());
    }

    private List<Reply> latestDenial() {
        return admin.call("ACL", "LOG", 1).elements().getFirst().elements();
    }
}
