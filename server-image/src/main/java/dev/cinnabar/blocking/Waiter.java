package dev.cinnabar.blocking;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.protocol.Reply;
import java.util.Comparator;
import java.util.function.Consumer;

/** A blocked client, with a copy of the command that it will run again. */
final class Waiter {
    static final Comparator<Waiter> BY_DEADLINE = Comparator.<Waiter>comparingLong(waiter -> waiter.deadlineMillis)
            .thenComparingLong(waiter -> waiter.call.client().id());

    final Call call;
    final ValueType type;
    final long deadlineMillis;
    Consumer<Reply> timeoutReply = Reply::nilArray;
    boolean wakesWithoutKey;

    Waiter(Call call, ValueType type, long deadlineMillis) {
        this.call = call;
        this.type = type;
        this.deadlineMillis = deadlineMillis;
    }
}
