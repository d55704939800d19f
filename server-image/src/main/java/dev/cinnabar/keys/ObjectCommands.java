package dev.cinnabar.keys;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.protocol.CommandException;
import java.util.function.BiConsumer;

/** The commands that show how a key is stored. */
public final class ObjectCommands {
    private static final String SWITCHING =
            " Please note that when switching between policies at runtime LRU and LFU data will take some time to adjust.";
    private static final long DEFAULT_SAMPLES = 5;

    private ObjectCommands() {}

    public static void register(CommandTable table) {
        CommandTable.Section object = table.container(Group.GENERIC, "OBJECT", "Shows how a key is stored.");
        inspector(
                object,
                "ENCODING",
                "Returns the name of a value's encoding.",
                (call, key) -> call.reply().bulk(key.encodingName()));
        inspector(object, "FREQ", "Returns a key's access counter, under an LFU policy.", ObjectCommands::frequency);
        inspector(object, "IDLETIME", "Returns the seconds since a key was used.", ObjectCommands::idleTime);
        inspector(
                object,
                "REFCOUNT",
                "Returns 1: values are never shared.",
                (call, key) -> call.reply().integer(1));
        table.container(Group.SERVER, "MEMORY", "Shows where memory goes.")
                .declare("USAGE key [SAMPLES count]", -3, "Returns the bytes that a key takes.")
                .flags(Flag.READONLY)
                .key(KeyUse.RO)
                .runs(ObjectCommands::usage);
    }

    private static void inspector(
            CommandTable.Section object, String name, String summary, BiConsumer<Call, Key> answer) {
        object.declare(name + " key", 3, summary)
                .flags(Flag.READONLY)
                .key(KeyUse.RO)
                .tips("nondeterministic_output")
                .runs(call -> {
                    Key key = call.inspect(2);
                    if (key.exists()) {
                        answer.accept(call, key);
                    } else {
                        call.reply().nil();
                    }
                });
    }

    private static void frequency(Call call, Key key) {
        if (!call.keyspace().access().countsFrequency()) {
            throw CommandException.err(
                    "An LFU maxmemory policy is not selected, access frequency not tracked." + SWITCHING);
        }
        call.reply().integer(key.frequency());
    }

    private static void idleTime(Call call, Key key) {
        if (call.keyspace().access().countsFrequency()) {
            throw CommandException.err("An LFU maxmemory policy is selected, idle time not tracked." + SWITCHING);
        }
        call.reply().integer(key.idleMillis() / 1000);
    }

    private static void usage(Call call) {
        long samples = DEFAULT_SAMPLES;
        for (int i = 3; i < call.count(); i += 2) {
            if (!call.is(i, "samples") || i + 1 == call.count()) {
                throw CommandException.SYNTAX;
            }
            samples = call.integer(i + 1);
            if (samples < 0) {
                throw CommandException.SYNTAX;
            }
        }
        Key key = call.peek(2);
        if (key.exists()) {
            call.reply().integer(key.footprint(samples));
        } else {
            call.reply().nil();
        }
    }
}
