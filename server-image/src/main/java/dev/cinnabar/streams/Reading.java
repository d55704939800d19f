package dev.cinnabar.streams;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;

/** XREAD. */
final class Reading {
    private final Allocator allocator;
    private final Blocking blocking;
    private final Stream stream;
    private final ReadOptions options = new ReadOptions();
    private final StreamId id = new StreamId();

    Reading(Allocator allocator, Blocking blocking) {
        this.allocator = allocator;
        this.blocking = blocking;
        stream = new Stream(allocator);
    }

    void xread(Call call) {
        options.read(call, false);
        Reply reply = call.reply();
        long mark = reply.mark();
        int served = 0;
        boolean awaitsNext = false;
        for (int position = options.firstKey; position < options.endOfKeys(); position++) {
            boolean exists = stream.open(call.read(position, ValueType.STREAM));
            Slice after = call.argument(position + options.keyCount);
            if (IdSyntax.is(after, '$')) {
                awaitsNext = true;
            } else if (seek(after, exists)) {
                ReadOptions.beginStream(reply, call.argument(position));
                Ranges.replyOnwards(reply, stream.cursor, options.count);
                served++;
            }
        }
        if (served > 0) {
            ReadOptions.endStreams(reply, mark, served);
        } else if (!options.blocks || !(awaitsNext ? awaitWithFixedIds(call) : await(call, call.request()))) {
            reply.nilArray();
        }
    }

    private boolean seek(Slice after, boolean exists) {
        if (IdSyntax.is(after, '+')) {
            return exists && stream.cursor.last();
        } else if (IdSyntax.is(after, '>')) {
            throw CommandException.err("The > ID can be specified only when calling XREADGROUP using the GROUP "
                    + "<group> <consumer> option.");
        }
        IdSyntax.exact(after, id);
        return exists && id.isBefore(stream.lastId()) && stream.cursor.after(id);
    }

    /** The command will run again, when {@code $} must still mean the ID that is the last now. */
    private boolean awaitWithFixedIds(Call call) {
        try (Request fixed = new Request(allocator)) {
            for (int i = 0; i < call.count(); i++) {
                if (i >= options.endOfKeys() && IdSyntax.is(call.argument(i), '$')) {
                    boolean exists = stream.open(call.peek(i - options.keyCount));
                    byte[] text = (exists ? stream.lastId().toString() : "0-0").getBytes(US_ASCII);
                    Memory.copy(text, 0, fixed.add(text.length), text.length);
                } else {
                    fixed.add(call.argument(i));
                }
            }
            return await(call, fixed);
        }
    }

    private boolean await(Call call, Request again) {
        return blocking.await(
                call, again, options.firstKey, options.keyCount, ValueType.STREAM, options.deadlineMillis);
    }
}
