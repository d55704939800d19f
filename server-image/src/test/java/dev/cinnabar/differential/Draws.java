package dev.cinnabar.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import java.util.HashSet;
import java.util.List;

/** Dialogues for the commands that pick at random. They check a pick against the whole, and give only its form. */
final class Draws {
    private Draws() {}

    /** For SRANDMEMBER and HRANDFIELD. {@code lister} is the command that lists the whole collection. */
    static Dialogue from(String lister, int elementsPerItem) {
        return (command, client) -> {
            Reply whole = list(lister, command, client);
            return formOf(command, command.call(client), whole, elementsPerItem);
        };
    }

    /** For SPOP. What it removes is added again, so that both servers hold the same. */
    static Dialogue poppedAndReturned() {
        return (command, client) -> {
            Reply whole = list("SMEMBERS", command, client);
            Reply picks = command.call(client);
            if (picks.isError() || elements(picks).isEmpty()) {
                return picks;
            }
            Reply left = list("SCARD", command, client);
            List<String> members =
                    elements(picks).stream().map(Reply::octets).sorted().toList();
            Reply added = Command.of("SADD", command.words().get(1), members).call(client);
            return Reply.array(formOf(command, picks, whole, 1), left, added);
        };
    }

    private static Reply list(String lister, Command command, RespClient client) {
        return Command.of(lister, command.words().size() > 1 ? command.words().get(1) : "")
                .call(client);
    }

    private static Reply formOf(Command command, Reply picks, Reply whole, int elementsPerItem) {
        if (picks.isError() || picks.isNull()) {
            return picks;
        }
        List<Reply> items = elements(picks);
        int width = command.words().size() > 3 ? elementsPerItem : 1;
        if (width > 1 && !items.isEmpty() && items.getFirst() instanceof Reply.Bulk) {
            items = Agreement.items(picks, width);
        }
        var known = new HashSet<>(Agreement.items(whole, elementsPerItem).stream()
                .map(item -> width < elementsPerItem ? item.elements().getFirst() : item)
                .toList());
        assertThat(known.containsAll(items))
                .as("the picks are in the collection")
                .isTrue();
        if (command.words().size() > 2 && !command.words().get(2).startsWith("-")) {
            assertThat(new HashSet<>(items)).as("distinct picks").hasSameSizeAs(items);
        }
        String shape = picks instanceof Reply.Aggregate all ? all.shape().name() : "BULK";
        return Reply.bulk(shape + " of " + elements(picks).size());
    }

    private static List<Reply> elements(Reply picks) {
        return picks.isNull() ? List.of() : picks instanceof Reply.Bulk ? List.of(picks) : picks.elements();
    }

    /** A count that is bad, or small enough for its reply. */
    static String count(Dice dice) {
        return dice.oneIn(8)
                ? dice.pick(dice.notAnInteger(), "-9223372036854775808", "9223372036854775807", "200", "-200")
                : Integer.toString(dice.between(-6, 12));
    }
}
