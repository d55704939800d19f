package dev.cinnabar.hyperloglog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HyperLogLogIT {
    private static final String CORRUPT = "INVALIDOBJ Corrupted HLL object detected";

    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    @AutoClose
    private final RespClient client = CINNABAR.connect();

    @AutoClose
    private final RespClient redis = REDIS.connect();

    @BeforeEach
    void startEmpty() {
        agree("FLUSHALL");
    }

    @Test
    void bytesAndEstimatesAreThoseOfRedisFromSparseToDense() {
        for (int added = 0, batch = 1; added < 100_000; added += batch, batch += batch / 4 + 1) {
            agree(pfadd("h", added, batch));
            agree("GET", "h");
            assertThat((double) agree("PFCOUNT", "h").integer())
                    .isBetween(0.96 * (added + batch), 1.04 * (added + batch));
            agree("PFDEBUG", "ENCODING", "h");
            agree("PFDEBUG", "DECODE", "h");
        }
        assertThat(agree("PFDEBUG", "ENCODING", "h").text()).isEqualTo("dense");
    }

    @Test
    void longSparseStringsJoinTheirRunsAsInRedis() {
        agree("CONFIG", "SET", "hll-sparse-max-bytes", 20_000);
        for (int added = 0; added < 20_000; added += 4000) {
            agree(pfadd("h", added, 4000));
            agree("GET", "h");
        }
        agree("PFMERGE", "copy", "h");
        agree("GET", "copy");
        assertThat(agree("PFDEBUG", "ENCODING", "copy").text()).isEqualTo("sparse");
        agree("CONFIG", "SET", "hll-sparse-max-bytes", 3000);
    }

    @Test
    void nearlyFullRegistersGiveTheEstimateOfRedis() {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            byte[] bytes = Arrays.copyOf(new byte[] {'H', 'Y', 'L', 'L'}, 16 + 12_288);
            bytes[15] = (byte) 0x80;
            for (int register = 0; register < 16_384; register++) {
                int value = random.nextInt(20 + round, 52);
                for (int bit = 0; bit < 6; bit++) {
                    int at = register * 6 + bit;
                    bytes[16 + at / 8] |= (byte) (((value >> bit) & 1) << (at % 8));
                }
            }
            agree("SET", "h", bytes);
            assertThat(agree("PFCOUNT", "h").integer()).isGreaterThan(1L << 30);
        }
    }

    @Test
    void debuggingAnswersAsRedisAndKeepsTheExpiry() {
        agree("PFDEBUG", "ENCODING", "h");
        agree(pfadd("h", 0, 50));
        agree("PEXPIREAT", "h", 9_000_000_000_000L);
        for (String subcommand : List.of("bogus", "DECODE", "TODENSE", "TODENSE", "DECODE", "GETREG")) {
            agree("PFDEBUG", subcommand, "h");
        }
        agree("GET", "h");
        agree("PEXPIRETIME", "h");
        assertThat(client.call("PFSELFTEST")).isEqualTo(Reply.ok());
    }

    @Test
    void runsThatMissTheLastRegisterAreRefusedAndLeftAlone() {
        client.call(pfadd("h", 0, 3));
        byte[] sound = client.call("GET", "h").bytes();
        for (int length : new int[] {16, sound.length - 2, sound.length - 1, sound.length + 1, sound.length + 5000}) {
            byte[] damaged = Arrays.copyOf(sound, length);
            client.call("SET", "h", damaged);
            assertThat(List.of(
                            client.call("PFCOUNT", "h"),
                            client.call("PFCOUNT", "h", "other"),
                            client.call(pfadd("h", 3, 20)),
                            client.call("PFMERGE", "other", "h"),
                            client.call("PFDEBUG", "DECODE", "h"),
                            client.call("PFDEBUG", "TODENSE", "h")))
                    .containsOnly(new Reply.Failure(CORRUPT));
            assertThat(client.call("GET", "h").bytes()).isEqualTo(damaged);
            assertThat(client.call("EXISTS", "other").integer()).isZero();
        }
    }

    @Test
    void aDamagedStringIsEitherUsableOrRefusedByEveryCommand() {
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            client.call("DEL", "h");
            client.call(pfadd("h", 0, random.nextInt(1, 400)));
            int length = (int) client.call("STRLEN", "h").integer();
            client.call("SETRANGE", "h", random.nextInt(16, length), new byte[] {(byte) random.nextInt()});
            Reply count = client.call("PFCOUNT", "h");
            Reply add = client.call(pfadd("h", 1000, 20));
            if (count.isError()) {
                assertThat(List.of(count.error(), add.error())).containsOnly(CORRUPT);
                refused++;
            } else {
                assertThat(add.integer()).isOne();
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    private static Object[] pfadd(String key, int first, int count) {
        List<Object> words = new ArrayList<>(List.of("PFADD", key));
        IntStream.range(first, first + count).forEach(i -> words.add("element " + i));
        return words.toArray();
    }

    private Reply agree(Object... words) {
        Reply actual = client.call(words);
        assertThat(actual).as("%s", words[0]).isEqualTo(redis.call(words));
        return actual;
    }
}
