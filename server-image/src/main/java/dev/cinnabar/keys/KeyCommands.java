package dev.cinnabar.keys;

import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.READONLY;
import static dev.cinnabar.command.Flag.WRITE;
import static dev.cinnabar.command.KeyUse.ACCESS;
import static dev.cinnabar.command.KeyUse.DELETE;
import static dev.cinnabar.command.KeyUse.INSERT;
import static dev.cinnabar.command.KeyUse.OW;
import static dev.cinnabar.command.KeyUse.RM;
import static dev.cinnabar.command.KeyUse.RO;
import static dev.cinnabar.command.KeyUse.RW;
import static dev.cinnabar.command.KeyUse.UPDATE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;

/** The commands that count, delete, rename and copy keys. */
public final class KeyCommands {
    private static final KeyEvent RENAME_FROM = new KeyEvent("rename_from", KeyEvent.Category.GENERIC);
    private static final KeyEvent RENAME_TO = new KeyEvent("rename_to", KeyEvent.Category.GENERIC);
    private static final KeyEvent MOVE_FROM = new KeyEvent("move_from", KeyEvent.Category.GENERIC);
    private static final KeyEvent MOVE_TO = new KeyEvent("move_to", KeyEvent.Category.GENERIC);
    private static final KeyEvent COPY_TO = new KeyEvent("copy_to", KeyEvent.Category.GENERIC);
    private static final CommandException SAME_KEY =
            CommandException.err("source and destination objects are the same");

    private KeyCommands() {}

    public static void register(CommandTable table, Config config) {
        CommandTable.Section group = table.group(Group.GENERIC);
        String[] summed = {"request_policy:multi_shard", "response_policy:agg_sum"};
        group.declare("DEL key [key ...]", -2, "Deletes keys.")
                .flags(WRITE)
                .keys(KeySpec.from(1, RM, DELETE))
                .tips(summed)
                .runs(call -> delete(call, Disposal.of(config.get(MemorySettings.LAZYFREE_LAZY_USER_DEL))));
        group.declare("UNLINK key [key ...]", -2, "Deletes keys, and frees large values in the background.")
                .flags(WRITE, FAST)
                .keys(KeySpec.from(1, RM, DELETE))
                .tips(summed)
                .runs(call -> delete(call, Disposal.LAZILY));
        group.declare("EXISTS key [key ...]", -2, "Counts the keys that exist.")
                .flags(READONLY, FAST)
                .keys(KeySpec.from(1, RO))
                .tips(summed)
                .runs(call -> count(call, false));
        group.declare("TOUCH key [key ...]", -2, "Marks keys as used, and counts those that exist.")
                .flags(READONLY, FAST)
                .keys(KeySpec.from(1, RO))
                .tips(summed)
                .runs(call -> count(call, true));
        group.declare("TYPE key", 2, "Returns the type of a key's value.")
                .flags(READONLY, FAST)
                .key(RO)
                .runs(KeyCommands::type);
        group.declare("RENAME key newkey", 3, "Renames a key, in place of any that has the new name.")
                .flags(WRITE)
                .keys(KeySpec.at(1, RW, ACCESS, DELETE), KeySpec.at(2, OW, UPDATE))
                .runs(call -> {
                    rename(call, true);
                    call.reply().ok();
                });
        group.declare("RENAMENX key newkey", 3, "Renames a key unless the new name is taken.")
                .flags(WRITE, FAST)
                .keys(KeySpec.at(1, RW, ACCESS, DELETE), KeySpec.at(2, OW, INSERT))
                .runs(call -> call.reply().flag(rename(call, false)));
        group.declare("MOVE key db", 3, "Moves a key to another database.")
                .flags(WRITE, FAST)
                .key(RW, ACCESS, UPDATE)
                .runs(KeyCommands::move);
        group.declare("COPY source destination [DB db] [REPLACE]", -3, "Copies a key.")
                .flags(WRITE, DENYOOM)
                .keys(KeySpec.at(1, RO, ACCESS), KeySpec.at(2, OW, UPDATE))
                .runs(KeyCommands::copy);
    }

    private static void delete(Call call, Disposal disposal) {
        int deleted = 0;
        for (int i = 1; i < call.count(); i++) {
            WritableKey key = call.write(i);
            if (key.exists()) {
                key.delete(disposal);
                key.commit(KeyEvent.DEL);
                deleted++;
            }
        }
        call.reply().integer(deleted);
    }

    private static void count(Call call, boolean touch) {
        int existing = 0;
        for (int i = 1; i < call.count(); i++) {
            existing += (touch ? call.read(i) : call.inspect(i)).exists() ? 1 : 0;
        }
        call.reply().integer(existing);
    }

    private static void type(Call call) {
        Key key = call.inspect(1);
        call.reply().simple(key.exists() ? key.type().redisName() : "none");
    }

    private static boolean rename(Call call, boolean replace) {
        WritableKey source = call.write(1);
        if (!source.exists()) {
            throw CommandException.NO_SUCH_KEY;
        }
        if (call.argument(1).sameBytes(call.argument(2))) {
            return false;
        }
        WritableKey target = call.write(2);
        if (target.exists() && !replace) {
            return false;
        }
        target.moveFrom(source);
        source.commit(RENAME_FROM);
        target.commit(RENAME_TO);
        return true;
    }

    private static void move(Call call) {
        Database database = call.database(2);
        if (database == call.database()) {
            throw SAME_KEY;
        }
        WritableKey source = call.write(1);
        WritableKey target = call.write(database, 1);
        boolean moves = source.exists() && !target.exists();
        if (moves) {
            target.moveFrom(source);
            source.commit(MOVE_FROM);
            target.commit(MOVE_TO);
        }
        call.reply().flag(moves);
    }

    private static void copy(Call call) {
        Database database = call.database();
        boolean replace = false;
        for (int i = 3; i < call.count(); i++) {
            if (call.is(i, "replace")) {
                replace = true;
            } else if (call.is(i, "db") && i + 1 < call.count()) {
                database = call.database(++i);
            } else {
                throw CommandException.SYNTAX;
            }
        }
        if (database == call.database() && call.argument(1).sameBytes(call.argument(2))) {
            throw SAME_KEY;
        }
        Key source = call.read(1);
        WritableKey target = call.write(database, 2);
        boolean copies = source.exists() && (replace || !target.exists());
        if (copies) {
            target.copyFrom(source);
            target.commit(COPY_TO);
        }
        call.reply().flag(copies);
    }
}
