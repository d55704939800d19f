package dev.cinnabar.admin;

import dev.cinnabar.acl.Users;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.ConfigRewrite;
import dev.cinnabar.info.Info;
import dev.cinnabar.log.Log;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** CONFIG. */
public final class ConfigCommands {
    /** Settings lie on the heap, which is small. */
    private static final int MAX_REQUEST_BYTES = 256 * 1024;

    private final Config config;
    private final Log log;

    private ConfigCommands(Config config, Log log) {
        this.log = log;
        this.config = config;
    }

    public static void register(CommandTable table, Config config, Users users, Info info, Log log) {
        ConfigCommands commands = new ConfigCommands(config, log);
        CommandTable.Section section = table.container(Group.SERVER, "CONFIG", "Reads and changes settings.");
        Flag[] flags = {Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE};
        String[] everywhere = {"request_policy:all_nodes", "response_policy:all_succeeded"};
        section.declare("GET pattern [pattern ...]", -3, "Returns the settings that match.")
                .flags(flags)
                .runs(commands::get);
        section.declare("SET name value [name value ...]", -4, "Changes settings: all of them, or none.")
                .flags(flags)
                .tips(everywhere)
                .runs(commands::set);
        section.declare("REWRITE", 2, "Writes the settings and users to the configuration file.")
                .flags(flags)
                .tips(everywhere)
                .runs(call -> commands.rewrite(call, users));
        section.declare("RESETSTAT", 2, "Sets the statistics to zero.")
                .flags(flags)
                .tips(everywhere)
                .runs(call -> {
                    info.resetStatistics();
                    call.reply().ok();
                });
    }

    private void get(Call call) {
        Map<String, String> matching = new LinkedHashMap<>(config.describe());
        matching.keySet()
                .removeIf(name -> IntStream.range(2, call.count())
                        .noneMatch(i -> Glob.matchesIgnoringCase(call.argument(i), name)));
        call.reply().map(matching.size());
        matching.forEach((name, value) -> {
            call.reply().bulk(name);
            call.reply().bulk(value);
        });
    }

    private void rewrite(Call call, Users users) {
        Path file =
                config.file().orElseThrow(() -> CommandException.err("The server is running without a config file"));
        try {
            ConfigRewrite.rewrite(config, file, users::describeBesides);
        } catch (ConfigException e) {
            log.warning("CONFIG REWRITE has failed: " + e.getMessage());
            throw CommandException.err("Rewriting config file: " + e.getMessage());
        }
        log.notice("CONFIG REWRITE has written " + file);
        call.reply().ok();
    }

    private void set(Call call) {
        if (call.count() % 2 != 0) {
            throw CommandException.SYNTAX;
        }
        if (call.request().spanBytes() > MAX_REQUEST_BYTES) {
            throw CommandException.err("CONFIG SET takes at most " + MAX_REQUEST_BYTES + " bytes");
        }
        List<Map.Entry<String, String>> changes = new ArrayList<>();
        for (int i = 2; i < call.count(); i += 2) {
            changes.add(Map.entry(
                    call.argument(i).text(MAX_REQUEST_BYTES),
                    call.argument(i + 1).text(MAX_REQUEST_BYTES)));
        }
        List<String> known = config.warnings();
        try {
            config.set(changes, call.client().link().peer().isLocal());
            config.warnings().stream()
                    .filter(warning -> !known.contains(warning))
                    .forEach(log::warning);
        } catch (ConfigException e) {
            throw CommandException.err(String.valueOf(e.getMessage()));
        }
        call.reply().ok();
    }
}
