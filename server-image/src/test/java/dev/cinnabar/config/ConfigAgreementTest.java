package dev.cinnabar.config;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares names, defaults, parsing and error texts with real servers. */
class ConfigAgreementTest {
    private static final List<String> PROBES = List.of(
            "yes",
            "NO",
            "zz",
            "-2",
            "-1",
            "0",
            "1",
            "11",
            "05",
            "+5",
            "101",
            "1001",
            "65536",
            "2k",
            "3MB",
            "1gb",
            "1 2",
            "2147483648",
            "-9223372036854775808");

    /** Changed after Redis 7.0, bounded differently on purpose, or acted on by the real server in ways that can fail. */
    private static final Set<String> NOT_PROBED = Set.of(
            "loglevel",
            "repl-diskless-load",
            "maxmemory-samples",
            "maxmemory",
            "maxclients",
            "cluster-link-sendbuf-limit",
            "maxmemory-clients",
            "tls-port",
            "activedefrag",
            "appendonly");

    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"redis-server", "valkey-server"})
    void loadsEverySettingThatTheServerShows(String program) throws Exception {
        try (Oracle oracle = new Oracle(program, home, List.of())) {
            Map<String, String> shown = oracle.get("*");
            String[] args = shown.entrySet().stream()
                    .flatMap(setting -> Stream.of("--" + setting.getKey(), setting.getValue()))
                    .toArray(String[]::new);
            assertThat(shown).hasSizeGreaterThan(150);
            assertThat(ConfigLoader.load(args, InputStream.nullInputStream()).describe())
                    .containsAllEntriesOf(shown);
        }
    }

    @Test
    void defaultsAreThoseOfRedis() throws Exception {
        try (Oracle oracle = new Oracle("redis-server", home, List.of())) {
            Map<String, String> shown = oracle.get("*");
            shown.keySet().removeAll(Set.of("port", "unixsocket", "dir", "save"));
            assertThat(Config.defaults().describe()).containsAllEntriesOf(shown);
        }
    }

    @Test
    void numbersAndKeywordsAreReadAsRedisReadsThem() throws Exception {
        try (Oracle oracle = new Oracle("redis-server", home, List.of())) {
            List<String> ours = new ArrayList<>();
            List<String> theirs = new ArrayList<>();
            for (Map.Entry<String, String> original : oracle.get("*").entrySet()) {
                String name = original.getKey();
                if (!isProbed(SettingsCatalog.find(name).orElseThrow())) {
                    continue;
                }
                for (String probe : PROBES) {
                    Config config = Config.defaults();
                    ours.add(name + " " + probe + ": " + set(config, name, probe) + " "
                            + config.describe().get(name));
                    theirs.add(name + " " + probe + ": " + oracle.set(name, probe) + " "
                            + oracle.get(name).get(name));
                    assertThat(oracle.set(name, original.getValue())).isEqualTo("OK");
                }
            }
            assertThat(ours).hasSizeGreaterThan(1000).hasSameElementsAs(theirs);
        }
    }

    @Test
    void configSetAnswersAsRedisDoes() throws Exception {
        String script = """
                nonsense 1
                include a.conf
                loadmodule a.so
                hz 5 HZ 6
                HZ x
                hz 7 timeout x
                Databases 4
                DIR /
                maxmemory 1KB
                maxmemory -1
                slave-priority 1 replica-priority 2
                save "900 1 60 5"
                save "30 2"
                save "0 1"
                save 1
                save ""
                client-output-buffer-limit "replica 1mb 2k 3"
                client-output-buffer-limit "NORMAL 1 2 3 pubsub 4 5 6"
                client-output-buffer-limit "normal 9 9 9 master 0 0 0"
                client-output-buffer-limit "normal 0 0"
                client-output-buffer-limit "normal 0 0 -1"
                latency-tracking-info-percentiles "50.0 1e1 99.99"
                latency-tracking-info-percentiles 101
                latency-tracking-info-percentiles ""
                shutdown-on-sigint "now NOSAVE"
                shutdown-on-sigint "save nosave"
                shutdown-on-sigint later
                oom-score-adj-values "1 2 3000"
                masterauth "a \\"b\\" \\xff\\x00"
                """;
        Config config = Config.defaults();
        try (Oracle oracle = new Oracle("redis-server", home, List.of())) {
            for (String line : script.lines().toList()) {
                String[] words = Words.split(line).toArray(String[]::new);
                assertThat(set(config, words)).as(line).isEqualTo(oracle.set(words));
                String name = words[0].toLowerCase(Locale.ROOT);
                if (!name.equals("dir")) {
                    assertThat(config.describe().get(name))
                            .as(line)
                            .isEqualTo(oracle.get(name).get(name));
                }
            }
        }
    }

    @Test
    void keyspaceEventsAreShownAsValkeyShowsThem() throws Exception {
        try (Oracle oracle = new Oracle("valkey-server", home, List.of())) {
            for (String flags : List.of("", "EKA", "Ex", "mdtexzhsl$gK", "nmdtexzhsl$KE")) {
                assertThat(oracle.set("notify-keyspace-events", flags)).isEqualTo("OK");
                assertThat(oracle.get("notify-keyspace-events"))
                        .containsValue(KeyspaceEvent.format(KeyspaceEvent.parse(flags)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--hz|20",
                "--save",
                "--save|--hz|20",
                "--save||--save|5 6|--save|7|8",
                "--hz 20|--timeout|5",
                "--masterauth|--hz",
                "--masterauth|a 'b\" c",
                "--list-max-ziplist-size|-3",
                "--bind|127.0.0.1 -::1"
            })
    void filesAndArgumentsAreReadAsRedisReadsThem(String options) throws Exception {
        Path file = Files.writeString(home.resolve("a.conf"), """
                save 900 1
                save "300 10"
                masterauth "a\\tb\\x41\\xZZ\\q\\\\ \\"é"
                masteruser ab'c \\' \\n"'
                cluster-announce-ip #1
                UnixSocketPerm 0770
                client-output-buffer-limit pubsub 1mb 1k 5
                client-output-buffer-limit normal 2mb 2k 6
                """);
        List<String> args = Stream.concat(Stream.of(file.toString()), Stream.of(options.split("\\|", -1)))
                .toList();
        try (Oracle oracle = new Oracle("redis-server", home, args)) {
            Map<String, String> shown = oracle.get("*");
            shown.keySet().removeAll(Set.of("port", "unixsocket", "dir"));
            assertThat(ConfigLoader.load(args.toArray(String[]::new), InputStream.nullInputStream())
                            .describe())
                    .containsAllEntriesOf(shown);
        }
    }

    private static boolean isProbed(Setting<?> setting) {
        return setting.isLive()
                && setting.support() != Support.DEFAULT_ONLY
                && !setting.type().accepted().isEmpty()
                && !NOT_PROBED.contains(setting.name());
    }

    private static String set(Config config, String... pairs) {
        List<Map.Entry<String, String>> changes = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            changes.add(entry(pairs[i], pairs[i + 1]));
        }
        try {
            config.set(changes);
            return "OK";
        } catch (ConfigException e) {
            return "ERR " + e.getMessage();
        }
    }
}
