package dev.cinnabar.debug;

import dev.cinnabar.client.Client;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Origin;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyWalk;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Buffer;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.text.Decimal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * DEBUG DIGEST and DIGEST-VALUE. A value is read by the commands that a client would use, and their reply is hashed, so
 * equal data has an equal digest in any encoding. The digests differ from those of Redis, but for that of nothing.
 */
final class Digests implements AutoCloseable {
    private static final int BYTES = 20;

    private final Client client;
    private final Keyspace keyspace;
    private final CommandTable table;
    private final Call reader;
    private final Reply reply;
    private final Database selected;
    private final boolean touchedKeys;
    private final MessageDigest sha;

    private Digests(Call call, CommandTable table) {
        this.table = table;
        client = call.client();
        keyspace = call.keyspace();
        reader = new Call(keyspace, new Request(keyspace.allocator()), Origin.TRANSACTION);
        reply = new Reply(new Output(keyspace.allocator()));
        try {
            sha = MessageDigest.getInstance("SHA-1");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        selected = client.database();
        touchedKeys = client.touchesKeys();
        client.setTouchesKeys(false);
    }

    static void ofAll(Call call, CommandTable table) {
        byte[] total = new byte[BYTES];
        try (Digests digests = new Digests(call, table)) {
            for (int i = 0; i < call.keyspace().databaseCount(); i++) {
                digests.addDatabase(call.keyspace().database(i), total);
            }
        }
        call.reply().simple(HexFormat.of().formatHex(total));
    }

    static void ofValues(Call call, CommandTable table) {
        call.reply().array(call.count() - 2L);
        try (Digests digests = new Digests(call, table)) {
            for (int i = 2; i < call.count(); i++) {
                call.reply().simple(HexFormat.of().formatHex(digests.ofValue(call.argument(i))));
            }
        }
    }

    @Override
    public void close() {
        client.select(selected);
        client.setTouchesKeys(touchedKeys);
        reader.request().close();
        reply.output().release();
    }

    /** Reading a hash can remove it, so the names are copied first. */
    private void addDatabase(Database database, byte[] total) {
        client.select(database);
        Buffer names = new Buffer(keyspace.allocator());
        try {
            KeyWalk walk = new KeyWalk(keyspace);
            for (walk.all(database); walk.next(); ) {
                int size = StoredKey.size(walk.name().length());
                if (!names.tryReserve(size)) {
                    throw Dispatcher.NO_ROOM;
                }
                StoredKey.write(names.extend(size), walk.name());
            }
            Slice name = new Slice();
            for (long at = names.address(); at < names.address() + names.length(); at = StoredKey.end(at)) {
                byte[] value = ofValue(StoredKey.read(at, name));
                sha.update(value);
                update(database.index() + " ");
                update(name.address(), name.length());
                mix(total, sha.digest());
            }
        } finally {
            names.release();
        }
    }

    private byte[] ofValue(Slice name) {
        Key key = keyspace.find(client.database(), name, KeyHash.of(name));
        if (!key.exists()) {
            return new byte[BYTES];
        }
        String kind = key.type().redisName() + (key.expiresAt() == Key.NEVER ? "" : " expiring");
        byte[] content = switch (key.type()) {
            case STRING -> {
                update(key.value().address(), key.value().length());
                yield sha.digest();
            }
            case LIST -> inOrder(read("lrange", name, "0", "-1"));
            case ZSET -> inOrder(read("zrange", name, "0", "-1", "withscores"));
            case STREAM -> inOrder(read("xrange", name, "-", "+"));
            case SET -> inAnyOrder(read("smembers", name), 1);
            case HASH -> inAnyOrder(read("hgetall", name), 2);
            case BLOOM -> ofFilter(name);
        };
        keyspace.endCommand();
        update(kind);
        return sha.digest(content);
    }

    /** Each reply is a cursor and a chunk. */
    private byte[] ofFilter(Slice name) {
        long cursor = 0;
        do {
            Output chunk = read("bf.scandump", name, Long.toString(cursor));
            update(chunk.pendingAddress(), chunk.pendingBytes());
            cursor = number(afterLine(chunk.pendingAddress()));
        } while (cursor != 0);
        return sha.digest();
    }

    private Output read(String command, Slice name, String... arguments) {
        Request request = reader.request();
        request.clear();
        DebugKeys.add(request, command, 0);
        request.add(name);
        for (String argument : arguments) {
            DebugKeys.add(request, argument, 0);
        }
        reply.output().rewind(0);
        reader.prepare(client, reply, table.find(request));
        reader.command().handler().run(reader);
        reply.output().checkRoom();
        return reply.output();
    }

    private byte[] inOrder(Output elements) {
        update(elements.pendingAddress(), elements.pendingBytes());
        return sha.digest();
    }

    /** Takes an array of strings, of which each so many belong together. */
    private byte[] inAnyOrder(Output array, int groupSize) {
        byte[] total = new byte[BYTES];
        long end = array.pendingAddress() + array.pendingBytes();
        for (long at = afterLine(array.pendingAddress()); at < end; ) {
            long start = at;
            for (int i = 0; i < groupSize; i++) {
                at = afterLine(at) + number(at) + 2;
            }
            update(start, at - start);
            mix(total, sha.digest());
        }
        return total;
    }

    private void update(String text) {
        sha.update(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private void update(long address, long bytes) {
        for (long done = 0; done < bytes; done += 1 << 30) {
            sha.update(Memory.view(address + done, (int) Math.min(bytes - done, 1 << 30)));
        }
    }

    /** The number in the RESP header at an address. */
    private static long number(long header) {
        return Decimal.parse(header + 1, (int) (afterLine(header) - header - 3));
    }

    private static long afterLine(long address) {
        long at = address;
        while (Memory.getByte(at) != '\n') {
            at++;
        }
        return at + 1;
    }

    private static void mix(byte[] total, byte[] part) {
        for (int i = 0; i < BYTES; i++) {
            total[i] ^= part[i];
        }
    }
}
