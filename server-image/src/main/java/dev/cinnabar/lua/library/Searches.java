package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.HostFunction;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.Arrays;

/** The string functions that take a pattern. */
final class Searches {
    private static final int ITERATOR_BYTES = 384;

    private Searches() {}

    /** {@code string.find} when the positions are wanted, else {@code string.match}. */
    static int find(Call call, boolean positions) {
        LuaString subject = call.string(1);
        LuaString pattern = call.string(2);
        call.lua().work(pattern.length() >> 3);
        int start = Math.clamp(StringLibrary.position(call.integer(3, 1), subject.length()) - 1, 0, subject.length());
        if (positions && (Values.isTrue(call.get(4)) || isLiteral(pattern))) {
            return findLiteral(call, subject.bytes(), pattern.bytes(), start);
        }
        Matcher matcher = new Matcher(call.lua(), subject, pattern);
        boolean anchored = matcher.isAnchored();
        for (int last = anchored ? start : subject.length(); start <= last; start++) {
            int end = matcher.matchAt(start, anchored);
            if (end != Matcher.NO_MATCH) {
                if (!positions) {
                    return pushCaptures(call, matcher, 1, start, end);
                }
                call.push(Values.number(start + 1)).push(Values.number(end));
                return 2 + pushCaptures(call, matcher, 0, start, end);
            }
        }
        return call.result(null);
    }

    private static boolean isLiteral(LuaString pattern) {
        for (byte b : pattern.bytes()) {
            if (b == 0) {
                break;
            }
            if ("^$*+?.([%-".indexOf(b) >= 0) {
                return false;
            }
        }
        return true;
    }

    private static int findLiteral(Call call, byte[] subject, byte[] wanted, int start) {
        for (int at = start; at <= subject.length - wanted.length; at++) {
            if (wanted.length == 0 || subject[at] == wanted[0]) {
                call.lua().work(1 + (wanted.length >> 6));
                if (Arrays.equals(subject, at, at + wanted.length, wanted, 0, wanted.length)) {
                    call.push(Values.number(at + 1)).push(Values.number(at + wanted.length));
                    return 2;
                }
            } else if ((at & 0xff) == 0) {
                call.lua().work(8);
            }
        }
        return call.result(null);
    }

    private static int pushCaptures(Call call, Matcher matcher, int atLeast, int start, int end) {
        int count = Math.max(atLeast, matcher.captureCount());
        for (int i = 0; i < count; i++) {
            call.push(matcher.capture(i, start, end));
        }
        return count;
    }

    /** {@code string.gmatch}. */
    static int iterate(Call call) {
        LuaString subject = call.string(1);
        LuaString pattern = call.string(2);
        Matcher matcher = new Matcher(call.lua(), subject, pattern);
        HostFunction step = new HostFunction() {
            private int next;

            @Override
            public int invoke(Call inner) {
                for (int start = next; start <= subject.length(); start++) {
                    int end = matcher.matchAt(start, false);
                    if (end != Matcher.NO_MATCH) {
                        next = Math.max(end, start + 1);
                        return pushCaptures(inner, matcher, 1, start, end);
                    }
                }
                return 0;
            }
        };
        return call.result(call.lua().function(step, ITERATOR_BYTES, subject, pattern));
    }

    /** {@code string.gsub}. */
    static int replace(Call call) {
        LuaString subject = call.string(1);
        Matcher matcher = new Matcher(call.lua(), subject, call.string(2));
        int limit = call.integer(4, Integer.MAX_VALUE);
        LuaString template = Values.toText(call.get(3));
        if (template == null && !(call.get(3) instanceof LuaTable || call.get(3) instanceof LuaFunction)) {
            throw call.badArgument(3, "string/function/table expected");
        }
        boolean anchored = matcher.isAnchored();
        Buffer out = call.buffer();
        int copied = 0;
        int count = 0;
        int start = 0;
        while (count < limit && start <= (anchored ? 0 : subject.length())) {
            int end = matcher.matchAt(start, anchored);
            if (end != Matcher.NO_MATCH) {
                count++;
                out.add(matcher.subject, copied, start);
                if (template != null) {
                    expand(call, out, template.bytes(), matcher, start, end);
                } else {
                    lookUp(call, out, matcher, start, end);
                }
                copied = end;
            }
            start = Math.max(end, start + 1);
        }
        call.push(
                        count == 0
                                ? subject
                                : out.add(matcher.subject, copied, subject.length())
                                        .finish())
                .push(Values.number(count));
        return 2;
    }

    private static void expand(Call call, Buffer out, byte[] template, Matcher matcher, int start, int end) {
        call.lua().work(template.length >> 2);
        for (int i = 0; i < template.length; i++) {
            if (template[i] != '%') {
                out.add(template[i]);
                continue;
            }
            int escaped = ++i < template.length ? template[i] : 0;
            if (escaped == '0') {
                out.add(matcher.subject, start, end);
            } else if (escaped >= '1' && escaped <= '9') {
                matcher.copyCapture(escaped - '1', start, end, out);
            } else {
                out.add(escaped);
            }
        }
    }

    private static void lookUp(Call call, Buffer out, Matcher matcher, int start, int end) {
        Object value;
        if (call.get(3) instanceof LuaTable table) {
            value = call.lua().index(table, matcher.capture(0, start, end));
            call.lua().forgetTemporaries();
        } else {
            Object[] captures = new Object[Math.max(1, matcher.captureCount())];
            Arrays.setAll(captures, i -> matcher.capture(i, start, end));
            value = call.lua().call(call.get(3), captures);
        }
        LuaString text = Values.toText(value);
        if (text != null) {
            out.add(text);
        } else if (Values.isTrue(value)) {
            throw LuaError.of("invalid replacement value (a " + Values.typeName(value) + ")");
        } else {
            out.add(matcher.subject, start, end);
        }
    }
}
