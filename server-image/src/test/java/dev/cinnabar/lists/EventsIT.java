package dev.cinnabar.lists;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventsIT {
    private static final String COMMANDS = """
            RPUSH a 1 2 3 4 5 6,LPUSHX a 0,LPUSHX none 0,LPOP a 0,RPOP a,LINSERT a AFTER 9 x,LINSERT a AFTER 1 9,LSET a 0 7
            LREM a 0 8,LREM a 0 9,LTRIM a 0 -1,LMOVE a a LEFT LEFT,RPOPLPUSH a a,LMOVE a b LEFT RIGHT,RPOPLPUSH b b
            BRPOPLPUSH b c 0,LREM c 0 5,SORT a STORE b,SORT none STORE b,SORT none STORE b,SORT a STORE b,LTRIM b 1 0
            BLPOP a 0,LMPOP 1 a RIGHT COUNT 9,SETBIT s 9 0,SETBIT s 9 0,SETBIT s 9 1,BITFIELD s SET u1 9 1
            BITFIELD s INCRBY u8 0 1,BITFIELD s OVERFLOW FAIL SET u1 99 5,BITOP NOT t s,BITOP OR t none,BITOP OR t none""";

    @Test
    void listsBitmapsAndSortNotifyAsValkeyDoes() {
        try (var cinnabar = ServerProcess.cinnabar("--notify-keyspace-events", "KAn");
                var valkey = ServerProcess.valkey("--notify-keyspace-events", "KAn")) {
            assertThat(events(cinnabar)).hasSizeGreaterThan(30).containsExactlyElementsOf(events(valkey));
        }
    }

    private static List<String> events(ServerProcess server) {
        try (RespClient listener = server.connect();
                RespClient client = server.connect()) {
            listener.call("PSUBSCRIBE", "*");
            COMMANDS.lines()
                    .flatMap(line -> List.of(line.split(",")).stream())
                    .forEach(command -> client.call((Object[]) command.split(" ")));
            client.call("PUBLISH", "end", "end");
            var events = new ArrayList<String>();
            do {
                events.add(String.join(" ", listener.read().texts().subList(2, 4)));
            } while (!events.getLast().equals("end end"));
            return events;
        }
    }
}
