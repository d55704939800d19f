package dev.cinnabar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemplateTest {
    @Test
    void fillsThePlaceholdersOfJustTheCommandsAskedFor() {
        var template = new Template(Request.of("HSET", "h:{key}:x", "{random:1}", "{bytes:3}"));
        ByteBuffer batch = template.newBatch(3);

        template.prepare(batch, 2, IntStream.of(7, 1_234_567_890).iterator()::nextInt, new SplittableRandom(1));

        assertThat(ISO_8859_1.decode(batch).toString().replace("\r\n", " "))
                .isEqualTo("*4 $4 HSET $16 h:000000000007:x $12 000000000000 $3 xxx "
                        + "*4 $4 HSET $16 h:001234567890:x $12 000000000000 $3 xxx ");
    }
}
