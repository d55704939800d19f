package dev.cinnabar.admin;

import static dev.cinnabar.command.Flag.ADMIN;
import static dev.cinnabar.command.Flag.ALLOW_BUSY;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.NO_MULTI;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Origin;
import dev.cinnabar.info.Version;
import dev.cinnabar.log.Log;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.upkeep.Clock;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** TIME, LOLWUT and SHUTDOWN. */
public final class ServerCommands {
    private ServerCommands() {}

    /** {@code stop} must keep any further command from running. */
    public static void register(CommandTable table, Clock clock, Log log, Runnable stop) {
        CommandTable.Section group = table.group(Group.SERVER);
        group.declare("TIME", 1, "Returns the server's Unix time, in seconds and microseconds.")
                .flags(LOADING, STALE, FAST)
                .tips("nondeterministic_output")
                .runs(call -> {
                    long micros = call.origin() == Origin.SCRIPT ? clock.stampedUnixMicros() : clock.unixMicros();
                    call.reply().array(2);
                    call.reply().bulk(micros / 1_000_000);
                    call.reply().bulk(micros % 1_000_000);
                });
        group.declare("LOLWUT [VERSION version]", -1, "Returns a line about the server, with its version.")
                .flags(Flag.READONLY, FAST)
                .runs(call -> {
                    if (call.count() > 2 && call.is(1, "version")) {
                        call.integer(2);
                    }
                    call.reply()
                            .verbatim("Cinnabar " + Version.CINNABAR + ", the red ore of quicksilver. Redis ver. "
                                    + Version.REDIS + "\n");
                });
        group.declare("SHUTDOWN [NOSAVE|SAVE] [NOW] [FORCE] [ABORT]", -1, "Stops the server.")
                .flags(ADMIN, NOSCRIPT, LOADING, STALE, NO_MULTI, ALLOW_BUSY)
                .runs(call -> shutdown(call, log, stop));
    }

    private static void shutdown(Call call, Log log, Runnable stop) {
        Set<String> options = new HashSet<>();
        for (int i = 1; i < call.count(); i++) {
            String option = call.quote(i).toLowerCase(Locale.ROOT);
            if (!Set.of("nosave", "save", "now", "force", "abort").contains(option)) {
                throw CommandException.SYNTAX;
            }
            options.add(option);
        }
        if ((options.contains("abort") && options.size() > 1) || options.containsAll(Set.of("save", "nosave"))) {
            throw CommandException.SYNTAX;
        }
        if (options.contains("abort")) {
            throw CommandException.err("No shutdown in progress.");
        }
        if (options.contains("save") && !options.contains("force")) {
            throw CommandException.err("SHUTDOWN SAVE refused: this server has no persistence");
        }
        log.notice("Shutdown requested by " + call.client().link().peer().remoteAddress());
        stop.run();
    }
}
