package dev.cinnabar.sorting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar("--maxmemory-resident", "64mb");

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    @AutoClose
    private final RespClient client = SERVER.connect();

    @BeforeEach
    void startEmpty() {
        call("FLUSHALL");
    }

    @Test
    void alphaWeightsPutMissingOnesFirstAndKeepTiesInTheirOrder() {
        call("RPUSH list d c b a none empty");
        call("MSET w:a same-prefix-2 w:b same-prefix-1 w:c same-prefix-2 w:d z");
        client.call("SET", "w:empty", "");
        assertThat(call("SORT list BY w:* ALPHA").texts()).containsExactly("none", "empty", "b", "c", "a", "d");
        assertThat(call("SORT list BY w:* ALPHA DESC LIMIT 1 9").texts())
                .containsExactly("c", "a", "b", "empty", "none");
    }

    @Test
    void alphaComparesUnsignedBytesPastAZero() {
        client.call("RPUSH", "list", "\u00e9", "a\0b", "a\0a", "B", "a");
        assertThat(call("SORT list ALPHA").texts()).containsExactly("B", "a", "a\0a", "a\0b", "\u00e9");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", " 3", "3 ", "3\0x", "0x10", "nan", "+inf", "1e400", "1e-400", "1e-310", "1e"})
    void readsTheNumbersThatRedisReads(String number) {
        try (RespClient redis = REDIS.connect()) {
            redis.call("FLUSHALL");
            List.of(client, redis).forEach(each -> each.call("RPUSH", "list", 5, number, -1));
            assertThat(call("SORT list")).isEqualTo(redis.call("SORT", "list"));
        }
    }

    @Test
    void aSetInItsOwnOrderCanBePaged() {
        call("SADD set a b c d e");
        var pages = new ArrayList<>(call("SORT set BY nosort LIMIT 0 2").texts());
        pages.addAll(call("SORT set BY nosort LIMIT 2 9").texts());
        assertThat(pages).containsExactlyInAnyOrder("a", "b", "c", "d", "e");
    }

    @Test
    void theDestinationMayBeTheSourceOrAKeyThatIsFetched() {
        call("RPUSH list 2 1");
        call("PEXPIRE list 100000");
        call("MSET v1 one v2 two");
        assertThat(call("SORT list GET v* STORE v1").integer()).isEqualTo(2);
        assertThat(call("LRANGE v1 0 -1").texts()).containsExactly("one", "two");
        call("SORT list STORE list");
        assertThat(call("LRANGE list 0 -1").texts()).containsExactly("1", "2");
        assertThat(call("PTTL list").integer()).isEqualTo(-1);
    }

    @Test
    void patternsNeedAccessToAllKeys() {
        call("RPUSH list 1");
        call("ACL SETUSER narrow on nopass +@all ~list");
        call("AUTH narrow any");
        assertThat(call("SORT list BY nosort").texts()).containsExactly("1");
        assertThat(call("SORT list BY w*").error()).startsWith("ERR BY option of SORT denied");
        assertThat(call("SORT_RO list GET w*").error()).startsWith("ERR GET option of SORT denied");
        assertThat(call("SORT list STORE other").error()).startsWith("NOPERM");
        assertThat(call("SORT list STORE store STORE list").integer()).isEqualTo(1);
    }

    @Test
    void theKeysAreTheSourceAndTheLastDestination() {
        assertThat(call("COMMAND GETKEYS SORT a BY store GET store STORE b STORE c")
                        .texts())
                .containsExactly("a", "c");
        assertThat(call("COMMAND GETKEYS SORT_RO a STORE b").texts()).containsExactly("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET v*", "GET v* STORE old", "BY v* ALPHA STORE old"})
    void whatIsTooLargeForMemoryIsRefusedAndChangesNothing(String options) {
        client.call("SET", "v1", "x".repeat(1 << 20));
        call("SET old value");
        call("RPUSH list " + String.join(" ", Collections.nCopies(500, "1")));
        assertThat(call("SORT list " + options).error()).startsWith("OOM");
        assertThat(call("GET old").text()).isEqualTo("value");
    }

    private Reply call(String command) {
        return client.call((Object[]) command.split(" "));
    }
}
