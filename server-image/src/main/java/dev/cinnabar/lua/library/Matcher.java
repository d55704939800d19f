package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.Values;
import dev.cinnabar.lua.syntax.Numerals;
import java.util.Arrays;

/** Matches a Lua pattern against a subject by backtracking, with bounded depth and with every step counted. */
final class Matcher {
    static final int NO_MATCH = -1;
    private static final int MAX_CAPTURES = 32;
    private static final int MAX_DEPTH = 1000;
    private static final int OPEN = -1;
    private static final int POSITION = -2;

    final byte[] subject;
    private final Lua lua;
    private final byte[] pattern;
    private final int patternEnd;
    /** The start and the end of each capture; the end may be {@link #OPEN} or {@link #POSITION}. */
    private final int[] captures;

    private int captureCount;
    private int depth;

    Matcher(Lua lua, LuaString subject, LuaString pattern) {
        this.lua = lua;
        this.subject = subject.bytes();
        this.pattern = pattern.bytes();
        // In Lua 5.1 a zero byte ends the pattern.
        int end = 0;
        int groups = 0;
        for (; end < this.pattern.length && this.pattern[end] != 0; end++) {
            groups += this.pattern[end] == '(' ? 1 : 0;
        }
        lua.work(end >> 4);
        this.patternEnd = end;
        this.captures = new int[2 * Math.min(groups, MAX_CAPTURES)];
    }

    boolean isAnchored() {
        return at(0) == '^';
    }

    /** The end of the match that starts at an offset in the subject, or {@link #NO_MATCH}. */
    int matchAt(int start, boolean skipAnchor) {
        captureCount = 0;
        depth = 0;
        return match(start, skipAnchor ? 1 : 0);
    }

    /** A capture of the last match; without any, the first is the whole match. */
    Object capture(int index, int start, int end) {
        if (index >= captureCount) {
            if (index > 0) {
                throw LuaError.of("invalid capture index");
            }
            return lua.string(subject, start, end);
        }
        int from = captures[2 * index];
        int to = captures[2 * index + 1];
        if (to == OPEN) {
            throw LuaError.of("unfinished capture");
        }
        return to == POSITION ? Values.number(from + 1) : lua.string(subject, from, to);
    }

    /** Appends a capture without making a string of it. */
    void copyCapture(int index, int start, int end, Buffer out) {
        if (index == 0 && captureCount == 0) {
            out.add(subject, start, end);
        } else if (index < captureCount && captures[2 * index + 1] >= 0) {
            out.add(subject, captures[2 * index], captures[2 * index + 1]);
        } else {
            out.add(Values.describe(capture(index, start, end)));
        }
    }

    int captureCount() {
        return captureCount;
    }

    private int match(int s, int p) {
        if (++depth > MAX_DEPTH) {
            throw LuaError.of("pattern too complex");
        }
        int end = matchItems(s, p);
        depth--;
        return end;
    }

    private int matchItems(int s, int p) {
        while (s != NO_MATCH) {
            lua.work(1);
            int c = at(p);
            int next = at(p + 1);
            if (c == 0) {
                return s;
            }
            if (c == '(') {
                return next == ')' ? open(s, p + 2, POSITION) : open(s, p + 1, OPEN);
            }
            if (c == ')') {
                return close(s, p + 1);
            }
            if (c == '$' && next == 0) {
                return s == subject.length ? s : NO_MATCH;
            }
            if (c == '%' && next == 'b') {
                s = balanced(s, p + 2);
                p += 4;
            } else if (c == '%' && next == 'f') {
                s = frontier(s, p + 2);
                p = itemEnd(p + 2);
            } else if (c == '%' && next >= '0' && next <= '9') {
                s = backReference(s, next - '1');
                p += 2;
            } else {
                int end = itemEnd(p);
                switch (at(end)) {
                    case '*' -> {
                        return longest(s, s, p, end);
                    }
                    case '+' -> {
                        return longest(s, s + 1, p, end);
                    }
                    case '-' -> {
                        return shortest(s, p, end);
                    }
                    case '?' -> {
                        int rest = accepts(s, p, end) ? match(s + 1, end + 1) : NO_MATCH;
                        if (rest != NO_MATCH) {
                            return rest;
                        }
                        p = end + 1;
                    }
                    default -> {
                        s = accepts(s, p, end) ? s + 1 : NO_MATCH;
                        p = end;
                    }
                }
            }
        }
        return NO_MATCH;
    }

    private int longest(int s, int least, int item, int end) {
        while (accepts(s, item, end)) {
            s++;
        }
        int rest = NO_MATCH;
        for (; s >= least && rest == NO_MATCH; s--) {
            rest = match(s, end + 1);
        }
        return rest;
    }

    private int shortest(int s, int item, int end) {
        int rest = match(s, end + 1);
        while (rest == NO_MATCH && accepts(s, item, end)) {
            rest = match(++s, end + 1);
        }
        return rest;
    }

