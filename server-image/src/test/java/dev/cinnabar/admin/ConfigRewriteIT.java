package dev.cinnabar.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigRewriteIT {
    @Test
    void usersSurviveARestartAndOnlyTheirHashesAreWritten(@TempDir Path folder) throws IOException {
        Path included = Files.writeString(folder.resolve("more.conf"), "user bob on nopass +get\n");
        Path file = Files.writeString(folder.resolve("redis.conf"), "user ann on >hunter2\ninclude " + included + "\n");
        List<String> users;
        try (ServerProcess server = ServerProcess.cinnabar(file.toString());
                RespClient client = server.connect()) {
            client.call("ACL", "SETUSER", "ann", "~it's\"é\\", "+@read", "(~other:* +set)");
            client.call("CONFIG", "SET", "maxmemory", "1gb");
            assertThat(client.call("CONFIG", "REWRITE")).isEqualTo(Reply.ok());
            users = client.call("ACL", "LIST").texts();
            client.call("ACL", "SETUSER", "bob", "off");
            assertThat(client.call("CONFIG", "REWRITE").error()).contains("more.conf, line 1", "user bob has changed");
        }
        assertThat(file).content().startsWith("user ann on ").doesNotContain("hunter2", "bob");
        try (ServerProcess server = ServerProcess.cinnabar(file.toString());
                RespClient client = server.connect()) {
            assertThat(client.call("ACL", "LIST").texts()).isEqualTo(users).anyMatch(user -> user.contains("other:*"));
            assertThat(InfoFields.number(client, "maxmemory")).isEqualTo(1L << 30);
            assertThat(client.call("AUTH", "ann", "hunter2")).isEqualTo(Reply.ok());
        }
    }
}
