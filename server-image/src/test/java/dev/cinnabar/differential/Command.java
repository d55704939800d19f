package dev.cinnabar.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.cinnabar.harness.Octets;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A command and the way to judge its replies.
 *
 * @param words the name and arguments, one char per byte
 * @param dialogue if present, runs in place of a plain call, outside any pipeline
 */
record Command(
        List<String> words, Agreement agreement, @Nullable Dialogue dialogue) {

    /** Makes a command whose replies must be equal. Lists among the words are flattened. */
    static Command of(Object... words) {
        return new Command(flatten(List.of(words)), Agreement.EQUAL, null);
    }

    static List<String> flatten(List<?> parts) {
        var words = new ArrayList<String>();
        for (Object part : parts) {
            words.addAll(part instanceof List<?> nested ? flatten(nested) : List.of(part.toString()));
        }
        return words;
    }

    Command comparedBy(Agreement other) {
        return new Command(words, other, dialogue);
    }

    Command through(Dialogue other) {
        return new Command(words, agreement, other);
    }

    Command withWords(List<String> other) {
        return new Command(other, agreement, dialogue);
    }

    String name() {
        return words.getFirst().toUpperCase(Locale.ROOT);
    }

    /** Whether the command begins with these words, in any letter case. */
    boolean is(String... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == words.size() || !words.get(i).equalsIgnoreCase(prefix[i])) {
                return false;
            }
        }
        return true;
    }

    void sendTo(RespClient client) {
        client.send(words.stream().map(word -> word.getBytes(ISO_8859_1)).toArray());
    }

    Reply call(RespClient client) {
        sendTo(client);
        return client.read();
    }

    @Override
    public String toString() {
        return words.stream()
                .map(word -> word.matches("[\\w:.-]{1,40}") ? word : Octets.quote(word))
                .collect(joining(" "));
    }
}
