package dev.cinnabar.keys;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.ScanOptions;
import dev.cinnabar.keyspace.KeyWalk;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Glob;

/** The commands that list keys. */
public final class ListingCommands {
    private final KeyWalk walk;
    private final ScanOptions options = new ScanOptions();

    private ListingCommands(Keyspace keyspace) {
        walk = new KeyWalk(keyspace);
    }

    public static void register(CommandTable table, Keyspace keyspace) {
        ListingCommands commands = new ListingCommands(keyspace);
        CommandTable.Section group = table.group(Group.GENERIC);
        group.declare("SCAN cursor [MATCH pattern] [COUNT count] [TYPE type]", -2, "Lists keys, a few at a time.")
                .flags(Flag.READONLY)
                .tips("nondeterministic_output", "request_policy:special", "response_policy:special")
                .runs(commands::scan);
        group.declare("KEYS pattern", 2, "Lists all keys that match a pattern.")
                .flags(Flag.READONLY)
                .categories(Category.DANGEROUS)
                .tips("request_policy:all_shards", "nondeterministic_output_order")
                .runs(commands::keys);
        group.declare("RANDOMKEY", 1, "Returns a random key.")
                .flags(Flag.READONLY)
                .tips("request_policy:all_shards", "response_policy:special", "nondeterministic_output")
                .runs(ListingCommands::randomkey);
    }

    private void scan(Call call) {
        long cursor = ScanOptions.cursor(call.argument(1));
        Slice type = null;
        options.reset();
        for (int i = 2; i < call.count(); i += 2) {
            if (call.is(i, "type") && i + 1 < call.count()) {
                type = call.argument(i + 1);
            } else {
                options.read(call, i);
            }
        }
        long mark = call.reply().mark();
        long seen = 0;
        long buckets = 0;
        long listed = 0;
        do {
            cursor = walk.scan(call.database(), cursor);
            for (; walk.next(); seen++) {
                if ((type == null || walk.type().isNamed(type)) && options.matches(walk.name())) {
                    call.reply().bulk(walk.name());
                    listed++;
                }
            }
            walk.removeExpired(call.database(), type);
        } while (cursor != 0 && !options.isEnough(seen, ++buckets));
        ScanOptions.finishReply(call.reply(), mark, cursor, listed);
    }

    private void keys(Call call) {
        Slice pattern = call.argument(1);
        long mark = call.reply().mark();
        long listed = 0;
        walk.all(call.database());
        while (walk.next()) {
            if (Glob.matches(pattern, walk.name())) {
                call.reply().bulk(walk.name());
                listed++;
            }
        }
        call.reply().arrayAt(mark, listed);
    }

    private static void randomkey(Call call) {
        Slice name = call.keyspace().randomName(call.database());
        if (name == null) {
            call.reply().nil();
        } else {
            call.reply().bulk(name);
        }
    }
}
