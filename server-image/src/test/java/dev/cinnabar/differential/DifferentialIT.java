package dev.cinnabar.differential;

import dev.cinnabar.harness.ServerProcess;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cinnabar against Valkey. {@link Scenario} lists the properties that narrow or lengthen the test. */
class DifferentialIT {
    private static ServerProcess valkey;
    private static ServerProcess cinnabar;

    @BeforeAll
    static void start() {
        valkey = ServerProcess.valkey();
        cinnabar = ServerProcess.cinnabar();
    }

    @AfterAll
    static void stop() {
        try (var _ = valkey) {
            if (cinnabar != null) {
                cinnabar.close();
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.cinnabar.differential.Scenario#chosen")
    void repliesAndDataAgreeWithValkey(Scenario scenario) {
        new Run(scenario).compare(valkey, cinnabar);
    }

    @Test
    void theyAlsoAgreeThroughIoThreads() {
        List<Scenario> chosen = Scenario.chosen();
        try (var threaded = ServerProcess.cinnabar("--io-threads", "3")) {
            chosen.subList(chosen.size() - 2, chosen.size()).forEach(last -> new Run(last).compare(valkey, threaded));
        }
    }
}
