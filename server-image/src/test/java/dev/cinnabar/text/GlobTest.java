package dev.cinnabar.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cinnabar.memory.Slices;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @AutoClose
    private final Slices slices = new Slices();

    @ParameterizedTest
    @CsvSource({
        "h?llo, hello, true", "h*llo, hllo, true", "h*llo, hellox, false", "h[^e]llo, hello, false",
                "h[c-a]llo, hbllo, true",
        "h\\*llo, h*llo, true", "h\\*llo, hello, false", "a[bc, ac, true", "*a*b, xaxbxb, true", "HELLO, hello, false"
    })
    void matchesAsRedisDoes(String pattern, String subject, boolean expected) {
        assertThat(Glob.matches(slices.of(pattern), slices.of(subject))).isEqualTo(expected);
    }

    @Test
    void theWorstPatternOf64BytesIsMatchedButALongerOneIsAbandoned() {
        String subject = "a".repeat(10_000);
        assertThat(Glob.matches(slices.of("*" + "a".repeat(62) + "b"), slices.of(subject)))
                .isFalse();
        assertThatThrownBy(() -> Glob.matches(slices.of("*" + "a".repeat(100) + "b"), slices.of(subject)))
                .isInstanceOf(Glob.TooCostlyException.class);
    }

    /** Backtracking over every star would not end in a lifetime. */
    @Test
    void aPathologicalPatternEnds() {
        assertThat(Glob.matches(slices.of("a*".repeat(500) + "b"), slices.of("a".repeat(2000))))
                .isFalse();
    }
}
