package dev.cinnabar.client;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.table.HashTables;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.table.StoredKey;
import dev.cinnabar.table.TableWalk;
import io.netty.util.collection.LongObjectHashMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;

/**
 * Which clients are interested in which names: watched keys, awaited keys, channels. It lies off the heap, since clients
 * decide how large it gets, and each interest counts toward its client's memory. Names are kept apart by a space, such
 * as a database's index.
 *
 * <p>A <em>topic</em> is a name with its clients, in the order in which they came. A <em>link</em> is one client's
 * interest in one topic. Both are known by their address, and 0 stands for none.
 *
 * <pre>
 * topic: 0 first link   8 last link   16 links, 4 bytes   20 space, 4 bytes   24 marked, 1 byte   25 the name
 * link:  0 previous and 8 next of the topic   16 previous and 24 next of the client   32 key: topic and client id
 * </pre>
 */
public final class Interests implements AutoCloseable {
    private static final int FIRST = 0;
    private static final int LAST = 8;
    private static final int SIZE = 16;
    private static final int SPACE = 20;
    private static final int MARKED = 24;
    private static final int NAME = 25;

    private static final int IN_TOPIC = 0;
    private static final int IN_CLIENT = 16;
    private static final int PREVIOUS = 0;
    private static final int NEXT = 8;
    private static final int LINK_KEY = 32;
    private static final int LINK_TOPIC = 33;
    private static final int LINK_CLIENT = 41;
    private static final int LINK_BYTES = 49;

    /** A client's list, which has the same first three fields as a topic. */
    private record Member(Client client, long list) {}

    private static final int LIST_BYTES = 20;

    private final Allocator allocator;
    private final HashTables tables;
    private final long[] topicsBySpace;
    private final long links;
    private final long probe;
    private final LongObjectHashMap<Member> members = new LongObjectHashMap<>();
    private final Slice linkKey = new Slice();
    private final Slice name = new Slice();

    public Interests(Allocator allocator, int spaces) {
        this.allocator = allocator;
        this.tables = new HashTables(allocator);
        this.topicsBySpace = new long[spaces];
        this.links = tables.create(LINK_KEY);
        this.probe = allocator.allocate(2 * Long.BYTES);
    }

    public boolean isEmpty() {
        return members.isEmpty();
    }

    public int clientCount() {
        return members.size();
    }

    public long topicCount(int space) {
        return topicsBySpace[space] == 0 ? 0 : HashTables.size(topicsBySpace[space]);
    }

    public int count(Client client) {
        Member member = members.get(client.id());
        return member == null ? 0 : size(member.list());
    }

    /** Returns false if the client had this interest already. */
    public boolean add(Client client, int space, Slice topicName) {
        long hash = KeyHash.of(topicName);
        long topic = topic(space, hash, topicName);
        if (topic == 0) {
            topic = createTopic(space, hash, topicName);
        }
        if (link(topic, client) != 0) {
            return false;
        }
        Member member = members.get(client.id());
        if (member == null) {
            member = new Member(client, allocateZeroed(LIST_BYTES, LIST_BYTES));
            members.put(client.id(), member);
        }
        long link = allocator.allocate(LINK_BYTES);
        StoredKey.write(link + LINK_KEY, linkKey);
        tables.insert(links, KeyHash.of(linkKey), link);
        append(topic, link, IN_TOPIC);
        append(member.list(), link, IN_CLIENT);
        client.hold(LINK_BYTES + topicBytes(topic));
        return true;
    }

    public void remove(Client client, int space, Slice topicName) {
        long link = link(topic(space, KeyHash.of(topicName), topicName), client);
        if (link != 0) {
            remove(link);
        }
    }

    public void removeAll(Client client) {
        for (long link = firstOf(client); link != 0; link = firstOf(client)) {
            remove(link);
        }
    }

    /** Removes a link, and its topic if that was the last. */
    public void remove(long link) {
        long topic = topicOf(link);
        Member member = member(link);
        member.client().hold(-LINK_BYTES - topicBytes(topic));
        unlink(topic, link, IN_TOPIC);
        unlink(member.list(), link, IN_CLIENT);
        tables.remove(links, StoredKey.hash(link + LINK_KEY), link);
        allocator.free(link, LINK_BYTES);
        if (size(member.list()) == 0) {
            members.remove(member.client().id());
            allocator.free(member.list(), LIST_BYTES);
        }
        if (size(topic) == 0) {
            tables.remove(topicsBySpace[space(topic)], StoredKey.hash(topic + NAME), topic);
            allocator.free(topic, topicBytes(topic));
        }
    }