    private int open(int s, int p, int kind) {
        if (captureCount == MAX_CAPTURES) {
            throw LuaError.of("too many captures");
        }
        captures[2 * captureCount] = s;
        captures[2 * captureCount++ + 1] = kind;
        int rest = match(s, p);
        if (rest == NO_MATCH) {
            captureCount--;
        }
        return rest;
    }

    private int close(int s, int p) {
        int slot = 2 * captureCount - 1;
        while (slot > 0 && captures[slot] != OPEN) {
            slot -= 2;
        }
        if (slot < 0) {
            throw LuaError.of("invalid pattern capture");
        }
        captures[slot] = s;
        int rest = match(s, p);
        if (rest == NO_MATCH) {
            captures[slot] = OPEN;
        }
        return rest;
    }

    private int balanced(int s, int p) {
        if (p + 1 >= patternEnd) {
            throw LuaError.of("unbalanced pattern");
        }
        if (s >= subject.length || subject[s] != pattern[p]) {
            return NO_MATCH;
        }
        int unclosed = 1;
        while (unclosed > 0 && ++s < subject.length) {
            lua.work(1);
            unclosed += subject[s] == pattern[p + 1] ? -1 : subject[s] == pattern[p] ? 1 : 0;
        }
        return unclosed == 0 ? s + 1 : NO_MATCH;
    }

    private int frontier(int s, int p) {
        if (at(p) != '[') {
            throw LuaError.of("missing '[' after '%f' in pattern");
        }
        int end = itemEnd(p);
        boolean crosses = !inSet(s == 0 ? 0 : subject[s - 1] & 0xff, p, end)
                && inSet(s == subject.length ? 0 : subject[s] & 0xff, p, end);
        return crosses ? s : NO_MATCH;
    }

    private int backReference(int s, int index) {
        if (index < 0 || index >= captureCount || captures[2 * index + 1] == OPEN) {
            throw LuaError.of("invalid capture index");
        }
        int from = captures[2 * index];
        int length = captures[2 * index + 1] - from;
        if (length < 0 || length > subject.length - s) {
            return NO_MATCH;
        }
        lua.work(length >> 6);
        return Arrays.equals(subject, from, from + length, subject, s, s + length) ? s + length : NO_MATCH;
    }

    /** The end of the single-character item that starts at {@code p}. */
    private int itemEnd(int p) {
        if (at(p) == '%') {
            if (p + 1 == patternEnd) {
                throw LuaError.of("malformed pattern (ends with '%')");
            }
            return p + 2;
        }
        if (at(p) != '[') {
            return p + 1;
        }
        int end = at(p + 1) == '^' ? p + 2 : p + 1;
        do {
            if (end >= patternEnd) {
                throw LuaError.of("malformed pattern (missing ']')");
            }
            end += at(end) == '%' ? 2 : 1;
        } while (at(end) != ']');
        lua.work((end - p) >> 3);
        return end + 1;
    }

    private boolean accepts(int s, int item, int end) {
        if (s >= subject.length) {
            return false;
        }
        lua.work(1 + ((end - item) >> 3));
        int c = subject[s] & 0xff;
        return switch (at(item)) {
            case '.' -> true;
            case '%' -> inClass(c, at(item + 1));
            case '[' -> inSet(c, item, end);
            default -> at(item) == c;
        };
    }

    private boolean inSet(int c, int item, int end) {
        boolean negated = at(item + 1) == '^';
        boolean found = false;
        int p = item + (negated ? 2 : 1);
        while (!found && p < end - 1) {
            if (at(p) == '%') {
                found = inClass(c, at(p + 1));
                p += 2;
            } else if (at(p + 1) == '-' && p + 2 < end - 1) {
                found = c >= at(p) && c <= at(p + 2);
                p += 3;
            } else {
                found = c == at(p++);
            }
        }
        return found != negated;
    }

    private static boolean inClass(int c, int name) {
        boolean letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
        boolean digit = c >= '0' && c <= '9';
        boolean wanted = name >= 'a';
        return switch (name) {
            case 'a', 'A' -> letter == wanted;
            case 'c', 'C' -> (c < ' ' || c == 127) == wanted;
            case 'd', 'D' -> digit == wanted;
            case 'l', 'L' -> (letter && c >= 'a') == wanted;
            case 'p', 'P' -> (c > ' ' && c < 127 && !letter && !digit) == wanted;
            case 's', 'S' -> Numerals.isSpace(c) == wanted;
            case 'u', 'U' -> (letter && c < 'a') == wanted;
            case 'w', 'W' -> (letter || digit) == wanted;
            case 'x', 'X' -> (digit || (letter && (c | 0x20) <= 'f')) == wanted;
            case 'z', 'Z' -> (c == 0) == wanted;
            default -> c == name;
        };
    }

    private int at(int p) {
        return p < patternEnd ? pattern[p] & 0xff : 0;
    }
}
