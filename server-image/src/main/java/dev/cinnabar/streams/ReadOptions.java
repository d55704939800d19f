package dev.cinnabar.streams;

import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import java.util.Set;

/** The options of XREAD and XREADGROUP, and where their keys stand. */
final class ReadOptions {
    /** The most entries from each stream. */
    long count;

    boolean blocks;
    long deadlineMillis;
    boolean noAck;

    /** The position of the group's name, which the consumer's follows. */
    int group;

    int firstKey;
    int keyCount;

    void read(Call call, boolean grouped) {
        count = Ranges.ALL;
        blocks = false;
        noAck = false;
        group = 0;
        int position = 1;
        while (position + 1 >= call.count() || !call.is(position, "streams")) {
            position = readOption(call, position, grouped);
        }
        firstKey = position + 1;
        keyCount = (call.count() - firstKey) / 2;
        if (firstKey + 2 * keyCount != call.count()) {
            throw CommandException.err("Unbalanced '" + call.command().name()
                    + "' list of streams: for each stream key an ID or '" + (grouped ? '>' : '$')
                    + "' must be specified.");
        }
        if (grouped && group == 0) {
            throw CommandException.err("Missing GROUP option for XREADGROUP");
        }
    }

    /** The position after the last key, which is that of the first ID. */
    int endOfKeys() {
        return firstKey + keyCount;
    }

    /** Begins the part of the reply that belongs to one stream. Its entries follow. */
    static void beginStream(Reply reply, Slice name) {
        if (!reply.isResp3()) {
            reply.array(2);
        }
        reply.bulk(name);
    }

    /** Puts the header in front of the streams that were written since a mark. */
    static void endStreams(Reply reply, long mark, int streams) {
        long head = reply.mark();
        if (reply.isResp3()) {
            reply.map(streams);
        } else {
            reply.array(streams);
        }
        reply.output().hoist(mark, head);
    }

    /** Finds the keys as the commands do, so that a group or consumer named "streams" hides none from the ACL. */
    static boolean findKeys(Request request, KeySpec.Visitor visitor, Set<KeyUse> uses) {
        int position = 1;
        while (position < request.count() && !request.get(position).is("streams")) {
            Slice option = request.get(position);
            if (option.is("group")) {
                position += 3;
            } else if (option.is("count") || option.is("block")) {
                position += 2;
            } else if (option.is("noack")) {
                position++;
            } else {
                return false;
            }
        }
        int rest = request.count() - position - 1;
        if (rest <= 0 || rest % 2 != 0) {
            return false;
        }
        for (int i = 1; i <= rest / 2; i++) {
            visitor.key(position + i, uses);
        }
        return true;
    }

    private int readOption(Call call, int position, boolean grouped) {
        int values = call.count() - position - 1;
        if (values >= 1 && call.is(position, "count")) {
            long given = call.integer(position + 1);
            count = given > 0 ? given : Ranges.ALL;
            return position + 2;
        } else if (values >= 1 && call.is(position, "block")) {
            deadlineMillis = Timeouts.milliseconds(call, position + 1);
            blocks = true;
            return position + 2;
        } else if (values >= 2 && call.is(position, "group")) {
            requireGrouped(grouped, "GROUP");
            group = position + 1;
            return position + 3;
        } else if (values >= 0 && call.is(position, "noack")) {
            requireGrouped(grouped, "NOACK");
            noAck = true;
            return position + 1;
        }
        throw CommandException.SYNTAX;
    }

    private static void requireGrouped(boolean grouped, String option) {
        if (!grouped) {
            throw CommandException.err(
                    "The " + option + " option is only supported by XREADGROUP. You called XREAD instead.");
        }
    }
}
