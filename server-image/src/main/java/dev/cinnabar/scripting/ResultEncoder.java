package dev.cinnabar.scripting;

import dev.cinnabar.dispatch.DispatchStatistics;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import org.jspecify.annotations.Nullable;

/** Writes what a script returns as a reply. Tables are read raw, so no Lua code runs. */
final class ResultEncoder {
    private static final int MAX_DEPTH = 1000;
    private static final int MAX_CODE_LENGTH = 32;
    private static final CommandException TOO_LARGE =
            CommandException.err("the script's reply is too large for 'script-memory-limit'");

    private final DispatchStatistics statistics;
    private final Budget budget;

    private long endMark;
    private boolean scriptUsesResp3;
    private boolean wroteError;

    ResultEncoder(DispatchStatistics statistics, Budget budget) {
        this.statistics = statistics;
        this.budget = budget;
    }

    /** Returns false if the reply is, or holds, an error. */
    boolean encode(Lua lua, @Nullable Object result, Reply reply, boolean resp3Script) {
        endMark = reply.mark() + budget.transferBytes();
        scriptUsesResp3 = resp3Script;
        wroteError = false;
        value(lua, result, reply, 0);
        return !wroteError;
    }

    /** Writes an error's line, and counts it unless a command has done so. */
    void error(Reply reply, String line, boolean counted) {
        wroteError = true;
        if (!counted) {
            int space = line.indexOf(' ');
            boolean hasCode = space > 0 && space < MAX_CODE_LENGTH;
            statistics.countError(hasCode ? line.substring(0, space).replaceAll("[^!-~]|[#:]", "_") : "ERR");
        }
        reply.error(new CommandException(line, ""));
    }

    private void value(Lua lua, @Nullable Object value, Reply reply, int depth) {
        if (value instanceof LuaString text) {
            Bytes.bulk(reply, text);
        } else if (value instanceof Double number) {
            // Redis leaves this cast to the processor, which answers so for all that is out of range.
            reply.integer(Math.abs(number) < 0x1p63 ? number.longValue() : Long.MIN_VALUE);
        } else if (value instanceof LuaTable table) {
            table(lua, table, reply, depth);
        } else if (value instanceof Boolean truth && scriptUsesResp3) {
            reply.bool(truth);
        } else if (value instanceof Boolean truth && truth) {
            reply.integer(1);
        } else {
            reply.nil();
        }
    }

    private void table(Lua lua, LuaTable table, Reply reply, int depth) {
        if (depth == MAX_DEPTH) {
            error(reply, "ERR reached lua stack limit", false);
        } else if (table.get(Errors.ERR) instanceof LuaString text) {
            error(reply, Errors.line(text), Errors.isCounted(table));
        } else if (table.get(Wrappers.OK) instanceof LuaString text) {
            reply.simple(Errors.line(text));
        } else if (table.get(Wrappers.DOUBLE) instanceof Double number) {
            reply.number(number);
        } else if (table.get(Wrappers.BIG_NUMBER) instanceof LuaString text) {
            reply.bigNumber(Errors.line(text).replace('\r', ' ').replace('\n', ' '));
        } else if (table.get(Wrappers.VERBATIM) instanceof LuaTable verbatim
                && verbatim.get(Wrappers.FORMAT) instanceof LuaString format
                && verbatim.get(Wrappers.STRING) instanceof LuaString text) {
            verbatim(reply, format, text);
        } else if (table.get(Wrappers.MAP) instanceof LuaTable map) {
            reply.map(pairCount(map));
            pairs(lua, map, true, reply, depth);
        } else if (table.get(Wrappers.SET) instanceof LuaTable set) {
            reply.set(pairCount(set));
            pairs(lua, set, false, reply, depth);
        } else {
            sequence(lua, table, reply, depth);
        }
    }

    private static void verbatim(Reply reply, LuaString format, LuaString text) {
        long mark = reply.mark();
        if (reply.isResp3()) {
            reply.appendText((Errors.line(format) + "   ").substring(0, 3) + ":");
        }
        reply.appendText(text.toString());
        reply.endVerbatim(mark);
    }

    private static int pairCount(LuaTable table) {
        int count = 0;
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            count++;
        }
        return count;
    }

    private void pairs(Lua lua, LuaTable table, boolean withValues, Reply reply, int depth) {
        for (int at = table.next(0); at != 0 && mayContinue(lua, reply); at = table.next(at)) {
            value(lua, table.keyAt(at), reply, depth + 1);
            if (withValues) {
                value(lua, table.valueAt(at), reply, depth + 1);
            }
        }
    }

    private void sequence(Lua lua, LuaTable table, Reply reply, int depth) {
        int count = 0;
        while (table.get(count + 1) != null) {
            count++;
        }
        reply.array(count);
        for (int index = 1; index <= count && mayContinue(lua, reply); index++) {
            value(lua, table.get(index), reply, depth + 1);
        }
    }

    /** Tables can share their parts, so a small value can make a reply without end. */
    private boolean mayContinue(Lua lua, Reply reply) {
        lua.work(1);
        if (reply.mark() > endMark) {
            throw TOO_LARGE;
        }
        return reply.output().droppedBytes() == 0;
    }
}
