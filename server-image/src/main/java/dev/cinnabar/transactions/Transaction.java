package dev.cinnabar.transactions;

import dev.cinnabar.client.Client;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.table.StoredKey;

/** The commands that a client has queued, off the heap: for each its count of arguments, 4 bytes, and the arguments. */
final class Transaction {
    private final Client client;
    private final Buffer queue;
    private final Slice argument = new Slice();
    private long readOffset;

    int commands;
    boolean addsData;
    /** Whether a command was refused, so that EXEC must fail. */
    boolean doomed;

    Transaction(Client client, Allocator allocator) {
        this.client = client;
        this.queue = new Buffer(allocator);
    }

    long bytes() {
        return queue.length();
    }

    /** Returns false if there is no room under the ceiling. */
    boolean tryAdd(Request request) {
        long bytes = Integer.BYTES;
        for (int i = 0; i < request.count(); i++) {
            bytes += StoredKey.size(request.get(i).length());
        }
        if (!queue.tryReserve(bytes)) {
            return false;
        }
        long at = queue.extend(bytes);
        Memory.putInt(at, request.count());
        at += Integer.BYTES;
        for (int i = 0; i < request.count(); i++) {
            StoredKey.write(at, request.get(i));
            at = StoredKey.end(at);
        }
        client.hold(bytes);
        commands++;
        return true;
    }

    /** Points a request at the next command. */
    void next(Request request) {
        long start = queue.address() + readOffset;
        long at = start + Integer.BYTES;
        request.beginViews(start);
        for (int left = Memory.getInt(start); left > 0; left--) {
            StoredKey.read(at, argument);
            request.addView(argument.address() - start, argument.length());
            at = StoredKey.end(at);
        }
        readOffset = at - queue.address();
    }

    /** Makes {@link #next} begin again with the first command. */
    void rewind() {
        readOffset = 0;
    }

    void release() {
        client.hold(-queue.length());
        queue.release();
    }
}
