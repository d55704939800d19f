package dev.cinnabar.acl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded rules given to Cinnabar and to Valkey, which must then describe the user alike and allow the same. */
class AclAgreementIT {
    private static final List<String> RULES = List.of(("on;off;nopass;resetpass;>a;>b;<a;#zz;reset;allkeys;resetkeys;"
                    + "resetkeys;~*;~a*;~b?;%R~a*;%W~a*;%R~*;%W~b1;%rw~c;%X~a;~a b;&*;&a*;&b1;resetchannels;allchannels;"
                    + "+@all;+@all;-@all;allcommands;nocommands;+@read;-@read;+@write;-@WRITE;+@fast;-@slow;-@admin;"
                    + "+@pubsub;-@dangerous;+@nothing;+get;-GET;+set;-set;+copy;+config;-config;+config|get;-config|set;"
                    + "+config|x;+config|get|x;+select|0;+select|1;-select;-select|0;+get|;+nothing;-bgsave;+replconf;+debug|x;junk;clearselectors;"
                    + "(+get ~b*);(+@write %W~*);(+@pubsub &b*);();(on);(+set;~c)")
            .split(";"));

    private static final List<String> REQUESTS = List.of(
            "GET a1",
            "GET b1",
            "SET a1 v",
            "SET b1 v GET",
            "SET c v",
            "MGET a1 b1 c",
            "MSET a1 v b1 v",
            "COPY a1 b1",
            "EXISTS b1",
            "DEL a1 c",
            "OBJECT ENCODING b2",
            "SELECT 0",
            "SELECT 1",
            "CONFIG GET port",
            "CONFIG SET hz 10",
            "AUTH x",
            "PUBLISH a1 m",
            "SPUBLISH b1 m",
            "SUBSCRIBE a1 b1",
            "PSUBSCRIBE a*",
            "PSUBSCRIBE a1*",
            "UNSUBSCRIBE z");

    @Test
    void randomRulesMeanWhatTheyMeanToValkey() {
        Random random = new Random(1);
        Set<String> verdicts = new HashSet<>();
        try (var valkeyServer = ServerProcess.valkey();
                var server = ServerProcess.cinnabar();
                var valkey = valkeyServer.connect();
                var cinnabar = server.connect()) {
            for (int step = 0; step < 600; step++) {
                List<String> setuser = new ArrayList<>(List.of("ACL", "SETUSER", "u" + step / 30));
                random.ints(step % 30 == 0 ? 0 : 1 + random.nextInt(2), 0, RULES.size())
                        .forEach(rule -> setuser.add(RULES.get(rule)));
                assertThat(cinnabar.call(setuser.toArray()).isError())
                        .as("%s", setuser)
                        .isEqualTo(valkey.call(setuser.toArray()).isError());
                String user = setuser.get(2);
                String rules = line(valkey, user);
                assertThat(line(cinnabar, user)).as("%s", setuser).isEqualTo(rules);
                for (String request : REQUESTS) {
                    Object[] dryRun = ("ACL DRYRUN " + user + " " + request).split(" ");
                    Reply expected = valkey.call(dryRun);
                    assertThat(cinnabar.call(dryRun))
                            .as("%s for %s", request, rules)
                            .isEqualTo(expected);
                    verdicts.add(expected.text().replaceFirst(".* ", ""));
                }
            }
        }
        assertThat(verdicts).containsExactlyInAnyOrder("OK", "command", "key", "channel");
    }

    /** Valkey has dropped the flag about payloads. */
    private static String line(RespClient client, String user) {
        return client.call("ACL", "LIST").texts().stream()
                .filter(line -> line.startsWith("user " + user + " "))
                .findFirst()
                .orElseThrow()
                .replace(" sanitize-payload", "");
    }
}
