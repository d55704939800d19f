package dev.cinnabar.admin;

import dev.cinnabar.command.Command;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.protocol.Reply;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A command's entry in the reply of COMMAND INFO. */
final class CommandInfo {
    private CommandInfo() {}

    static void write(Reply reply, Command command) {
        reply.array(10);
        reply.bulk(command.name());
        reply.integer(command.arity());
        reply.set(command.flags().size());
        command.flags().forEach(flag -> reply.simple(flag.redisName()));
        writeKeyRange(reply, command.keys());
        reply.set(command.categories().size());
        command.categories().forEach(category -> reply.simple("@" + category.redisName()));
        reply.set(command.tips().size());
        command.tips().forEach(reply::bulk);
        reply.set(command.keys().size());
        command.keys().forEach(spec -> writeSpec(reply, spec));
        if (command.subcommands().isEmpty()) {
            reply.set(0);
        } else {
            reply.array(command.subcommands().size());
            command.subcommands().forEach(subcommand -> write(reply, subcommand));
        }
    }

    static void writeUses(Reply reply, Set<KeyUse> uses) {
        reply.set(uses.size());
        uses.forEach(use -> reply.simple(use.redisName()));
    }

    /** First key, last key and step: the summary for clients that do not read key specifications. */
    private static void writeKeyRange(Reply reply, List<KeySpec> specs) {
        int first = 0;
        int last = 0;
        int step = 0;
        for (KeySpec spec : specs) {
            if (spec.start() instanceof KeySpec.AtIndex(int index)
                    && spec.extent() instanceof KeySpec.Range range
                    && (first == 0 || index == last + 1)) {
                first = first == 0 ? index : first;
                last = range.lastKey() < 0 ? range.lastKey() : index + range.lastKey();
                step = range.step();
            }
        }
        reply.integer(first);
        reply.integer(last);
        reply.integer(step);
    }

    private static void writeSpec(Reply reply, KeySpec spec) {
        reply.map(3);
        reply.bulk("flags");
        writeUses(reply, spec.uses());
        reply.bulk("begin_search");
        switch (spec.start()) {
            case KeySpec.Unknown _ -> beginTyped(reply, "unknown", 0);
            case KeySpec.AtIndex at -> {
                beginTyped(reply, "index", 1);
                pair(reply, "index", at.index());
            }
            case KeySpec.AfterKeyword after -> {
                beginTyped(reply, "keyword", 2);
                reply.bulk("keyword");
                reply.bulk(after.keyword().toUpperCase(Locale.ROOT));
                pair(reply, "startfrom", after.searchFrom());
            }
        }
        reply.bulk("find_keys");
        if (spec.extent() instanceof KeySpec.Range range) {
            beginTyped(reply, "range", 3);
            pair(reply, "lastkey", range.lastKey());
            pair(reply, "keystep", range.step());
            pair(reply, "limit", range.divisor());
        } else if (spec.extent() instanceof KeySpec.Unknown) {
            beginTyped(reply, "unknown", 0);
        } else {
            beginTyped(reply, "keynum", 3);
            pair(reply, "keynumidx", 0);
            pair(reply, "firstkey", 1);
            pair(reply, "keystep", 1);
        }
    }

    private static void beginTyped(Reply reply, String type, int pairs) {
        reply.map(2);
        reply.bulk("type");
        reply.bulk(type);
        reply.bulk("spec");
        reply.map(pairs);
    }

    private static void pair(Reply reply, String name, long value) {
        reply.bulk(name);
        reply.integer(value);
    }
}
