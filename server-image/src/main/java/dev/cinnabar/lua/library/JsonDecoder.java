package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.syntax.Numerals;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads one JSON text, as leniently as cjson does and with its error messages. */
final class JsonDecoder {
    static final String ESCAPE_NAMES = "\"\\/bfnrt";
    static final String ESCAPED = "\"\\/\b\f\n\r\t";

    /** The kinds of token, named as error messages name them. */
    private enum Kind {
        T_OBJ_BEGIN,
        T_OBJ_END,
        T_ARR_BEGIN,
        T_ARR_END,
        T_STRING,
        T_NUMBER,
        T_BOOLEAN,
        T_NULL,
        T_COLON,
        T_COMMA,
        T_END
    }

    private final JsonLibrary settings;
    private final Lua lua;
    private final byte[] text;
    private final Buffer scratch;
    private int at;
    private int tokenStart;
    private String expected = "value";
    private @Nullable Object scalar;

    JsonDecoder(JsonLibrary settings, Call call) {
        this.settings = settings;
        this.lua = call.lua();
        this.text = call.string(1).bytes();
        this.scratch = call.buffer();
    }

    @Nullable
    Object decode() {
        if (text.length >= 2 && (text[0] == 0 || text[1] == 0)) {
            throw LuaError.of("JSON parser does not support UTF-16 or UTF-32");
        }
        lua.work(text.length >> 4);
        Object value = value(next("value"), 0);
        require(next("the end"), Kind.T_END);
        return value;
    }

    private @Nullable Object value(Kind kind, int depth) {
        return switch (kind) {
            case T_STRING, T_NUMBER, T_BOOLEAN -> scalar;
            case T_NULL -> settings.nullValue;
            case T_OBJ_BEGIN -> object(deeper(depth));
            case T_ARR_BEGIN -> array(deeper(depth));
            default -> throw unexpected(kind.name(), tokenStart);
        };
    }

    private int deeper(int depth) {
        if (depth >= settings.maxDecodeDepth()) {
            throw LuaError.of("Found too many nested data structures (" + (depth + 1) + ") at character " + at);
        }
        return depth + 1;
    }

    private LuaTable object(int depth) {
        LuaTable table = lua.table();
        Kind kind = next("object key string");
        if (kind == Kind.T_OBJ_END) {
            return table;
        }
        while (true) {
            require(kind, Kind.T_STRING);
            Object key = scalar;
            require(next("colon"), Kind.T_COLON);
            table.put(key, value(next("value"), depth));
            kind = next("comma or object end");
            if (kind == Kind.T_OBJ_END) {
                return table;
            }
            require(kind, Kind.T_COMMA);
            kind = next("object key string");
        }
    }

    private LuaTable array(int depth) {
        LuaTable table = lua.table();
        Kind kind = next("value");
        if (kind == Kind.T_ARR_END) {
            return table;
        }
        while (true) {
            table.put(table.length() + 1, value(kind, depth));
            kind = next("comma or array end");
            if (kind == Kind.T_ARR_END) {
                return table;
            }
            require(kind, Kind.T_COMMA);
            kind = next("value");
        }
    }

    private void require(Kind found, Kind wanted) {
        if (found != wanted) {
            throw unexpected(found.name(), tokenStart);
        }
    }

    private Kind next(String expectation) {
        lua.work(1);
        expected = expectation;
        while (peek(0) == ' ' || peek(0) == '\t' || peek(0) == '\n' || peek(0) == '\r') {
            at++;
        }
        tokenStart = at;
        return switch (peek(0)) {
            case 0 -> Kind.T_END;
            case '{' -> take(1, Kind.T_OBJ_BEGIN);
            case '}' -> take(1, Kind.T_OBJ_END);
            case '[' -> take(1, Kind.T_ARR_BEGIN);
            case ']' -> take(1, Kind.T_ARR_END);
            case ':' -> take(1, Kind.T_COLON);
            case ',' -> take(1, Kind.T_COMMA);
            case '"' -> string();
            default -> word();
        };
    }

    private Kind take(int length, Kind kind) {
        at += length;
        return kind;
    }

