package dev.cinnabar.lua;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the same cases here and through Valkey's EVAL. */
class RedisLibrariesIT {
    @Test
    void librariesAndProtectedGlobalsBehaveAsInValkey() throws IOException {
        List<String> cases = Cases.resource("redis-libraries.txt").lines().toList();
        String script = Cases.resource("report.lua") + "return report(ARGV[1])";
        Lua lua = Cases.world(8 << 20);
        lua.protectGlobals();
        try (ServerProcess valkey = ServerProcess.valkey();
                RespClient client = valkey.connect()) {
            List<String> theirs = cases.stream()
                    .map(source -> client.call("EVAL", script, 0, source))
                    .map(Reply::text)
                    .toList();
            Cases.assertAgreement(cases, Cases.outcomes(lua, cases), theirs);
        }
    }
}
