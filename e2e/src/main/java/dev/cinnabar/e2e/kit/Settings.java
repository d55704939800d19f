package dev.cinnabar.e2e.kit;

import java.nio.file.Path;

/** The system properties through which {@code e2e/run} describes the run. */
final class Settings {
    private Settings() {}

    static String required(String name) {
        String value = System.getProperty("e2e." + name, "");
        if (value.isEmpty()) {
            throw new IllegalStateException("e2e." + name + " is not set: run these tests with `make e2e`");
        }
        return value;
    }

    static Path repository() {
        return Path.of(required("repository")).toAbsolutePath().normalize();
    }

    /** Where the images were pushed; empty if the nodes have them. */
    static String registry() {
        return System.getProperty("e2e.registry", "").replaceFirst("/$", "");
    }
}
