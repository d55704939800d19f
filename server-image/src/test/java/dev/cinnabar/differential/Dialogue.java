package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;

/** Several calls to one server that turn an answer which is each server's own choice into one that is not. */
interface Dialogue {
    int MOST_SCAN_CALLS = 100_000;

    Reply run(Command command, RespClient client);

    /** Follows a cursor to its end, and gives the distinct items in sorted order. */
    static Dialogue fullScan(int cursorIndex, int elementsPerItem) {
        return (command, client) -> {
            var items = new LinkedHashSet<Reply>();
            var words = new ArrayList<>(command.words());
            for (int calls = 0; calls < MOST_SCAN_CALLS; calls++) {
                Reply page = command.withWords(words).call(client);
                if (page.isError()) {
                    return page;
                }
                items.addAll(Agreement.items(page.elements().get(1), elementsPerItem));
                Reply cursor = page.elements().getFirst();
                if (cursor.equals(Reply.bulk("0"))) {
                    return Reply.array(items.stream()
                            .sorted(Comparator.comparing(Reply::toString))
                            .toArray(Reply[]::new));
                }
                words.set(cursorIndex, cursor.octets());
            }
            throw new AssertionError("The cursor never came back to 0");
        };
    }

    /** For a random pick: gives the reply to {@code test} with the pick as its last argument. */
    static Dialogue membership(String... test) {
        return (command, client) -> {
            Reply pick = command.call(client);
            return pick instanceof Reply.Bulk
                    ? Command.of(List.of(test), pick.octets()).call(client)
                    : pick;
        };
    }
}
