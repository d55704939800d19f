package dev.cinnabar.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the programs under test are. */
public final class Locations {
    private static @Nullable Path oracles;

    private Locations() {}

    public static Path repository() {
        return property("cinnabar.repo");
    }

    public static Path distribution() {
        return property("cinnabar.dist");
    }

    /** The folder with Valkey, Redis and their tools, which the first call installs if need be. */
    public static synchronized Path oracles() {
        if (oracles == null) {
            try {
                Process script = new ProcessBuilder(
                                repository().resolve("scripts/oracles").toString())
                        .start();
                String complaints = new String(script.getErrorStream().readAllBytes(), UTF_8);
                String folder = new String(script.getInputStream().readAllBytes(), UTF_8);
                if (script.onExit().join().exitValue() != 0) {
                    throw new AssertionError("scripts/oracles failed:\n" + complaints);
                }
                oracles = Path.of(folder.strip().lines().toList().getLast());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return oracles;
    }

    private static Path property(String name) {
        String value = System.getProperty(name);
        if (value == null) {
            throw new IllegalStateException("The property " + name + " is not set; run this test with `mvn verify`");
        }
        return Path.of(value).toAbsolutePath();
    }
}
