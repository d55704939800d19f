package dev.cinnabar.debug;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Handler;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.keyspace.ExpirySweep;
import dev.cinnabar.log.Log;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.text.ExtendedFloat;
import dev.cinnabar.text.Glob;
import dev.cinnabar.upkeep.Upkeep;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;

/** The subcommands of DEBUG that concern the core. Other features add theirs through {@link #declare}. */
public final class DebugCommands {
    private static final CommandException NOT_ALLOWED = CommandException.err("DEBUG command not allowed. If the "
            + "enable-debug-command option is set to \"local\", you can run it from a local connection, otherwise you need "
            + "to set this option in the configuration file, and then restart the server.");

    private static final int MAX_TEXT_BYTES = 4096;
    private static final int MATCHES = 100_000;
    private static final int MATCH_BYTES = 32;

    private final CommandTable table;
    private final CommandTable.Section section;
    private final Config config;

    public DebugCommands(CommandTable table, Config config) {
        this.section = table.container(Group.SERVER, "DEBUG", "Shows and changes the server's insides, for tests.");
        this.table = table;
        this.config = config;
    }

    /** Declares a subcommand, which runs only where the setting allows. */
    public void declare(String syntax, int arity, String summary, Handler handler) {
        section.declare(syntax, arity, summary)
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(call -> {
                    if (!config.get(SecuritySettings.ENABLE_DEBUG_COMMAND)
                            .allows(call.client().link().peer().isLocal())) {
                        throw NOT_ALLOWED;
                    }
                    handler.run(call);
                });
    }

    public void registerCore(ExpirySweep expiry, Upkeep upkeep, Log log) {
        declare("PAUSE-CRON <0|1>", 3, "Lets periodic work run, or stops it.", call -> {
            upkeep.setPaused(call.integer(2) != 0);
            call.reply().ok();
        });
        declare("LOG message", 3, "Writes to the server's log.", call -> {
            log.warning("DEBUG LOG: " + call.argument(2).text(MAX_TEXT_BYTES));
            call.reply().ok();
        });
        declare(
                "ERROR text",
                3,
                "Replies with an error.",
                call -> call.reply().error(new CommandException(call.argument(2).text(MAX_TEXT_BYTES), "")));
        declare("PROTOCOL type", 3, "Replies with a sample of a RESP type.", ProtocolSamples::reply);
        declare("STRINGMATCH-LEN", 2, "Matches random patterns against random strings.", DebugCommands::matchRandomly);
        declare("OBJECT key", 3, "Shows how a key is stored, even if it has expired.", DebugKeys::object);
        declare("POPULATE count [prefix [size]]", -3, "Creates strings named key:0 and so on.", DebugKeys::populate);
        declare("DIGEST", 2, "Returns a checksum of all data.", call -> Digests.ofAll(call, table));
        declare(
                "DIGEST-VALUE [key [key ...]]",
                -2,
                "Returns checksums of values.",
                call -> Digests.ofValues(call, table));
        Handler nothing = call -> call.reply().ok();
        declare("REPLYBUFFER option value", 4, "Has no effect: a reply buffer is freed once it is sent.", nothing);
        declare("DICT-RESIZING <0|1>", 3, "Has no effect: tables always resize.", nothing);
        declare("JMAP", 2, "Has no effect.", nothing);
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

    private static void matchRandomly(Call call) {
        String alphabet = "ab*?[]^-\\";
        RandomGenerator random = call.keyspace().random();
        try (Request pair = new Request(call.keyspace().allocator())) {
            for (int i = 0; i < MATCHES; i++) {
                pair.clear();
                while (pair.count() < 2) {
                    int length = random.nextInt(MATCH_BYTES);
                    long address = pair.add(length);
                    for (int at = 0; at < length; at++) {
                        Memory.putByte(address + at, alphabet.charAt(random.nextInt(alphabet.length())));
                    }
                }
                Glob.matches(pair.get(0), pair.get(1));
            }
        }
        call.reply().simple("Apparently Redis did not crash: test passed");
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
