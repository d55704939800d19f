package dev.cinnabar.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.items.Sample;
import dev.cinnabar.items.Workbench;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetsTest {
    private final Workbench bench = new Workbench();
    private final Sets sets = new Sets(bench.allocator, bench.config);
    private final SetEditor editor = new SetEditor(sets, bench.allocator);
    private final SetView view = sets.newView();

    @BeforeEach
    void register() {
        bench.keyspace.register(ValueType.SET, sets);
    }

    @AfterEach
    void nothingLeaks() {
        sets.close();
        bench.close();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 300, 0, 0, intset",
        "2, 3000, 0, 0, hashtable",
        "3, 30, 3, 1, listpack",
        "4, 600, 40, 1, hashtable",
        "5, 20, 9, 300, hashtable"
    })
    void aSetFollowsItsModelThroughCopiesCompactionAndLazyFreeing(
            long seed, int range, int wordOneIn, int wordLength, String encoding) {
        Random random = new Random(seed);
        Set<String> model = new HashSet<>();
        for (int step = 0; step < 6000; step++) {
            int number = random.nextInt(range) - range / 2;
            String member = wordOneIn > 0 && number % wordOneIn == 0
                    ? "w".repeat(wordLength) + number
                    : Long.toString(number % 50 == 1 ? (long) number << (step / 2000 * 20) : number);
            WritableKey key = bench.find(0, "set");
            if (random.nextInt(3) > 0) {
                assertThat(add(key, member)).isEqualTo(model.add(member));
            } else if (editor.remove(key, bench.slice(member))) {
                editor.commitRemoval(key, KeyEvent.UNNAMED);
                assertThat(model.remove(member)).isTrue();
            }
            view.point(key);
            assertThat(view.contains(bench.slice(member))).isEqualTo(model.contains(member));
            bench.endCommand();
            bench.workInBackground(1);
            if (step % 500 == 499) {
                replaceByCopy();
                assertThat(members()).hasSameSizeAs(model).allMatch(model::contains);
            }
        }
        assertThat(bench.find(0, "set").encodingName()).isEqualTo(encoding);
    }

    @ParameterizedTest
    @CsvSource({"'', 5", "'', 2000", "m, 5", "m, 2000"})
    void theFootprintIsWhatDeletingTheSetFrees(String prefix, int size) {
        fill(prefix, size);
        WritableKey key = bench.find(0, "set");
        long footprint = key.footprint(0);
        long before = bench.allocator.usedBytes();
        key.delete();
        key.commit(KeyEvent.DEL);
        assertThat(before - bench.allocator.usedBytes()).isEqualTo(footprint - Long.BYTES);
    }

    @Test
    void oneLongMemberCostsNoTable() {
        WritableKey key = bench.find(0, "set");
        add(key, "m".repeat(200));
        assertThat(key.encodingName()).isEqualTo("hashtable");
        assertThat(key.footprint(0)).isLessThan(240);
    }

    /** Each count takes another of the sampling methods. */
    @ParameterizedTest
    @CsvSource({"'', 100, 1", "m, 100, 30", "m, 100, -30", "m, 200, 5", "m, 200, 60", "m, 200, -60"})
    void samplesFavourNoMember(String prefix, int size, int count) {
        fill(prefix, size);
        Members members = sets.newMembers();
        members.point(bench.find(0, "set"));
        Output output = new Output(bench.allocator);
        Sample sample = new Sample(members, bench.keyspace);
        Map<Long, Integer> hits = new HashMap<>();
        int expected = 120;
        for (int round = 0; round < size * expected / Math.abs(count); round++) {
            List<Long> drawn = new ArrayList<>();
            try (sample) {
                sample.begin(count, output);
                for (long item = sample.next(output); item != 0; item = sample.next(output)) {
                    drawn.add(item);
                    hits.merge(item, 1, Integer::sum);
                }
            }
            assertThat((count > 0 ? new HashSet<>(drawn) : drawn).size()).isEqualTo(Math.abs(count));
        }
        double chiSquare = hits.values().stream()
                .mapToDouble(seen -> Math.pow(seen - expected, 2) / expected)
                .sum();
        assertThat(hits).hasSize(size);
        assertThat(chiSquare).isLessThan(size + 5 * Math.sqrt(2.0 * size));
    }

    private void fill(String prefix, int size) {
        WritableKey key = bench.find(0, "set");
        for (int i = 0; i < size; i++) {
            add(key, prefix + i);
        }
    }

    private boolean add(WritableKey key, String member) {
        boolean added = editor.add(key, bench.slice(member), 1);
        if (added) {
            key.commit(KeyEvent.UNNAMED);
        }
        return added;
    }

    private void replaceByCopy() {
        WritableKey original = bench.find(0, "set");
        WritableKey copy = bench.find(0, "copy");
        copy.copyFrom(original);
        original.delete(Disposal.LAZILY);
        original.moveFrom(copy);
        original.commit(KeyEvent.UNNAMED);
        copy.commit(KeyEvent.UNNAMED);
    }

    private List<String> members() {
        List<String> members = new ArrayList<>();
        view.point(bench.find(0, "set"));
        while (view.next()) {
            members.add(view.member().text(1000));
        }
        bench.endCommand();
        return members;
    }
}
