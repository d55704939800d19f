package dev.cinnabar.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Output;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stream with its groups against sorted maps, through compaction, copying and sliced freeing. */
class StreamTest {
    private long movedBytes;

    @AutoClose
    private final Allocator allocator = RestlessAllocator.create(bytes -> movedBytes += bytes);

    private final Streams lifecycle = new Streams(allocator);
    private final Stream stream = new Stream(allocator);
    private final ConsumerGroup group = new ConsumerGroup(allocator);
    private final Appender appender = new Appender(allocator);
    private final Request words = new Request(allocator);
    private final Slice root = new Slice();

    private final TreeMap<Long, List<String>> entries = new TreeMap<>();

    /** For each group, the owner of each pending entry. */
    private final Map<String, TreeMap<Long, String>> groups = new TreeMap<>();

    private long last;

    @ParameterizedTest
    @CsvSource({"1, 2, 0", "2, 100, 4096", "3, 0, 300"})
    void agreesWithTheModel(long seed, long maxEntries, long maxBytes) {
        SplittableRandom random = new SplittableRandom(seed);
        appender.setMaxEntries(maxEntries);
        appender.setMaxBytes(maxBytes);
        stream.point(root.point(allocator.allocate(Stream.BYTES), Stream.BYTES).address());
        Memory.fill(root.address(), Stream.BYTES, 0);
        long cursor = 0;
        for (int step = 1; step <= 6000; step++) {
            change(random);
            if (step % 10 == 0) {
                cursor = lifecycle.compact(0, root, step % 70 == 0 ? random.nextLong() : cursor);
            }
            if (step % 2000 == 0) {
                replaceByCopy();
                check();
            }
        }
        words.close();
        long blocks = allocator.usedBytes() - Allocator.footprint(Stream.BYTES);
        assertThat(lifecycle.footprint(0, root, 0)).isBetween(blocks * 9 / 10, blocks * 11 / 10);
        compactFully();
        movedBytes = 0;
        compactFully();
        assertThat(movedBytes).isGreaterThanOrEqualTo(blocks);
        check();
        words.close();
        assertThat(free(root.address())).isGreaterThan(5);
    }

    private void change(SplittableRandom random) {
        long number = random.nextLong(last + 2);
        switch (random.nextInt(12)) {
            case 0, 1, 2, 3 -> append(random);
            case 4 -> {
                assertThat(stream.cursor.find(id(number))).isEqualTo(entries.containsKey(number));
                if (entries.remove(number) != null) {
                    stream.deleteAtCursor();
                }
            }
            case 5 -> trim(random);
            case 6 -> {
                assertThat(stream.cursor.after(id(number)) ? number(stream.cursor.id()) : null)
                        .isEqualTo(entries.higherKey(number));
                assertThat(stream.cursor.atOrBefore(id(number)) ? number(stream.cursor.id()) : null)
                        .isEqualTo(entries.floorKey(number));
            }
            default -> changeGroup(random, number);
        }
    }

    private void append(SplittableRandom random) {
        last += random.nextInt(1, 4);
        String value = random.nextBoolean()
                ? Long.toString(random.nextLong() >> random.nextInt(64))
                : "v".repeat(random.nextInt(random.nextInt(10) == 0 ? 400 : 10));
        List<String> fields = random.nextInt(4) == 0 ? List.of("", value, "b", "007") : List.of("a", value);
        words.clear();
        fields.forEach(this::addWord);
        appender.append(stream, id(last), words, 0, appender.checkRoom(stream.chunks.tail(), words, 0));
        entries.put(last, fields);
    }

    private void trim(SplittableRandom random) {
        if (entries.isEmpty()) {
            return;
        } else if (random.nextInt(100) == 0) {
            stream.trimChunk();
        } else {
            stream.trimEntry();
            entries.pollFirstEntry();
            assertThat(stream.length()).isEqualTo(entries.size());
        }
        while (entries.size() > stream.length()) {
            entries.pollFirstEntry();
        }
        assertThat(number(stream.firstId())).isEqualTo(entries.isEmpty() ? 0 : entries.firstKey());
    }

