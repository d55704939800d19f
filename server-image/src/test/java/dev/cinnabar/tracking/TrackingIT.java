package dev.cinnabar.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import dev.cinnabar.harness.Transcript;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TrackingIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @Test
    void aKeyThatWasReadIsInvalidatedOnce() {
        assertSameAsValkey(3, 4, """
                s CLIENT TRACKING on
                s MGET a b c
                p SET a 1
                p SET a 2
                s SET b 1
                s CLIENT TRACKING on NOLOOP
                s SET c 1
                s GET c
                p FLUSHALL
                s GET d
                p SET d 1
                s CLIENT TRACKINGINFO
                s GET e
                s CLIENT TRACKING off
                p SET e 1
                s CLIENT GETREDIR
                """);
    }

    @Test
    void optingInAndOutCoversOneCommand() {
        assertSameAsValkey(3, 2, """
                s CLIENT CACHING yes
                s CLIENT TRACKING on OPTIN
                s CLIENT CACHING no
                s GET a
                p MSET a 1 b 1
                s CLIENT TRACKING on OPTOUT
                s CLIENT TRACKING on BCAST
                s CLIENT TRACKING off
                s CLIENT TRACKING on OPTOUT
                s MGET a b
                p MSET a 2 b 2
                """);
        try (RespClient client = CINNABAR.connect()) {
            client.call("HELLO", 3);
            client.call("CLIENT", "TRACKING", "on", "OPTIN");
            client.call("CLIENT", "CACHING", "yes");
            client.call("GET", "cached");
            client.call("GET", "uncached");
            client.call("MSET", "uncached", 1, "cached", 1);

            assertThat(client.read().elements().getLast().texts()).containsExactly("cached");
            assertThat(client.call("FLUSHALL")).isEqualTo(Reply.ok());
        }
    }

    @Test
    void broadcastsCoverPrefixesWithoutAnyRead() {
        assertSameAsValkey(3, 2, """
                s CLIENT TRACKING on PREFIX a:
                s CLIENT TRACKING on BCAST PREFIX a: PREFIX a:1
                s CLIENT TRACKING on BCAST PREFIX a: PREFIX b:
                s CLIENT TRACKING on BCAST PREFIX b
                p MSET a:1 1 a:2 2 c:1 3
                p SET b:1 1
                s CLIENT TRACKINGINFO
                """);
    }

    @Test
    void aResp2ClientRedirectsToASubscriber() {
        assertSameAsValkey(2, 3, """
                s SUBSCRIBE __redis__:invalidate
                p CLIENT TRACKING on REDIRECT 99999
                p CLIENT TRACKING on REDIRECT SELF
                p GET a
                p SET a 1
                p FLUSHDB
                """);
    }

    @Test
    void keysPastTheLimitAreInvalidatedAndForgotten() {
        try (RespClient client = CINNABAR.connect();
                RespClient admin = CINNABAR.connect()) {
            client.call("HELLO", 3);
            client.call("CLIENT", "TRACKING", "on");
            client.call("MGET", "a", "b", "c");
            admin.call("CONFIG", "SET", "tracking-table-max-keys", 1);

            assertThat(List.of(client.read(), client.read()))
                    .allMatch(push -> push.toString().contains("invalidate"));
            assertThat(InfoFields.number(admin, "tracking_total_keys")).isEqualTo(1);
            admin.call("CONFIG", "SET", "tracking-table-max-keys", 0);
        }
    }

    private static void assertSameAsValkey(int protocol, int messages, String script) {
        List<Reply> ours = Transcript.of(CINNABAR, protocol, script);

        assertThat(ours).isEqualTo(Transcript.of(VALKEY, protocol, script));
        assertThat(ours)
                .filteredOn(reply -> reply.toString().contains("invalidate"))
                .hasSize(messages);
    }
}
