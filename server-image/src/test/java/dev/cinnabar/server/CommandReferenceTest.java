package dev.cinnabar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.config.Config;
import dev.cinnabar.log.Log;
import dev.cinnabar.network.Transport;
import dev.cinnabar.upkeep.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps docs/commands.md equal to what the command table says. */
class CommandReferenceTest {
    private static final String INTRODUCTION = """
            # Commands

            This page is generated from the command table. Each command behaves as in Redis 7.2, apart from
            [the listed differences](compatibility.md). Any other command is refused as unknown.
            """;

    @Test
    void theReferenceIsCurrent() throws IOException {
        Path file = Path.of("../docs/commands.md");
        String generated;
        try (Log log = new Log(null);
                Engine engine = new Engine(Config.defaults(), Clock.system(), (_, _) -> {}, log)) {
            Features.install(engine, Transport.NIO, () -> {});
            generated = reference(engine.table);
        }
        if (Boolean.getBoolean("cinnabar.regenerate")) {
            Files.writeString(file, generated);
        }
        assertThat(file).as("run this test with -Dcinnabar.regenerate=true").hasContent(generated);
    }

    private static String reference(CommandTable table) {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        table.all()
                .filter(command -> command.subcommands().isEmpty())
                .collect(Collectors.groupingBy(Command::group, TreeMap::new, Collectors.toList()))
                .forEach((group, commands) -> {
                    page.append("\n## ").append(group.redisName()).append("\n\n| Command | Does |\n| --- | --- |\n");
                    for (Command command : commands) {
                        String syntax = (command.parent() == null
                                        ? ""
                                        : command.parent().syntax() + " ")
                                + command.syntax();
                        page.append("| `%s` | %s |\n".formatted(syntax.replace("|", "\\|"), command.summary()));
                    }
                });
        return page.toString();
    }
}
