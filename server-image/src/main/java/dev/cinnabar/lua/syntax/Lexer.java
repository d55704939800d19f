package dev.cinnabar.lua.syntax;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/** Splits a chunk into tokens. */
final class Lexer {
    private static final Set<String> KEYWORDS = Set.of(
            "and",
            "break",
            "do",
            "else",
            "elseif",
            "end",
            "false",
            "for",
            "function",
            "if",
            "in",
            "local",
            "nil",
            "not",
            "or",
            "repeat",
            "return",
            "then",
            "true",
            "until",
            "while");
    private static final List<String> LONG_SYMBOLS = List.of("...", "..", "==", "~=", "<=", ">=");

    private final byte[] source;
    private int at;
    private int line = 1;

    Lexer(byte[] source) {
        this.source = source;
    }

    /** An error that quotes the offending text, which like a C string ends at a zero byte. */
    static SyntaxError error(int line, String message, String near) {
        int zero = near.indexOf(0);
        return new SyntaxError(line, message + " near '" + (zero < 0 ? near : near.substring(0, zero)) + "'");
    }

    Token next() {
        skipBlanks();
        int c = peek(0);
        if (c < 0) {
            return new Token(Token.END, Token.END, line);
        }
        if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            return numeral();
        }
        if (isWordPart(c)) {
            int start = at;
            while (isWordPart(peek(0))) {
                at++;
            }
            String word = textFrom(start);
            return new Token(KEYWORDS.contains(word) ? word : Token.NAME, word, line);
        }
        if (c == '"' || c == '\'') {
            return quoted(c);
        }
        if (c == '[') {
            int level = bracketLevel('[');
            if (level >= 0) {
                String text = bracketed(level, "string");
                return new Token(
                        Token.STRING, "[" + "=".repeat(level) + "[" + text + "]" + "=".repeat(level) + "]", line);
            }
            if (peek(1) == '=') {
                throw error(line, "invalid long string delimiter", "[" + "=".repeat(equalSigns()));
            }
        }
        return symbol(c);
    }

    /** The contents of a string token, without its delimiters. */
    static String contents(Token string) {
        String text = string.text();
        int delimiter = text.charAt(0) == '[' ? text.indexOf('[', 1) + 1 : 1;
        return text.substring(delimiter, text.length() - delimiter);
    }

    private Token symbol(int c) {
        for (String symbol : LONG_SYMBOLS) {
            if (symbol.charAt(0) == c && symbol.charAt(1) == peek(1) && (symbol.length() == 2 || peek(2) == '.')) {
                at += symbol.length();
                return new Token(symbol, symbol, line);
            }
        }
        at++;
        String symbol = c < ' ' || c == 127 ? "char(" + c + ")" : String.valueOf((char) c);
        return new Token(symbol, symbol, line);
    }

    private void skipBlanks() {
        while (true) {
            if (isNewline(peek(0))) {
                newline();
            } else if (Numerals.isSpace(peek(0))) {
                at++;
            } else if (peek(0) == '-' && peek(1) == '-') {
                at += 2;
                int level = bracketLevel('[');
                if (level >= 0) {
                    bracketed(level, "comment");
                }
                while (level < 0 && peek(0) >= 0 && !isNewline(peek(0))) {
                    at++;
                }
            } else {
                return;
            }
        }
    }

    private Token numeral() {
        int start = at;
        while (isDigit(peek(0)) || peek(0) == '.') {
            at++;
        }
        if ((peek(0) == 'e' || peek(0) == 'E') && (peek(1) == '+' || peek(1) == '-')) {
            at += 2;
        }
        while (isWordPart(peek(0))) {
            at++;
        }
        if (Numerals.parse(source, start, at) == null) {
            throw error(line, "malformed number", textFrom(start));
        }
        return new Token(Token.NUMBER, textFrom(start), line);
    }

    private Token quoted(int quote) {
        StringBuilder text = new StringBuilder().append((char) quote);
        at++;
        for (int c = peek(0); c != quote; c = peek(0)) {
            if (c < 0 || isNewline(c)) {
                throw error(line, "unfinished string", c < 0 ? Token.END : text.toString());
            }
            at++;
            if (c != '\\') {
                text.append((char) c);
            } else if (peek(0) >= 0) {
                text.append(escape(text));
            }
        }
        at++;
        return new Token(Token.STRING, text.append((char) quote).toString(), line);
    }

    private char escape(StringBuilder before) {
        int c = peek(0);
        if (isNewline(c)) {
            newline();
            return '\n';
        }
        if (!isDigit(c)) {
            at++;
            int control = "abtnvfr".indexOf(c);
            return (char) (control < 0 ? c : 7 + control);
        }
        int code = 0;
        for (int digits = 0; digits < 3 && isDigit(peek(0)); digits++) {
            code = code * 10 + (source[at++] - '0');
        }
        if (code > 255) {
            throw error(line, "escape sequence too large", before.toString());
        }
        return (char) code;
    }

    private String bracketed(int level, String what) {
        at += level + 2;
        if (isNewline(peek(0))) {
            newline();
        }
        StringBuilder text = new StringBuilder();
        while (bracketLevel(']') != level) {
            if (peek(0) < 0) {
                throw error(line, "unfinished long " + what, Token.END);
            }
            if (level == 0 && bracketLevel('[') == 0) {
                throw error(line, "nesting of [[...]] is deprecated", "[");
            }
            if (isNewline(peek(0))) {
                newline();
                text.append('\n');
            } else {
                text.append((char) (source[at++] & 0xff));
            }
        }
        at += level + 2;
        return text.toString();
    }

    /** The number of equal signs in the long bracket that starts here, or -1 when none does. */
    private int bracketLevel(char bracket) {
        if (peek(0) != bracket) {
            return -1;
        }
        int level = equalSigns();
        return peek(level + 1) == bracket ? level : -1;
    }

    private int equalSigns() {
        int count = 0;
        while (peek(count + 1) == '=') {
            count++;
        }
        return count;
    }

    private void newline() {
        at += isNewline(peek(1)) && peek(1) != peek(0) ? 2 : 1;
        line++;
    }

    private int peek(int ahead) {
        return at + ahead < source.length ? source[at + ahead] & 0xff : -1;
    }

    private String textFrom(int start) {
        return new String(source, start, at - start, StandardCharsets.ISO_8859_1);
    }

    private static boolean isNewline(int c) {
        return c == '\n' || c == '\r';
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isWordPart(int c) {
        return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
}
