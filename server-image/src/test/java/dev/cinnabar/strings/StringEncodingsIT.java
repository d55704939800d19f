package dev.cinnabar.strings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Valkey has changed how strings are encoded, so these answers come from Redis. */
class StringEncodingsIT {
    @Test
    void eachWayOfWritingAStringGivesRedisEncoding() {
        List<String> values = List.of("12", "-0", "9223372036854775808", "1.5", "", "v".repeat(44), "v".repeat(45));
        List<String> writes = List.of(
                "SET k ?",
                "APPEND k ?",
                "SET k 1;APPEND k ?",
                "SETRANGE k 0 ?",
                "SET k ?;INCR k",
                "INCRBYFLOAT k ?",
                "SET a ?;RENAME a k",
                "SET a ?;COPY a k",
                "EVAL return(redis.call('set','k',ARGV[1])) 0 ?");
        Set<Reply> seen = new HashSet<>();
        try (ServerProcess cinnabar = ServerProcess.cinnabar();
                ServerProcess redis = ServerProcess.redis();
                RespClient ours = cinnabar.connect();
                RespClient theirs = redis.connect()) {
            for (String write : writes) {
                for (String value : values) {
                    Reply expected = encodingAfter(theirs, write, value);
                    assertThat(encodingAfter(ours, write, value))
                            .as("%s with '%s'", write, value)
                            .isEqualTo(expected);
                    seen.add(expected);
                }
            }
        }
        assertThat(seen).contains(Reply.bulk("int"), Reply.bulk("embstr"), Reply.bulk("raw"));
    }

    private static Reply encodingAfter(RespClient client, String write, String value) {
        client.call("FLUSHALL");
        for (String command : write.split(";", -1)) {
            client.call(Stream.of(command.split(" ", -1))
                    .map(word -> word.equals("?") ? value : word)
                    .toArray());
        }
        return client.call("OBJECT", "ENCODING", "k");
    }
}
