package dev.cinnabar.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Slice;
import java.lang.foreign.Arena;

/**
 * Redis's patterns: {@code *}, {@code ?}, classes such as {@code [a-z]} and {@code [^abc]}, and backslash escapes.
 *
 * <p>Only the latest star is ever retried, so no pattern takes longer than its length times the subject's.
 */
public final class Glob {
    private static final int MISMATCH = -1;

    private Glob() {}

    public static boolean matches(Slice pattern, Slice subject) {
        return matches(pattern, subject, false);
    }

    /** Matches text of one character for each byte, such as the name of a setting or command. */
    public static boolean matchesIgnoringCase(Slice pattern, String subject) {
        try (Arena arena = Arena.ofConfined()) {
            long address = arena.allocateFrom(subject, ISO_8859_1).address();
            return matches(pattern, new Slice().point(address, subject.length()), true);
        }
    }

    private static boolean matches(Slice pattern, Slice subject, boolean ignoreCase) {
        int end = pattern.length();
        if (subject.length() == 0) {
            return end == 0 || (end == 1 && pattern.byteAt(0) == '*');
        }
        int at = 0;
        int position = 0;
        int afterStar = MISMATCH;
        int starPosition = 0;
        while (position < subject.length()) {
            if (at < end && pattern.byteAt(at) == '*') {
                afterStar = ++at;
                starPosition = position;
                if (at == end) {
                    return true;
                }
                continue;
            }
            at = at < end ? matchOne(pattern, at, fold(subject.byteAt(position), ignoreCase), ignoreCase) : MISMATCH;
            if (at != MISMATCH) {
                position++;
            } else if (afterStar != MISMATCH) {
                at = afterStar;
                position = ++starPosition;
            } else {
                return false;
            }
        }
        while (at < end && pattern.byteAt(at) == '*') {
            at++;
        }
        return at == end;
    }

    /** Where the pattern goes on if its item at {@code at} matches a byte. */
    private static int matchOne(Slice pattern, int at, int c, boolean ignoreCase) {
        int item = pattern.byteAt(at);
        if (item == '?') {
            return at + 1;
        }
        if (item == '[') {
            return matchClass(pattern, at + 1, c, ignoreCase);
        }
        int literal = item == '\\' && at + 1 < pattern.length() ? at + 1 : at;
        return fold(pattern.byteAt(literal), ignoreCase) == c ? literal + 1 : MISMATCH;
    }

    /** A class that is never closed runs to the end of the pattern, and a range may be written backwards. */
    private static int matchClass(Slice pattern, int start, int c, boolean ignoreCase) {
        int end = pattern.length();
        boolean negated = start < end && pattern.byteAt(start) == '^';
        boolean found = false;
        int at = negated ? start + 1 : start;
        while (at < end && pattern.byteAt(at) != ']') {
            int first = fold(pattern.byteAt(at), ignoreCase);
            if (first == '\\' && at + 1 < end) {
                found |= fold(pattern.byteAt(at + 1), ignoreCase) == c;
                at += 2;
            } else if (at + 2 < end && pattern.byteAt(at + 1) == '-') {
                int last = fold(pattern.byteAt(at + 2), ignoreCase);
                found |= c >= Math.min(first, last) && c <= Math.max(first, last);
                at += 3;
            } else {
                found |= first == c;
                at++;
            }
        }
        return found != negated ? Math.min(at + 1, end) : MISMATCH;
    }

    private static int fold(int c, boolean ignoreCase) {
        return ignoreCase && c >= 'A' && c <= 'Z' ? c | 0x20 : c;
    }
}
