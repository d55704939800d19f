package dev.cinnabar.debug;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.keyspace.ExpirySweep;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.text.ExtendedFloat;
import java.util.concurrent.locks.LockSupport;

/** The subcommands of DEBUG that concern the core. Other features add theirs through {@link #declare}. */
public final class DebugCommands {
    private static final CommandException NOT_ALLOWED = CommandException.err("DEBUG command not allowed. If the "
            + "enable-debug-command option is set to \"local\", you can run it from a local connection, otherwise you need "
            + "to set this option in the configuration file, and then restart the server.");

    private final CommandTable.Section section;
    private final Config config;

    public DebugCommands(CommandTable table, Config config) {
        this.section = table.container(Group.SERVER, "DEBUG", "Shows and changes the server's insides, for tests.");
        this.config = config;
    }

    /** Declares a subcommand, which runs only where the setting allows. */
    public void declare(String syntax, int arity, String summary, Handler handler) {
        section.declare(syntax, arity, summary)
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(call -> {
                    if (!config.get(SecuritySettings.ENABLE_DEBUG_COMMAND)
                            .allows(call.client().link().isLocal())) {
                        throw NOT_ALLOWED;
                    }
                    handler.run(call);
                });
    }

    public void registerCore(ExpirySweep expiry) {
        declare("SLEEP seconds", 3, "Stops the server for a while.", DebugCommands::sleep);
        declare(
                "SET-ACTIVE-EXPIRE <0|1>",
                3,
                "Turns the removal of expired keys in the background off or on.",
                call -> {
                    expiry.setEnabled(call.integer(2) != 0);
                    call.reply().ok();
                });
    }

    private static void sleep(Call call) {
        ExtendedFloat seconds = ExtendedFloat.parse(call.argument(2));
        if (seconds == null || !seconds.isFinite()) {
            throw CommandException.NOT_A_FLOAT;
        }
        long start = System.nanoTime();
        long nanos = (long) (Double.parseDouble(seconds.toString()) * 1e9);
        while (System.nanoTime() - start < nanos) {
            LockSupport.parkNanos(nanos - (System.nanoTime() - start));
        }
        call.reply().ok();
    }
}
