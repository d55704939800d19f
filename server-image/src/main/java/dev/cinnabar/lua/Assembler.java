package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the instructions, constants and registers of one function. */
final class Assembler {
    /** The empty list of jumps. Jumps that await the same target are chained through their target fields. */
    static final int NO_JUMPS = -1;

    private static final int MAX_REGISTERS = 250;
    private static final int MAX_INSTRUCTIONS = 1 << 22;

    final String source;
    final List<@Nullable Object> constants = new ArrayList<>();
    final List<Script> functions = new ArrayList<>();
    long[] code = new long[16];
    int[] lines = new int[16];

    @Nullable
    Origin[] origins = new Origin[32];

    long originBytes;
    int size;
    int maxRegisters;
    /** The first free register. */
    int free;
    /** The line of the instructions to come. */
    int line = 1;

    private final Lua lua;
    private final Map<@Nullable Object, Integer> constantIndexes = new HashMap<>();
    private final Map<Origin, Origin> knownOrigins = new HashMap<>();

    Assembler(Lua lua, String source) {
        this.lua = lua;
        this.source = source;
    }

    int emit(int op, int a, int b, int c) {
        if (size == code.length) {
            if (size == MAX_INSTRUCTIONS) {
                throw new SyntaxError(line, "control structure too long");
            }
            lua.charge(40L * size);
            code = Arrays.copyOf(code, 2 * size);
            lines = Arrays.copyOf(lines, 2 * size);
            origins = Arrays.copyOf(origins, 4 * size);
        }
        code[size] = Op.encode(op, a, b, c);
        lines[size] = line;
        return size++;
    }

    /** Records where an operand of the last instruction came from. */
    void note(int operand, @Nullable Origin origin) {
        if (origin != null) {
            Origin known = knownOrigins.putIfAbsent(origin, origin);
            originBytes += known == null ? 72 + origin.name().length() : 0;
            origins[2 * (size - 1) + operand] = known == null ? origin : known;
        }
    }

    /** Points a list of jumps at the next instruction. */
    void land(int jumps) {
        while (jumps != NO_JUMPS) {
            long jump = code[jumps];
            code[jumps] = Op.encode(Op.op(jump), Op.a(jump), Op.b(jump), size);
            jumps = Op.c(jump);
        }
    }

    /** The operand for a constant of the syntax tree. */
    int constant(@Nullable Object value) {
        Integer index = constantIndexes.get(value);
        if (index == null) {
            index = constants.size();
            constantIndexes.put(value, index);
            constants.add(value instanceof String text ? lua.name(text) : value);
        }
        return ~index;
    }

    /** Takes registers and returns the first. */
    int reserve(int count) {
        free += count;
        if (free > MAX_REGISTERS) {
            throw new SyntaxError(line, "function or expression too complex");
        }
        maxRegisters = Math.max(maxRegisters, free);
        return free - count;
    }
}