    private void changeGroup(SplittableRandom random, long number) {
        String name = "g" + random.nextInt(3);
        if (!group.open(stream, word(name))) {
            group.point(stream.groups().add(word(name)));
            groups.put(name, new TreeMap<>());
        }
        TreeMap<Long, String> owners = groups.get(name);
        String owner = "c" + random.nextInt(random.nextBoolean() ? 2 : 30);
        int index = group.consumers().indexOf(word(owner));
        if (index < 0) {
            group.assign(id(number), group.addConsumer(word(owner), 0));
            owners.put(number, owner);
        } else if (random.nextInt(100) == 0) {
            int before = owners.size();
            owners.values().removeIf(owner::equals);
            assertThat(group.removeConsumer(index)).isEqualTo(before - owners.size());
        } else if (random.nextBoolean() && owners.remove(number) != null) {
            group.release(group.pending().find(id(number)));
        } else {
            group.assign(id(number), group.consumers().get(index));
            owners.put(number, owner);
        }
    }

    private void check() {
        boolean found = stream.cursor.first();
        for (var entry : entries.entrySet()) {
            assertThat(found).isTrue();
            assertThat(resp(stream.cursor.entry::reply)).isEqualTo(resp(reply -> {
                reply.array(2);
                reply.bulk(id(entry.getKey()).toString());
                reply.array(entry.getValue().size());
                entry.getValue().forEach(reply::bulk);
            }));
            found = stream.cursor.next();
        }
        assertThat(found).isFalse();
        List<Long> backwards = new ArrayList<>();
        for (found = stream.cursor.last(); found; found = stream.cursor.previous()) {
            backwards.add(number(stream.cursor.id()));
        }
        assertThat(backwards).isEqualTo(List.copyOf(entries.descendingKeySet()));
        groups.forEach((name, owners) -> {
            assertThat(group.open(stream, word(name))).isTrue();
            assertThat(group.pending().size()).isEqualTo(owners.size());
            owners.forEach((number, owner) -> {
                long consumer = group.consumers().find(word(owner));
                assertThat(Pending.owner(group.pending().find(id(number)))).isEqualTo(consumer);
                assertThat(group.ownedBy(consumer).find(id(number))).isNotZero();
            });
        });
    }

    private void replaceByCopy() {
        long original = root.address();
        root.point(allocator.allocate(Stream.BYTES), Stream.BYTES);
        Memory.copy(original, root.address(), Stream.BYTES);
        lifecycle.duplicate(0, root);
        free(original);
        stream.point(root.address());
    }

    private void compactFully() {
        long cursor = 0;
        do {
            cursor = lifecycle.compact(0, root, cursor);
        } while (cursor != 0);
    }

    /** Returns the number of slices that it took. */
    private int free(long address) {
        int slices = 1;
        while (!lifecycle.free(0, new Slice().point(address, Stream.BYTES), 8)) {
            slices++;
        }
        allocator.free(address, Stream.BYTES);
        return slices;
    }

    private String resp(java.util.function.Consumer<Reply> writer) {
        Output output = new Output(allocator);
        writer.accept(new Reply(output));
        String text = new Slice()
                .point(output.pendingAddress(), (int) output.pendingBytes())
                .text(Integer.MAX_VALUE);
        output.release();
        return text;
    }

    private Slice word(String text) {
        words.clear();
        addWord(text);
        return words.get(0);
    }

    private void addWord(String text) {
        Memory.copy(text.getBytes(ISO_8859_1), 0, words.add(text.length()), text.length());
    }

    private static StreamId id(long number) {
        StreamId id = new StreamId();
        id.set(number / 5 * 1000, number % 5);
        return id;
    }

    private static Long number(StreamId id) {
        return id.millis / 1000 * 5 + id.sequence;
    }
}
