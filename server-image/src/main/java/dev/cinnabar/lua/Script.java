package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.FunctionBody;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A compiled chunk, or a function within one. It never changes, and {@link Lua#load} makes it callable. */
public final class Script extends HeapValue {
    final String source;
    final long[] code;
    final int[] lines;
    /** Where the two operands of each instruction came from. */
    final @Nullable Origin[] origins;

    final @Nullable Object[] constants;
    final Script[] functions;
    /** For each upvalue, a register of the enclosing function, or the complement of an index into its upvalues. */
    final int[] captures;

    final int parameters;
    final boolean vararg;
    final int registers;
    private final long ownBytes;

    Script(Assembler assembled, FunctionBody body, int[] captures) {
        this.source = assembled.source;
        this.code = Arrays.copyOf(assembled.code, assembled.size);
        this.lines = Arrays.copyOf(assembled.lines, assembled.size);
        this.origins = Arrays.copyOf(assembled.origins, 2 * assembled.size);
        this.constants = assembled.constants.toArray();
        this.functions = assembled.functions.toArray(new Script[0]);
        this.captures = captures;
        this.parameters = body.parameters().size();
        this.vararg = body.vararg();
        this.registers = assembled.maxRegisters;
        this.ownBytes = 200L
                + source.length()
                + 20L * code.length
                + 4L * captures.length
                + (long) Memory.SLOT_BYTES * constants.length
                + assembled.originBytes;
    }

    /** About how much heap this script takes, for a host that bounds its cache of scripts. */
    public long sizeBytes() {
        long bytes = ownBytes;
        for (Object constant : constants) {
            bytes += constant instanceof LuaString text ? LuaString.OVERHEAD_BYTES + text.length() : 0;
        }
        for (Script function : functions) {
            bytes += function.sizeBytes();
        }
        return bytes;
    }

    /** The form of a chunk's name that starts an error message, at most {@code width} characters long. */
    static String shortName(String source, int width) {
        if (source.startsWith("=")) {
            return source.substring(1, Math.min(source.length(), width + 1));
        }
        if (source.startsWith("@")) {
            return source.length() - 1 <= width - 7
                    ? source.substring(1)
                    : "..." + source.substring(source.length() - width + 7);
        }
        int end = 0;
        while (end < source.length() && end < width - 16 && source.charAt(end) != '\n' && source.charAt(end) != '\r') {
            end++;
        }
        return "[string \"" + source.substring(0, end) + (end < source.length() ? "..." : "") + "\"]";
    }

    @Override
    long trace(Census census) {
        for (Object constant : constants) {
            census.reach(constant);
        }
        for (Script function : functions) {
            census.reach(function);
        }
        return ownBytes;
    }
}
