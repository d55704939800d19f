package dev.cinnabar.lua.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names visible in one function while it is being parsed. */
final class Scope {
    private static final int MAX_LOCALS = 200;
    private static final int MAX_UPVALUES = 60;

    final @Nullable Scope outer;
    final List<Local> upvalues = new ArrayList<>();
    boolean vararg;
    boolean usesVarargs;
    int loops;
    private final List<Local> visible = new ArrayList<>();
    private final int firstLine;

    Scope(@Nullable Scope outer, int firstLine) {
        this.outer = outer;
        this.firstLine = firstLine;
    }

    void declare(List<Local> locals, int line) {
        visible.addAll(locals);
        if (visible.size() > MAX_LOCALS) {
            throw tooMany(MAX_LOCALS + " local variables", line);
        }
    }

    int mark() {
        return visible.size();
    }

    void forgetSince(int mark) {
        visible.subList(mark, visible.size()).clear();
    }

    /** Finds the declaration of a name, or null for a global, and records any capture on the way. */
    @Nullable
    Local resolve(String name, int line) {
        for (Local local : visible.reversed()) {
            if (local.name().equals(name)) {
                local.used = true;
                return local;
            }
        }
        Local found = outer == null ? null : outer.resolve(name, line);
        if (found != null && !upvalues.contains(found)) {
            found.captured = true;
            upvalues.add(found);
            if (upvalues.size() > MAX_UPVALUES) {
                throw tooMany(MAX_UPVALUES + " upvalues", line);
            }
        }
        return found;
    }

    private SyntaxError tooMany(String what, int line) {
        return new SyntaxError(
                line, (outer == null ? "main function" : "function at line " + firstLine) + " has more than " + what);
    }
}
