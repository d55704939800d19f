package dev.cinnabar.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.memory.Allocator;
import dev.cinnabar.memory.Slices;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RequestParserTest {
    @Property(tries = 200, seed = "1")
    void findsTheSameRequestsHoweverTheBytesAreCut(@ForAll long seed) throws ProtocolException {
        Random random = new Random(seed);
        List<List<String>> requests = new ArrayList<>();
        StringBuilder wire = new StringBuilder();
        for (int i = 0; i < 5; i++) {
            List<String> words = random.ints(random.nextInt(1, 12), 0, 15)
                    .mapToObj(bits -> "\r\n$*1".repeat(4000).substring(0, random.nextInt(1 << bits)))
                    .toList();
            requests.add(words);
            wire.append('*').append(words.size()).append("\r\n");
            words.forEach(word -> wire.append('$')
                    .append(word.length())
                    .append("\r\n")
                    .append(word)
                    .append("\r\n"));
        }

        assertThat(parse(wire.toString(), () -> 1 + random.nextInt(1 << random.nextInt(12))))
                .isEqualTo(requests);
    }

    /** Parses input that arrives in pieces of the given sizes. */
    private static List<List<String>> parse(String wire, LongSupplier pieces) throws ProtocolException {
        List<List<String>> requests = new ArrayList<>();
        try (Allocator allocator = Allocator.create();
                Slices slices = new Slices();
                Request request = new Request(allocator)) {
            RequestParser parser = new RequestParser();
            ParseProgress progress = new ParseProgress();
            long at = slices.of(wire).address();
            long last = at + wire.length();
            for (long end = at; at < last; ) {
                long next = parser.parse(at, end, request, true, progress);
                if (next == RequestParser.INCOMPLETE) {
                    assertThat(end).isLessThan(last);
                    end = Math.min(last, end + pieces.getAsLong());
                } else {
                    requests.add(IntStream.range(0, request.count())
                            .mapToObj(i -> request.get(i).text(1 << 20))
                            .toList());
                    at = next;
                }
            }
        }
        return requests;
    }
}
