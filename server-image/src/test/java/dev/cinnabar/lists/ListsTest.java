package dev.cinnabar.lists;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.config.Config;
import dev.cinnabar.keyspace.Compactor;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.table.KeyHash;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both forms against a Java list, on the checking allocator. */
class ListsTest {
    private final Allocator allocator = Allocator.create();
    private final Random random = new Random(1);
    private final Keyspace keyspace = new Keyspace(allocator, 1, random);
    private final Config config = Config.defaults();
    private final Lists lists = new Lists(allocator, config);
    private final Request names = new Request(allocator);
    private final Request texts = new Request(allocator);
    private final ListCursor cursor = new ListCursor();
    private final List<String> model = new ArrayList<>();

    ListsTest() {
        keyspace.register(ValueType.LIST, lists);
        fill(names, List.of("list", "copy"));
    }

    @AfterEach
    void nothingLeaks() {
        names.close();
        texts.close();
        lists.close();
        keyspace.close();
        allocator.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 64, -1, -2, -5})
    void randomChangesAgreeWithTheModel(int limit) {
        setLimit(limit);
        Compactor compactor = new Compactor(keyspace);
        for (int step = 0; step < 3000; step++) {
            change(key(0), step / 500 % 2 == 0);
            assertThat(keyspace.endCommand()).isTrue();
            compactor.start();
            compactor.step();
            checkStructure(key(0));
            if (step % 25 == 0) {
                assertThat(read(key(0))).isEqualTo(model);
            }
            if (step % 300 == 0 && !model.isEmpty()) {
                checkCopy();
            }
        }
        while (compactor.step()) {
            assertThat(Lists.size(key(0))).isEqualTo(model.size());
        }
    }

    @Test
    void everyWidthOfIntegerAndTextComesBack() {
        for (int bit = 0; bit < 64; bit++) {
            for (long near = -1; near <= 1; near++) {
                model.add(Long.toString((1L << bit) + near));
                model.add(Long.toString(-(1L << bit) + near));
            }
        }
        for (int edge : List.of(2, 64, 126, 4096, 16_379, 2_097_147)) {
            for (int length = edge - 2; length <= edge + 1; length++) {
                model.add("x".repeat(length));
            }
        }
        pushModel();
        assertThat(read(key(0))).isEqualTo(model);
    }

    @Test
    void compactionMovesChunksOutOfSparseSlabs() {
        setLimit(1);
        for (int i = 0; i < 4000; i++) {
            model.add(i % 10 == 0 ? "k".repeat(996) + (1000 + i) : "g".repeat(1000));
        }
        pushModel();
        WritableKey key = key(0);
        remove(key, 0, "g".repeat(1000), Integer.MAX_VALUE);
        allocator.trim();
        long before = allocator.residentBytes();
        Compactor compactor = new Compactor(keyspace);
        compactor.start();
        while (compactor.step()) {
            keyspace.endCommand();
        }
        allocator.trim();
        assertThat(before - allocator.residentBytes()).isGreaterThan(2_000_000);
        assertThat(read(key(0))).isEqualTo(model);
    }

    @Test
    void aLongListIsFreedInSlices() {
        setLimit(1);
        long empty = allocator.usedBytes();
        model.addAll(Collections.nCopies(1000, "element"));
        pushModel();
        WritableKey key = key(0);
        key.delete(Disposal.LAZILY);
        key.commit(KeyEvent.DEL);
        int steps = 0;
        while (keyspace.reclaimer().step()) {
            steps++;
        }
        texts.close();
        assertThat(steps).isGreaterThan(10);
        assertThat(allocator.usedBytes()).isLessThan(empty + 1000);
    }

    @Test
    void removalsInTheMiddleLeaveNoSparseChunks() {
        for (int i = 0; i < 20_000; i++) {
            model.add(i % 100 == 0 ? "k".repeat(50) : "g".repeat(50));
        }
        pushModel();
        WritableKey key = key(0);
        assertThat(key.footprint(0)).isBetween(20_000L * 52, 20_000L * 58);
        remove(key, 0, "g".repeat(50), Integer.MAX_VALUE);
        assertThat(key.footprint(0)).isBetween(200L * 52, 200L * 64);
    }

    private void change(WritableKey key, boolean growing) {
        int size = model.size();
        End end = random.nextBoolean() ? End.LEFT : End.RIGHT;
        List<String> fromEnd = end == End.LEFT ? model : model.reversed();
        int choice = size == 0 ? 0 : random.nextInt(growing ? 0 : 2, 9);
        switch (choice) {
            case 0, 1, 2 -> {
                var pushed = new ArrayList<String>();
                for (int left = 1 + random.nextInt(3); left > 0; left--) {
                    pushed.add(element());
                }
                lists.push(key, end, fill(texts, pushed), 0);
                pushed.forEach(fromEnd::addFirst);
                key.commit(end.pushed);
            }
            case 3 -> {
                int count = Math.min(size, 1 + random.nextInt(growing || random.nextInt(9) > 0 ? 2 : 40));
                lists.pop(key, end, count);
                fromEnd.subList(0, count).clear();
            }
            case 4, 5 -> {
                int index = random.nextInt(size + 1);
                model.add(index, element());
                lists.insert(key, index, text(model.get(index)));
                key.commit(KeyEvent.UNNAMED);
            }
            case 6 -> {
                int index = random.nextInt(size);
                model.set(index, element());
                lists.set(key, index, text(model.get(index)));
                lists.commitShrunk(key, KeyEvent.UNNAMED);
            }
            case 7 -> {
                fromEnd.addLast(fromEnd.removeFirst());
                lists.rotate(key, end, new Element().of(text(fromEnd.getLast())));
                key.commit(KeyEvent.UNNAMED);
            }
            default -> {
                int index = random.nextInt(size);
                remove(key, index, model.get(index), Math.min(size - 1, 1 + random.nextInt(growing ? 2 : 30)));
            }
        }
    }

    private void remove(WritableKey key, int index, String unwanted, int most) {
        int removed = 0;
        for (var rest = model.listIterator(index); rest.hasNext() && removed < most; ) {
            if (rest.next().equals(unwanted)) {
                rest.remove();
                removed++;
            }
        }
        if (removed > 0) {
            Sieve sieve = new Sieve();
            sieve.unwanted().of(text(unwanted));
            sieve.setRemaining(removed);
            lists.sift(key, index, sieve);
            lists.commitShrunk(key, KeyEvent.UNNAMED);
        }
    }

    private void checkStructure(WritableKey key) {
        assertThat(Lists.size(key)).isEqualTo(model.size());
        if (!key.exists()) {
            return;
        }
        int index = random.nextInt(model.size());
        cursor.seek(key, index);
        assertThat(string(cursor.next())).isEqualTo(model.get(index));
        if (key.encoding() == ChunkedList.ENCODING) {
            long root = key.value().address();
            long count = 0;
            long bytes = 0;
            for (int number = 0; number < Directory.chunks(root); number++) {
                long chunk = Directory.chunk(root, number);
                if (Directory.firstIndex(root, number) != count || Chunk.count(chunk) == 0) {
                    throw new AssertionError("Chunk " + number + " is empty or has the wrong ordinal");
                }
                count += Chunk.count(chunk);
                bytes += Chunk.bytes(chunk);
            }
            assertThat(List.of(count, bytes)).containsExactly(Directory.size(root), Directory.bytes(root));
        }
    }

    private void checkCopy() {
        WritableKey copy = key(1);
        copy.copyFrom(key(0));
        copy.commit(KeyEvent.UNNAMED);
        assertThat(read(copy)).isEqualTo(model);
    }

    /** Reads forwards, and checks that backwards gives the same. */
    private List<String> read(WritableKey key) {
        var elements = new ArrayList<String>();
        if (key.exists()) {
            cursor.seek(key, 0);
        }
        while (elements.size() < Lists.size(key)) {
            elements.add(string(cursor.next()));
        }
        var backwards = new ArrayList<String>();
        while (backwards.size() < elements.size()) {
            backwards.add(string(cursor.previous()));
        }
        assertThat(backwards.reversed()).isEqualTo(elements);
        return elements;
    }

    private String element() {
        return switch (random.nextInt(12)) {
            case 0, 1 -> Long.toString(random.nextLong() >> random.nextInt(64));
            case 2, 3 -> "m".repeat(random.nextInt(600));
            case 4 -> "h".repeat(random.nextInt(random.nextInt(15) == 0 ? 70_000 : 3000));
            default -> List.of("", "a", "12", "c".repeat(70)).get(random.nextInt(4));
        };
    }

    private void pushModel() {
        WritableKey key = key(0);
        lists.push(key, End.RIGHT, fill(texts, model), 0);
        key.commit(End.RIGHT.pushed);
    }

    private void setLimit(int limit) {
        config.set(List.of(Map.entry("list-max-listpack-size", Integer.toString(limit))));
    }

    private WritableKey key(int number) {
        return keyspace.find(keyspace.database(0), names.get(number), KeyHash.of(names.get(number)));
    }

    private Slice text(String text) {
        return fill(texts, List.of(text)).get(0);
    }

    private String string(Element element) {
        texts.clear();
        element.copyTo(texts.add(element.length()));
        return texts.get(0).text(Integer.MAX_VALUE);
    }

    @SuppressWarnings("CanIgnoreReturnValueSuggester")
    private static Request fill(Request request, List<String> words) {
        request.clear();
        for (String word : words) {
            Memory.copy(word.getBytes(ISO_8859_1), 0, request.add(word.length()), word.length());
        }
        return request;
    }
}
