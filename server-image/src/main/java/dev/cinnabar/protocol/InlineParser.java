package dev.cinnabar.protocol;

import dev.cinnabar.memory.Memory;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Reads a request as typed into telnet: words on one line. Double quotes allow C's escapes and {@code \xHH}, single
 * quotes allow {@code \'}, and a closing quote must end its word.
 */
final class InlineParser {
    private byte[] word = new byte[64];
    private int wordLength;
    private long at;
    private long lineEnd;

    long parse(long start, long end, Request request) throws ProtocolException {
        long newline = start;
        while (newline < end && Memory.getByte(newline) != '\n') {
            if (++newline - start > RequestParser.MAX_LINE_BYTES) {
                throw new ProtocolException("too big inline request");
            }
        }
        if (newline == end) {
            return RequestParser.INCOMPLETE;
        }
        at = start;
        lineEnd = newline;
        request.clear();
        while (at < lineEnd) {
            if (isSpace(peek(0))) {
                at++;
            } else {
                readWord();
                Memory.copy(word, 0, request.add(wordLength), wordLength);
            }
        }
        return newline + 1;
    }

    private void readWord() throws ProtocolException {
        wordLength = 0;
        while (at < lineEnd && !isSpace(peek(0))) {
            int c = Memory.getByte(at++);
            if (c == '"' || c == '\'') {
                readQuoted(c);
                return;
            }
            append(c);
        }
    }

    private void readQuoted(int quote) throws ProtocolException {
        while (at < lineEnd && peek(0) != quote) {
            boolean escape = peek(0) == '\\' && at + 1 < lineEnd && (quote == '"' || peek(1) == quote);
            if (!escape) {
                append(Memory.getByte(at++));
            } else if (peek(1) == 'x' && HexFormat.isHexDigit(peek(2)) && HexFormat.isHexDigit(peek(3))) {
                append(HexFormat.fromHexDigit(peek(2)) << 4 | HexFormat.fromHexDigit(peek(3)));
                at += 4;
            } else {
                append(unescape(peek(1)));
                at += 2;
            }
        }
        if (at == lineEnd || !isSpace(peek(1))) {
            throw new ProtocolException("unbalanced quotes in request");
        }
        at++;
    }

    private static int unescape(int c) {
        return switch (c) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'b' -> '\b';
            case 'a' -> 7;
            default -> c;
        };
    }

    private int peek(int ahead) {
        return at + ahead < lineEnd ? Memory.getByte(at + ahead) : '\n';
    }

    private static boolean isSpace(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }

    private void append(int c) {
        if (wordLength == word.length) {
            word = Arrays.copyOf(word, wordLength * 2);
        }
        word[wordLength++] = (byte) c;
    }
}
