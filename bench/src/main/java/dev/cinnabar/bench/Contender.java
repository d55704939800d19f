package dev.cinnabar.bench;

import java.nio.file.Path;
import java.util.List;

/** A server to measure. Each runs with its defaults, but for snapshots, which are off. */
enum Contender {
    CINNABAR("Cinnabar", "cinnabar_version"),
    VALKEY("Valkey", "valkey_version"),
    REDIS("Redis", "redis_version");

    final String title;
    final String versionField;

    Contender(String title, String versionField) {
        this.title = title;
        this.versionField = versionField;
    }

    List<String> command() {
        return switch (this) {
            case CINNABAR -> List.of(program("cinnabar.dist", "bin/cinnabar-server"), "--save", "");
            case VALKEY -> List.of(program("cinnabar.oracles", "valkey-server"), "--save", "");
            case REDIS -> List.of(program("cinnabar.oracles", "redis-server"), "--save", "");
        };
    }

    private static String program(String folderProperty, String name) {
        return Path.of(System.getProperty(folderProperty, ""), name)
                .toAbsolutePath()
                .toString();
    }
}