    public long topic(int space, long hash, Slice topicName) {
        return topicsBySpace[space] == 0 ? 0 : HashTables.find(topicsBySpace[space], hash, topicName);
    }

    /** A random topic of a space that has some. */
    public long randomTopic(int space, RandomGenerator random) {
        return HashTables.random(topicsBySpace[space], random);
    }

    /** Visits the topics of a space. The visitor must not add or remove interests. */
    public void forEachTopic(int space, LongConsumer visitor) {
        if (topicCount(space) > 0) {
            TableWalk walk = new TableWalk();
            walk.all(topicsBySpace[space]);
            for (long topic = walk.next(); topic != 0; topic = walk.next()) {
                visitor.accept(topic);
            }
        }
    }

    /** A topic's name, in a slice that the next call reuses. */
    public Slice name(long topic) {
        return StoredKey.read(topic + NAME, name);
    }

    public static int space(long topic) {
        return Memory.getInt(topic + SPACE);
    }

    /** The number of a topic's clients. */
    public static int size(long topic) {
        return topic == 0 ? 0 : Memory.getInt(topic + SIZE);
    }

    /** A bit of the owner's, clear in a new topic. */
    public static boolean isMarked(long topic) {
        return Memory.getByte(topic + MARKED) != 0;
    }

    public static void setMarked(long topic, boolean marked) {
        Memory.putByte(topic + MARKED, marked ? 1 : 0);
    }

    public static long firstIn(long topic) {
        return topic == 0 ? 0 : Memory.getLong(topic + FIRST);
    }

    public static long nextInTopic(long link) {
        return Memory.getLong(link + IN_TOPIC + NEXT);
    }

    public long firstOf(Client client) {
        Member member = members.get(client.id());
        return member == null ? 0 : firstIn(member.list());
    }

    public static long nextOfClient(long link) {
        return Memory.getLong(link + IN_CLIENT + NEXT);
    }

    public static long topicOf(long link) {
        return Memory.getLong(link + LINK_TOPIC);
    }

    public Client clientOf(long link) {
        return member(link).client();
    }

    /** Frees the tables. Every client must have been removed. */
    @Override
    public void close() {
        Arrays.stream(topicsBySpace).filter(table -> table != 0).forEach(tables::destroy);
        tables.destroy(links);
        allocator.free(probe, 2 * Long.BYTES);
    }

    private Member member(long link) {
        return Objects.requireNonNull(members.get(Memory.getLong(link + LINK_CLIENT)));
    }

    /** Leaves the link's key in {@link #linkKey}. */
    private long link(long topic, Client client) {
        Memory.putLong(probe, topic);
        Memory.putLong(probe + Long.BYTES, client.id());
        linkKey.point(probe, 2 * Long.BYTES);
        return HashTables.find(links, KeyHash.of(linkKey), linkKey);
    }

    private long createTopic(int space, long hash, Slice topicName) {
        if (topicsBySpace[space] == 0) {
            topicsBySpace[space] = tables.create(NAME);
        }
        long topic = allocateZeroed((long) NAME + StoredKey.size(topicName.length()), NAME);
        Memory.putInt(topic + SPACE, space);
        StoredKey.write(topic + NAME, topicName);
        tables.insert(topicsBySpace[space], hash, topic);
        return topic;
    }

    private long allocateZeroed(long bytes, int zeroed) {
        long block = allocator.allocate(bytes);
        Memory.fill(block, zeroed, 0);
        return block;
    }

    private static long topicBytes(long topic) {
        return StoredKey.end(topic + NAME) - topic;
    }

    private static void append(long list, long link, int pointers) {
        long last = Memory.getLong(list + LAST);
        Memory.putLong(link + pointers + PREVIOUS, last);
        Memory.putLong(link + pointers + NEXT, 0);
        Memory.putLong(last == 0 ? list + FIRST : last + pointers + NEXT, link);
        Memory.putLong(list + LAST, link);
        Memory.putInt(list + SIZE, size(list) + 1);
    }

    private static void unlink(long list, long link, int pointers) {
        long previous = Memory.getLong(link + pointers + PREVIOUS);
        long next = Memory.getLong(link + pointers + NEXT);
        Memory.putLong(previous == 0 ? list + FIRST : previous + pointers + NEXT, next);
        Memory.putLong(next == 0 ? list + LAST : next + pointers + PREVIOUS, previous);
        Memory.putInt(list + SIZE, size(list) - 1);
    }
}
