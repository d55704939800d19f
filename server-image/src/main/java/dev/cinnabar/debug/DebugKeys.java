package dev.cinnabar.debug;

import dev.cinnabar.command.Call;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.strings.Strings;
import dev.cinnabar.table.KeyHash;
import java.nio.charset.StandardCharsets;

/** DEBUG OBJECT and DEBUG POPULATE. */
final class DebugKeys {
    /** Redis shows the time of the last access in seconds, cut to 24 bits. */
    private static final int LRU_CLOCK_MASK = 0xFFFFFF;

    private static final int MAX_PREFIX_BYTES = 64 * 1024;
    private static final long MAX_VALUE_BYTES = 512L << 20;
    private static final CommandException NEGATIVE = CommandException.err("value is out of range, must be positive");

    private DebugKeys() {}

    static void object(Call call) {
        Key key = call.keyspace().findStored(call.database(), call.argument(2));
        if (!key.exists()) {
            throw CommandException.NO_SUCH_KEY;
        }
        call.reply()
                .simple("Value at:0x" + Long.toHexString(key.value().address()) + " refcount:1 encoding:"
                        + key.encodingName() + " footprint:" + key.footprint(0) + " lru:"
                        + (key.accessedAt() / 1000 & LRU_CLOCK_MASK)
                        + " lru_seconds_idle:" + key.idleMillis() / 1000);
    }

    /** Keys that exist are left as they are. It stops with an error at {@code maxmemory-resident}. */
    static void populate(Call call) {
        if (call.count() > 5) {
            throw call.unknownSubcommandOrArity();
        }
        long count = call.integer(2, 0, Long.MAX_VALUE, NEGATIVE);
        long size = call.count() == 5 ? call.integer(4, 0, Long.MAX_VALUE, NEGATIVE) : 0;
        if (size > MAX_VALUE_BYTES || (call.count() > 3 && call.argument(3).length() > MAX_PREFIX_BYTES)) {
            throw CommandException.err("the prefix can have at most 64 KiB, and a value 512 MiB");
        }
        String prefix = call.count() > 3 ? call.argument(3).text(MAX_PREFIX_BYTES) : "key";
        Keyspace keyspace = call.keyspace();
        try (Request pair = new Request(keyspace.allocator())) {
            for (long i = 0; i < count; i++) {
                String value = "value:" + i;
                if (!keyspace.allocator().canGrow(0, prefix.length() + 2 * (size + value.length()))) {
                    throw Dispatcher.NO_ROOM;
                }
                pair.clear();
                add(pair, prefix + ":" + i, 0);
                add(pair, value, (int) size);
                WritableKey key = keyspace.find(call.database(), pair.get(0), KeyHash.of(pair.get(0)));
                if (!key.exists()) {
                    Strings.store(key, pair.get(1), Key.NEVER);
                    key.commit(KeyEvent.UNNAMED);
                }
                keyspace.endCommand();
            }
        }
        call.reply().ok();
    }

    /** Adds an argument, cut or filled with zeros to a size unless that is 0. */
    static void add(Request request, String text, int size) {
        int length = size == 0 ? text.length() : size;
        long address = request.add(length);
        Memory.fill(address, length, 0);
        Memory.copy(text.getBytes(StandardCharsets.ISO_8859_1), 0, address, Math.min(length, text.length()));
    }
}
