package dev.cinnabar.hashes;

import dev.cinnabar.command.Call;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.NoRoomException;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;

/**
 * Replies the values of fields that a command is about to remove. The reply is complete before anything is destroyed, so
 * a lack of memory for it loses nothing.
 */
final class Taking {
    private final Pairs pairs;
    private final Allocator allocator;
    private final HashTables tables;

    Taking(Pairs pairs, Allocator allocator) {
        this.pairs = pairs;
        this.allocator = allocator;
        this.tables = new HashTables(allocator);
    }

    /** Replies for the names from a position on. A field that is named again is gone by then, and so null. */
    void reply(Call call, int first) {
        int names = call.count() - first;
        call.reply().array(names);
        if (names == 1) {
            pairs.replyValue(call.reply(), pairs.find(call.argument(first)));
        } else {
            NoRoomException.check(allocator, 0, 2L * names * Long.BYTES);
            replyEachOnce(call, first);
        }
        call.reply().output().checkRoom();
    }

    private void replyEachOnce(Call call, int first) {
        long taken = tables.create(0);
        try {
            for (int i = first; i < call.count(); i++) {
                long field = pairs.find(call.argument(i));
                long hash = KeyHash.of(call.argument(i));
                boolean isThere = field != 0 && !HashTables.contains(taken, hash, field);
                if (isThere) {
                    tables.insert(taken, hash, field);
                }
                pairs.replyValue(call.reply(), isThere ? field : 0);
            }
        } finally {
            tables.destroy(taken);
        }
    }
}
