package dev.cinnabar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Compares the command table with Redis's. */
class CommandTableIT {
    @AutoClose
    private static final ServerProcess CINNABAR = ServerProcess.cinnabar();

    @AutoClose
    private static final ServerProcess REDIS = ServerProcess.redis();

    @AutoClose
    private static final ServerProcess VALKEY = ServerProcess.valkey();

    @AutoClose
    private final RespClient client = CINNABAR.connect();

    /** Redis 7.2 lies between the two oracles, so each part of a declaration must be that of one of them. */
    @Test
    void arityFlagsKeysAndCategoriesAreThoseOfRedisOrValkey() {
        List<String> differences = new ArrayList<>();
        int compared = 0;
        try (RespClient redis = REDIS.connect();
                RespClient valkey = VALKEY.connect()) {
            for (String name : client.call("COMMAND", "LIST").texts()) {
                List<List<String>> theirs = Stream.of(redis, valkey)
                        .map(oracle -> parts(oracle, name))
                        .filter(parts -> !parts.isEmpty())
                        .toList();
                List<String> ours = parts(client, name);
                // Redis has no subcommands of DEBUG in its table, and declares the command itself instead.
                for (int i = 0; i < ours.size() && !theirs.isEmpty() && !name.equals("debug"); i++) {
                    int part = i;
                    if (theirs.stream().noneMatch(parts -> parts.get(part).equals(ours.get(part)))) {
                        differences.add(name + ": " + ours.get(part) + " instead of "
                                + theirs.getLast().get(part));
                    }
                    compared++;
                }
            }
        }
        assertThat(differences).isEmpty();
        assertThat(compared).isGreaterThan(500);
    }

    @Test
    void getkeysFollowsTheSpecifications() {
        assertThat(client.call("COMMAND", "GETKEYS", "MSET", "a", "1", "b", "2").texts())
                .containsExactly("a", "b");
        assertThat(client.call("COMMAND", "GETKEYS", "OBJECT", "ENCODING", "a").texts())
                .containsExactly("a");
        assertThat(client.call("COMMAND", "GETKEYS", "PING").error()).isEqualTo("ERR The command has no key arguments");
    }

    @Test
    void everyCommandHasDocsWithItsArguments() {
        assertThat(client.call("COMMAND", "DOCS").elements())
                .hasSize(2 * (int) client.call("COMMAND", "COUNT").integer());
        assertThat(client.call("COMMAND", "DOCS", "mset").toString())
                .containsSubsequence("block", "multiple", "key", "value");
        assertThat(client.call("COMMAND", "DOCS", "set").toString())
                .containsSubsequence("oneof", "optional", "pure-token", "NX", "integer", "EX");
    }

    private static List<String> parts(RespClient server, String name) {
        Reply info = server.call("COMMAND", "INFO", name).elements().getFirst();
        if (info.isNull()) {
            return List.of();
        }
        List<Reply> fields = info.elements();
        List<Reply> specs = fields.get(8).elements().stream()
                .map(Reply::elements)
                .flatMap(spec -> spec.subList(spec.size() - 6, spec.size()).stream())
                .toList();
        return List.of(
                "arity " + fields.get(1),
                "flags " + new TreeSet<>(fields.get(2).texts()),
                "keys " + fields.subList(3, 6),
                "categories " + new TreeSet<>(fields.get(6).texts()),
                "specs " + specs);
    }
}
