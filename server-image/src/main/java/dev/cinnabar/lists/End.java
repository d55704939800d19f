package dev.cinnabar.lists;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.protocol.CommandException;

/** An end of a list. */
@SuppressWarnings("ImmutableEnumChecker")
enum End {
    LEFT("lpush", "lpop"),
    RIGHT("rpush", "rpop");

    final KeyEvent pushed;
    final KeyEvent popped;

    End(String pushed, String popped) {
        this.pushed = new KeyEvent(pushed, KeyEvent.Category.LIST);
        this.popped = new KeyEvent(popped, KeyEvent.Category.LIST);
    }

    static End read(Call call, int position) {
        if (call.is(position, "left")) {
            return LEFT;
        } else if (call.is(position, "right")) {
            return RIGHT;
        }
        throw CommandException.SYNTAX;
    }
}
