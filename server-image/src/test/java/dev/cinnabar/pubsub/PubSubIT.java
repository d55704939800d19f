package dev.cinnabar.pubsub;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import dev.cinnabar.harness.Transcript;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the same commands to Cinnabar and to Valkey, and compares all that a subscriber then receives. */
class PubSubIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void subscribersReceiveWhatTheyWouldFromValkey(int protocol) {
        String script = """
                s UNSUBSCRIBE
                s SUBSCRIBE a b a
                s PSUBSCRIBE a*
                s SSUBSCRIBE a
                p PUBLISH a one
                p PUBLISH ab two
                p PUBLISH c nobody
                p SPUBLISH a three
                p PUBSUB NUMSUB a b c
                p PUBSUB SHARDNUMSUB a
                p PUBSUB NUMPAT
                p PUBSUB CHANNELS b*
                p PUBSUB SHARDCHANNELS
                s GET key
                s PING
                s PUBLISH b self
                s UNSUBSCRIBE a c
                s PUNSUBSCRIBE
                s SUNSUBSCRIBE
                p PUBLISH a gone
                s RESET
                p PUBLISH b gone
                """;
        assertThat(Transcript.of(CINNABAR, protocol, script))
                .hasSizeGreaterThan(25)
                .isEqualTo(Transcript.of(VALKEY, protocol, script));
    }

    @Test
    void keyspaceNotificationsAreThoseOfValkey() {
        String script = """
                p CONFIG SET notify-keyspace-events KEAnm
                s PSUBSCRIBE __key*
                p SET a 1
                p INCR a
                p APPEND a 0
                p EXPIRE a 100
                p PERSIST a
                p GET missing
                p RENAME a b
                p COPY b c
                p MOVE c 1
                p DEL b
                p CONFIG SET notify-keyspace-events Eg
                p SET d 1
                p DEL d
                p CONFIG SET notify-keyspace-events K
                p FLUSHALL
                """;
        assertThat(Transcript.of(CINNABAR, 2, script))
                .hasSizeGreaterThan(40)
                .containsExactlyInAnyOrderElementsOf(Transcript.of(VALKEY, 2, script));
    }

    @Test
    void aSubscriberThatNeverReadsIsClosedAndPublishersGoOn() {
        try (RespClient deaf = CINNABAR.connect();
                RespClient publisher = CINNABAR.connect()) {
            deaf.call("SUBSCRIBE", "flood");
            byte[] message = new byte[1 << 20];
            IntStream.range(0, 60).forEach(_ -> publisher.call("PUBLISH", "flood", message));

            assertThat(publisher.call("PUBLISH", "flood", "x").integer()).isZero();
        }
    }
}
