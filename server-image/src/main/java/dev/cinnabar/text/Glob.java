package dev.cinnabar.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Slice;
import java.lang.foreign.Arena;

/**
 * Redis's patterns: {@code *}, {@code ?}, classes such as {@code [a-z]} and {@code [^abc]}, and backslash escapes.
 *
 * <p>Only the latest star is ever retried, so a match reads at most the whole pattern for each byte of the subject. That
 * product can still be hours, so a match gives up with {@link TooCostlyException} after a number of steps that is linear
 * in the subject. No pattern of up to 64 bytes gets there.
 */
public final class Glob {
    private static final int NO_STAR = -1;
    private static final long BASE_STEPS = 4096;
    private static final long STEPS_PER_BYTE = 64;

    /** A match was abandoned, and its outcome is unknown. */
    public static final class TooCostlyException extends RuntimeException {
        private TooCostlyException() {
            super(null, null, false, false);
        }
    }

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
        int afterStar = NO_STAR;
        int starPosition = 0;
        long steps = BASE_STEPS + STEPS_PER_BYTE * subject.length();
        while (position < subject.length()) {
            if (at < end && pattern.byteAt(at) == '*') {
                steps = spend(steps, 1);
                afterStar = ++at;
                starPosition = position;
                if (at == end) {
                    return true;
                }
                continue;
            }
            int next = at < end ? matchOne(pattern, at, fold(subject.byteAt(position), ignoreCase), ignoreCase) : ~at;
            steps = spend(steps, (next < 0 ? ~next : next) - at);
            if (next >= 0) {
                at = next;
                position++;
            } else if (afterStar != NO_STAR) {
                at = afterStar;
                position = ++starPosition;
            } else {
                return false;
            }
        }
        while (at < end && pattern.byteAt(at) == '*') {
            steps = spend(steps, 1);
            at++;
        }
        return at == end;
    }

    private static long spend(long steps, int patternBytes) {
        if (patternBytes > steps) {
            throw new TooCostlyException();
        }
        return steps - patternBytes;
    }

    /** Where the pattern's item at {@code at} ends if it matches a byte, and the complement of that if it does not. */
    private static int matchOne(Slice pattern, int at, int c, boolean ignoreCase) {
        int item = pattern.byteAt(at);
        if (item == '?') {
            return at + 1;
        }
        if (item == '[') {
            return matchClass(pattern, at + 1, c, ignoreCase);
        }
        int literal = item == '\\' && at + 1 < pattern.length() ? at + 1 : at;
        return fold(pattern.byteAt(literal), ignoreCase) == c ? literal + 1 : ~(literal + 1);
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
        int next = Math.min(at + 1, end);
        return found != negated ? next : ~next;
    }

    private static int fold(int c, boolean ignoreCase) {
        return ignoreCase && c >= 'A' && c <= 'Z' ? c | 0x20 : c;
    }
}
