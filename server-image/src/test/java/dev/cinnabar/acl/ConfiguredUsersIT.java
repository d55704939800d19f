package dev.cinnabar.acl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users that come from the configuration. */
class ConfiguredUsersIT {
    @TempDir
    Path folder;

    @Test
    void userLinesDecideWhoMayDoWhat() throws IOException {
        String config = write(
                "user default off",
                "user admin on #" + Passwords.hash("root") + " ~* &* +@all",
                "user app on >secret ~app:* +@all -@admin (%R~shared:* +get)");
        try (var server = ServerProcess.cinnabar(config);
                var app = server.connect();
                var admin = server.connect()) {
            assertThat(app.call("GET", "app:1").error()).startsWith("NOAUTH");
            assertThat(app.call("AUTH", "app", "root").error()).startsWith("WRONGPASS");
            assertThat(app.call("AUTH", "app", "secret")).isEqualTo(Reply.ok());
            assertThat(app.call("SET", "app:1", "a")).isEqualTo(Reply.ok());
            assertThat(app.call("GET", "shared:1").isNull()).isTrue();
            assertThat(app.call("SET", "shared:1", "a").error()).isEqualTo("NOPERM No permissions to access a key");
            assertThat(app.call("CONFIG", "GET", "port").error())
                    .isEqualTo("NOPERM User app has no permissions to run the 'config|get' command");

            assertThat(admin.call("AUTH", "admin", "root")).isEqualTo(Reply.ok());
            assertThat(admin.call("ACL", "SETUSER", "app", "-set")).isEqualTo(Reply.ok());
            assertThat(app.call("SET", "app:1", "b").error()).startsWith("NOPERM");
            assertThat(admin.call("ACL", "DELUSER", "app").integer()).isOne();
            assertThat(app.wasClosedByServer()).isTrue();
        }
    }

    @Test
    void aBadLineStopsTheStartAndShowsNoPassword() throws IOException {
        ServerProcess.Exit exit = ServerProcess.cinnabarFailing(write("hz 10", "user app on >open -sesame"));
        assertThat(exit.code()).isOne();
        assertThat(exit.output())
                .contains("redis.conf, line 2: user app: rule 3: Unknown command")
                .doesNotContain("open", "sesame");
    }

    @Test
    void theAclFileIsSavedAndLoadedAsAWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("users.acl"), "# Ours\r\nuser app on >secret ~* +get\r\n");
        try (var server = ServerProcess.cinnabar("--aclfile", file.toString(), "--requirepass", "root");
                var admin = server.connect();
                var app = server.connect()) {
            assertThat(admin.call("AUTH", "root")).isEqualTo(Reply.ok());
            assertThat(app.call("AUTH", "app", "secret")).isEqualTo(Reply.ok());
            admin.call("ACL", "SETUSER", "other", "on", "%R~a'\"*", "(+set ~b &c)");
            Reply users = admin.call("ACL", "LIST");
            admin.send("ACL", "SAVE");
            admin.send("ACL", "DELUSER", "other");
            admin.send("ACL", "LOAD");
            admin.send("ACL", "LIST");
            assertThat(Stream.generate(admin::read).limit(4))
                    .containsExactly(Reply.ok(), new Reply.Int(1), Reply.ok(), users);
            assertThat(Files.readAllLines(file)).isEqualTo(users.texts());
            assertThat(folder.toFile().list()).containsExactly("users.acl");

            Files.writeString(file, "user app off\nuser other on +nothing\n");
            assertThat(admin.call("ACL", "LOAD").error()).contains("users.acl, line 2", "'+nothing'");
            assertThat(admin.call("ACL", "LIST")).isEqualTo(users);
            assertThat(app.call("GET", "k").isNull()).isTrue();

            Files.writeString(file, "");
            admin.call("MULTI");
            admin.call("ACL", "LOAD");
            assertThat(admin.call("EXEC")).isEqualTo(Reply.array(Reply.ok()));
            assertThat(app.wasClosedByServer()).isTrue();
        }
    }

    private String write(String... lines) throws IOException {
        return Files.write(folder.resolve("redis.conf"), List.of(lines)).toString();
    }
}
