package dev.cinnabar.lua;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Locations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the same cases here and in {@code lua5.1}. */
class ReferenceLuaIT {
    private static final long SEED = Long.getLong("seed", 51);
    private static final int GENERATED = 5000;

    @BeforeAll
    static void installOracles() {
        assertThat(Locations.oracles()).isDirectory();
    }

    @Test
    void programsGiveTheSameResults(@TempDir Path folder) throws Exception {
        List<String> programs = List.of(Cases.resource("programs.lua").split("\n\n", -1));
        assertThat(compare(folder, programs)).allMatch(outcome -> outcome.startsWith("true "));
    }

    @Test
    void edgeCasesAndErrorMessagesAreTheSame(@TempDir Path folder) throws Exception {
        compare(folder, Cases.resource("language.txt").lines().toList());
    }

    @Test
    void generatedExpressionsAgree(@TempDir Path folder) throws Exception {
        compare(
                folder,
                Stream.generate(new Generator(SEED)::expression)
                        .limit(GENERATED)
                        .toList());
    }

    @Test
    void generatedPatternsAgree(@TempDir Path folder) throws Exception {
        compare(
                folder,
                Stream.generate(new Generator(SEED)::pattern).limit(GENERATED).toList());
    }

    @Test
    void generatedFormatsAgree(@TempDir Path folder) throws Exception {
        compare(
                folder,
                Stream.generate(new Generator(SEED)::format).limit(GENERATED).toList());
    }

    private static List<String> compare(Path folder, List<String> cases) throws IOException, InterruptedException {
        StringBuilder script = new StringBuilder(Cases.resource("report.lua"));
        for (String source : cases) {
            script.append("print(report[=====[").append(source).append("]=====])\n");
        }
        Path input = Files.writeString(folder.resolve("cases.lua"), script, StandardCharsets.ISO_8859_1);
        Path output = folder.resolve("outcomes");
        Process oracle = new ProcessBuilder("lua5.1", input.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(oracle.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            oracle.destroyForcibly();
        }
        List<String> ours = Cases.outcomes(Cases.world(8 << 20), cases);
        Cases.assertAgreement(cases, ours, Files.readAllLines(output, StandardCharsets.ISO_8859_1));
        return ours;
    }
}
