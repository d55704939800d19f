package dev.cinnabar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyCheckerTest {
    private final ByteBuffer input = ByteBuffer.allocate(128);

    @Test
    void countsEachReplyOnceWhereverTheStreamIsCut() {
        var checker = new ReplyChecker(Request.of("ANY"));
        byte[] stream = "+OK\r\n$4\r\n-\r\n-\r\n*2\r\n*1\r\n:-1\r\n$0\r\n\r\n*0\r\n".getBytes(ISO_8859_1);
        for (int cut = 0; cut < stream.length; cut++) {
            int early = checker.consume(input.put(stream, 0, cut));
            int late = checker.consume(input.put(stream, cut, stream.length - cut));
            assertThat(early + late).isEqualTo(4);
            assertThat(late).isPositive();
            assertThat(input.position()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ERR no\r\n", "$-1\r\n", "*-1\r\n", "*1\r\n$-1\r\n", "*1\r\n-ERR no\r\n"})
    void errorsAndMissesFailTheRun(String reply) {
        assertThatThrownBy(() -> new ReplyChecker(Request.of("GET")).consume(input.put(reply.getBytes(ISO_8859_1))))
                .hasMessageStartingWith("Wrong reply to [GET]");
    }

    @Test
    void aValueOfTheWrongLengthFailsTheRun() {
        var checker = new ReplyChecker(Request.of("GET").expecting("$2\r\n"));
        assertThat(checker.consume(input.put("$2\r\nab\r\n".getBytes(ISO_8859_1))))
                .isOne();
        assertThatThrownBy(() -> checker.consume(input.put("$1\r\na\r\n".getBytes(ISO_8859_1))))
                .hasMessage("Wrong reply to [GET]: $1");
    }
}
