package dev.cinnabar.config;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Splits a line into words by the rules of {@code redis.conf}. Double quotes allow C's escapes and {@code \xHH}, single
 * quotes only {@code \'}. A quote may open in the middle of a word, and ends the word when it closes.
 */
public final class Words {
    private final String line;
    private int position;

    private Words(String line) {
        this.line = line;
    }

    public static List<String> split(String line) {
        Words reader = new Words(line);
        List<String> words = new ArrayList<>();
        while (reader.position < line.length()) {
            if (reader.atBoundary()) {
                reader.position++;
            } else {
                words.add(reader.word());
            }
        }
        return List.copyOf(words);
    }

    private boolean atBoundary() {
        return position == line.length() || " \t\r\n\f\013".indexOf(line.charAt(position)) >= 0;
    }

    private String word() {
        StringBuilder word = new StringBuilder();
        while (!atBoundary()) {
            char next = take();
            if (next == '"' || next == '\'') {
                quoted(next, word);
            } else {
                word.append(next);
            }
        }
        return word.toString();
    }

    private void quoted(char quote, StringBuilder word) {
        for (char next = take(); next != quote; next = take()) {
            if (next == '\\' && quote == '"') {
                word.append(escaped());
            } else if (next == '\\' && line.startsWith("'", position)) {
                word.append(take());
            } else {
                word.append(next);
            }
        }
        if (!atBoundary()) {
            throw new ConfigException("unbalanced quotes: a space must follow a closing quote");
        }
    }

    private char escaped() {
        char next = take();
        if (next == 'x' && isHexDigit(position) && isHexDigit(position + 1)) {
            position += 2;
            return (char) HexFormat.fromHexDigits(line, position - 2, position);
        }
        return switch (next) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'b' -> '\b';
            case 'a' -> '\007';
            default -> next;
        };
    }

    private boolean isHexDigit(int index) {
        return index < line.length() && HexFormat.isHexDigit(line.charAt(index));
    }

    private char take() {
        if (position == line.length()) {
            throw new ConfigException("unbalanced quotes: a quote is never closed");
        }
        return line.charAt(position++);
    }
}