    private Kind word() {
        if (spells("true", 0, false)) {
            scalar = true;
            return take(4, Kind.T_BOOLEAN);
        }
        if (spells("false", 0, false)) {
            scalar = false;
            return take(5, Kind.T_BOOLEAN);
        }
        if (spells("null", 0, false)) {
            return take(4, Kind.T_NULL);
        }
        int sign = peek(0) == '-' || peek(0) == '+' ? 1 : 0;
        boolean named = spells("inf", sign, true) || spells("nan", sign, true);
        boolean hexadecimal = spells("0x", sign, true) && Character.digit(peek(sign + 2), 16) >= 0;
        boolean standardStart = peek(0) == '-' || isDigit(0, 10);
        boolean lenient = settings.decodeInvalidNumbers.value == 1;
        if (!standardStart && !(lenient && (named || sign == 1))) {
            throw unexpected("invalid token", at);
        }
        int length = named
                ? sign + (spells("infinity", sign, true) ? 8 : 3)
                : hexadecimal ? numeralEnd(sign + 2, 16, 'p') : numeralEnd(sign, 10, 'e');
        scalar = Numerals.parse(text, at, at + length);
        if (scalar == null || (!lenient && (named || hexadecimal || (peek(sign) == '0' && isDigit(sign + 1, 10))))) {
            throw unexpected("invalid number", at);
        }
        return take(length, Kind.T_NUMBER);
    }

    private int numeralEnd(int start, int radix, char exponentMark) {
        int end = digitsEnd(start, radix);
        if (peek(end) == '.') {
            end = digitsEnd(end + 1, radix);
        }
        int exponent = end + (peek(end + 1) == '-' || peek(end + 1) == '+' ? 2 : 1);
        return (peek(end) | 0x20) == exponentMark && isDigit(exponent, 10) ? digitsEnd(exponent, 10) : end;
    }

    private int digitsEnd(int ahead, int radix) {
        while (isDigit(ahead, radix)) {
            ahead++;
        }
        return ahead;
    }

    private Kind string() {
        int copied = ++at;
        while (peek(0) != '"') {
            if (peek(0) == 0) {
                throw unexpected("unexpected end of string", at);
            }
            if (peek(0) == '\\') {
                scratch.add(text, copied, at);
                escape();
                copied = at;
            } else {
                at++;
            }
        }
        scalar = scratch.length() == 0
                ? lua.string(text, copied, at)
                : scratch.add(text, copied, at).finish();
        return take(1, Kind.T_STRING);
    }

    private void escape() {
        if (peek(1) != 'u') {
            int named = ESCAPE_NAMES.indexOf(peek(1));
            if (named < 0) {
                throw unexpected("invalid escape code", at);
            }
            scratch.add(ESCAPED.charAt(named));
            at += 2;
            return;
        }
        char unit = codeUnit(0);
        boolean pair = Character.isSurrogate(unit);
        if (pair && !Character.isSurrogatePair(unit, codeUnit(6))) {
            throw unexpected("invalid unicode escape code", at);
        }
        byte[] encoded = Character.toString(pair ? Character.toCodePoint(unit, codeUnit(6)) : unit)
                .getBytes(StandardCharsets.UTF_8);
        scratch.add(encoded, 0, encoded.length);
        at += pair ? 12 : 6;
    }

    private char codeUnit(int ahead) {
        int unit = peek(ahead) == '\\' && peek(ahead + 1) == 'u' ? 0 : -1;
        for (int i = 2; i < 6; i++) {
            unit = (unit << 4) | Character.digit(peek(ahead + i), 16);
        }
        if (unit < 0) {
            throw unexpected("invalid unicode escape code", at);
        }
        return (char) unit;
    }

    private boolean spells(String word, int ahead, boolean anyCase) {
        for (int i = 0; i < word.length(); i++) {
            int c = peek(ahead + i);
            if ((anyCase ? Character.toLowerCase(c) : c) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private boolean isDigit(int ahead, int radix) {
        return Character.digit(peek(ahead), radix) >= 0;
    }

    private int peek(int ahead) {
        return at + ahead < text.length ? text[at + ahead] & 0xff : 0;
    }

    private LuaError unexpected(String found, int offset) {
        return LuaError.of("Expected " + expected + " but found " + found + " at character " + (offset + 1));
    }
}
