package dev.cinnabar.lua.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function, or a whole chunk.
 *
 * @param argTable the implicit {@code arg} of a vararg function, when the body uses it in place of {@code ...}
 * @param upvalues the variables of enclosing functions that this one, or one inside it, uses
 */
public record FunctionBody(
        List<Local> parameters,
        boolean vararg,
        @Nullable Local argTable,
        List<Local> upvalues,
        List<Statement> block) {}
