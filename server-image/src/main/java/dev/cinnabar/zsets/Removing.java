package dev.cinnabar.zsets;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Handler;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;

/** ZREM and the commands that remove a range. */
final class Removing {
    private final SortedSetEditor editor;
    private final Range range = new Range();

    Removing(SortedSets type) {
        editor = new SortedSetEditor(type);
    }

    void zrem(Call call) {
        editor.open(call.write(1, ValueType.ZSET));
        long removed = 0;
        for (int position = 2; position < call.count(); position++) {
            removed += editor.remove(call.argument(position)) ? 1 : 0;
        }
        editor.commit(Events.ZREM);
        call.reply().integer(removed);
    }

    Handler range(Range.By by, String eventName) {
        KeyEvent event = Events.named(eventName);
        return call -> {
            range.read(call, by, 2, 3);
            editor.open(call.write(1, ValueType.ZSET));
            range.locate(editor.view(), false);
            editor.removeRange(range.first(), range.length());
            editor.commit(event);
            call.reply().integer(range.length());
        };
    }
}
