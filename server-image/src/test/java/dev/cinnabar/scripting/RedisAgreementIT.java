package dev.cinnabar.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What Valkey has reworded or lacks is compared with Redis. */
class RedisAgreementIT {
    private static final String LIBRARY =
            "#!lua name=counters\n" + "-- a comment that Redis will compress\n".repeat(500)
                    + "redis.register_function('add', function(keys, args) return args[1] + args[2] end)";

    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    @AutoClose
    private final RespClient ours = CINNABAR.connect();

    @AutoClose
    private final RespClient theirs = REDIS.connect();

    private final SoftAssertions softly = new SoftAssertions();

    @BeforeEach
    void forgetAll() {
        agree("FLUSHALL");
        agree("FUNCTION", "FLUSH");
        agree("CONFIG", "SET", "maxmemory", 0);
        agree("CONFIG", "RESETSTAT");
    }

    @AfterEach
    void reportDisagreements() {
        softly.assertAll();
    }

    @Test
    void scriptsGiveTheSameRepliesAndErrors() throws IOException {
        for (int protocol = 2; protocol <= 3; protocol++) {
            ours.call("HELLO", protocol);
            theirs.call("HELLO", protocol);
            for (String script : cases("scripts.txt")) {
                agree("EVAL", script, 1, "key", "argument");
                agree("EVAL_RO", script, 1, "key", "argument");
            }
        }
    }

    @Test
    void librariesLoadOrFailInTheSameWay() throws IOException {
        for (String library : cases("libraries.txt")) {
            agree("FUNCTION", "LOAD", "REPLACE", library);
            agree("FUNCTION", "LIST", "WITHCODE");
            agree("FCALL", "F", 1, "key", "argument");
            agree("FCALL_RO", "f", 0);
        }
    }

    @Test
    void onlyTheDebuggerIsRefused() {
        agree("SCRIPT", "DEBUG", "NO");
        agree("SCRIPT", "DEBUG", "maybe");
        agree("SCRIPT", "FLUSH", "maybe");
        assertThat(ours.call("SCRIPT", "DEBUG", "YES").error()).contains("SCRIPT DEBUG is not supported");
    }

    @Test
    void aFullServerRefusesTheSameScripts() {
        agree("SET", "old", "v");
        agree("CONFIG", "SET", "maxmemory", 1);
        for (String shebang : List.of("", "#!lua\n", "#!lua flags=allow-oom\n", "#!lua flags=no-writes\n")) {
            agree("EVAL", shebang + "return redis.call('get', 'old')", 0);
            agree("EVAL", shebang + "return redis.call('set', 'new', 1)", 0);
            agree("EVAL", shebang + "redis.call('del', 'new') return redis.call('set', 'new', 1)", 0);
        }
    }

    @Test
    void anErrorIsCountedOnceWhereverItEndsUp() {
        for (String script : List.of(
                "return redis.call('select', 99)",
                "return redis.pcall('select', 99)",
                "redis.pcall('get') return 1",
                "return redis.error_reply('MINE wrong')",
                "error('x')")) {
            agree("EVAL", script, 0);
        }
        agree("INFO", "errorstats");
        assertThat(ours.call("INFO", "commandstats").text())
                .containsPattern("cmdstat_eval:calls=5,.*rejected_calls=0,failed_calls=4")
                .containsPattern("cmdstat_select:calls=2,.*rejected_calls=0,failed_calls=2")
                .containsPattern("cmdstat_get:calls=0,.*rejected_calls=1,failed_calls=0");
    }

    @Test
    void librariesMoveToAndFromRedis() {
        theirs.call("FUNCTION", "LOAD", LIBRARY);
        byte[] packed = theirs.call("FUNCTION", "DUMP").bytes();
        assertThat(packed.length).isLessThan(LIBRARY.length() / 10);
        assertThat(ours.call("FUNCTION", "RESTORE", packed)).isEqualTo(Reply.ok());
        byte[] plain = ours.call("FUNCTION", "DUMP").bytes();
        assertThat(theirs.call("FUNCTION", "RESTORE", plain, "FLUSH")).isEqualTo(Reply.ok());

        agree("FUNCTION", "LIST", "WITHCODE");
        assertThat(ours.call("FCALL", "add", 0, 2, 3).integer()).isEqualTo(5);
        packed[20] ^= 1;
        agree("FUNCTION", "RESTORE", packed, "FLUSH");
        agree("FUNCTION", "STATS");
    }

    @Test
    void aScriptHasTheRightsOfItsUser() {
        agree("ACL", "SETUSER", "app", "on", ">secret", "+eval", "+get", "~app:*");
        agree("AUTH", "app", "secret");
        agree(
                "EVAL",
                "return {redis.acl_check_cmd('get', 'app:1'), redis.acl_check_cmd('get', 'x'), redis.call('get', 'app:1')}",
                0);

        assertThat(ours.call("EVAL", "return redis.call('get', 'x')", 0).error())
                .startsWith("ERR ACL failure in script: No permissions to access a key");
        assertThat(ours.call("EVAL", "return redis.call('del', 'app:1')", 0).error())
                .startsWith("ERR ACL failure in script: User app has no permissions to run the 'del' command");
    }

    private void agree(Object... command) {
        softly.assertThat(ours.call(command)).as("%s", List.of(command)).isEqualTo(theirs.call(command));
    }

    /** One case a line, with a pilcrow for a line break. */
    private static List<String> cases(String file) throws IOException {
        return Files.readAllLines(Locations.repository().resolve("server-image/src/test/resources/scripting/" + file))
                .stream()
                .map(line -> line.replace('¶', '\n'))
                .toList();
    }
}
