package dev.cinnabar.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/** Counts RESP2 replies without allocating. An error or null at any depth, or an unexpected start, fails the run. */
final class ReplyChecker {
    private static final int INCOMPLETE = -1;
    private static final int LONGEST_SHOWN = 120;

    private final Request request;
    private final byte[] prefix;

    ReplyChecker(Request request) {
        this.request = request;
        prefix = request.replyPrefix().getBytes(ISO_8859_1);
    }

    /** Removes the whole replies from a buffer that is being filled, and gives their number. */
    int consume(ByteBuffer input) {
        input.flip();
        int replies = 0;
        int start = 0;
        for (int end = endOf(input, start); end != INCOMPLETE; end = endOf(input, start)) {
            for (int i = 0; i < prefix.length; i++) {
                if (start + i == end || input.get(start + i) != prefix[i]) {
                    throw wrongReply(input, start);
                }
            }
            replies++;
            start = end;
        }
        if (!input.position(start).compact().hasRemaining()) {
            throw new BenchmarkFailure("A reply to " + request.words() + " exceeds " + input.capacity() + " bytes");
        }
        return replies;
    }

    private int endOf(ByteBuffer input, int start) {
        int at = start;
        for (int missing = 1; missing > 0; missing--) {
            int lineEnd = at;
            while (lineEnd < input.limit() && input.get(lineEnd) != '\n') {
                lineEnd++;
            }
            if (lineEnd >= input.limit()) {
                return INCOMPLETE;
            }
            int payload = 0;
            switch (input.get(at)) {
                case '+', ':' -> {}
                case '$' -> payload = length(input, at, lineEnd) + 2;
                case '*' -> missing += length(input, at, lineEnd);
                default -> throw wrongReply(input, at);
            }
            at = lineEnd + 1 + payload;
        }
        return at <= input.limit() ? at : INCOMPLETE;
    }

    private int length(ByteBuffer input, int lineStart, int lineEnd) {
        int length = 0;
        for (int i = lineStart + 1; i < lineEnd - 1; i++) {
            int digit = input.get(i) - '0';
            if (digit < 0 || digit > 9) {
                throw wrongReply(input, lineStart);
            }
            length = length * 10 + digit;
        }
        return length;
    }

    private BenchmarkFailure wrongReply(ByteBuffer input, int start) {
        var shown = new byte[Math.min(input.limit() - start, LONGEST_SHOWN)];
        input.get(start, shown);
        String line = new String(shown, ISO_8859_1).lines().findFirst().orElse("");
        return new BenchmarkFailure("Wrong reply to " + request.words() + ": " + line);
    }
}
