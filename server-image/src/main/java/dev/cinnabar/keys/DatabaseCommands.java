package dev.cinnabar.keys;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.protocol.CommandException;

/** The commands on whole databases. */
public final class DatabaseCommands {
    private final Config config;

    private DatabaseCommands(Config config) {
        this.config = config;
    }

    public static void register(CommandTable table, Config config) {
        DatabaseCommands commands = new DatabaseCommands(config);
        CommandTable.Section group = table.group(Group.SERVER);
        String[] everywhere = {"request_policy:all_shards", "response_policy:all_succeeded"};
        group.declare("DBSIZE", 1, "Counts the keys of the selected database.")
                .flags(Flag.READONLY, Flag.FAST)
                .categories(Category.KEYSPACE)
                .tips("request_policy:all_shards", "response_policy:agg_sum")
                .runs(call -> call.reply().integer(call.database().size()));
        group.declare("FLUSHDB [ASYNC|SYNC]", -1, "Deletes all keys of the selected database.")
                .flags(Flag.WRITE)
                .categories(Category.KEYSPACE, Category.DANGEROUS)
                .tips(everywhere)
                .runs(commands::flushdb);
        group.declare("FLUSHALL [ASYNC|SYNC]", -1, "Deletes all keys of all databases.")
                .flags(Flag.WRITE)
                .categories(Category.KEYSPACE, Category.DANGEROUS)
                .tips(everywhere)
                .runs(commands::flushall);
        group.declare("SWAPDB index1 index2", 3, "Exchanges the keys of two databases.")
                .flags(Flag.WRITE, Flag.FAST)
                .categories(Category.KEYSPACE, Category.DANGEROUS)
                .runs(DatabaseCommands::swapdb);
    }

    private void flushdb(Call call) {
        call.keyspace().flush(call.database(), disposal(call));
        call.reply().ok();
    }

    private void flushall(Call call) {
        Disposal disposal = disposal(call);
        Keyspace keyspace = call.keyspace();
        for (int i = 0; i < keyspace.databaseCount(); i++) {
            keyspace.flush(keyspace.database(i), disposal);
        }
        call.reply().ok();
    }

    private Disposal disposal(Call call) {
        if (call.count() == 1) {
            return Disposal.of(config.get(MemorySettings.LAZYFREE_LAZY_USER_FLUSH));
        }
        if (call.count() > 2 || !(call.is(1, "sync") || call.is(1, "async"))) {
            throw CommandException.SYNTAX;
        }
        return Disposal.of(call.is(1, "async"));
    }

    private static void swapdb(Call call) {
        long first =
                call.integer(1, Integer.MIN_VALUE, Integer.MAX_VALUE, CommandException.err("invalid first DB index"));
        long second =
                call.integer(2, Integer.MIN_VALUE, Integer.MAX_VALUE, CommandException.err("invalid second DB index"));
        call.keyspace().swap(call.databaseNumbered(first), call.databaseNumbered(second));
        call.reply().ok();
    }
}
