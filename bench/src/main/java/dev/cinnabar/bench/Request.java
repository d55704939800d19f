package dev.cinnabar.bench;

import java.util.List;

/**
 * A command, and how each reply to it must begin on the wire. Its words may hold placeholders:
 *
 * <ul>
 *   <li>{@code {key}}: a key number of 12 digits, drawn anew for each use
 *   <li>{@code {random:N}}: a number below N, also of 12 digits
 *   <li>{@code {bytes:N}}: N bytes of filler
 * </ul>
 */
record Request(List<String> words, String replyPrefix) {
    static Request of(String... words) {
        return new Request(List.of(words), "");
    }

    Request expecting(String prefix) {
        return new Request(words, prefix);
    }
}
