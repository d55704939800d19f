package dev.cinnabar.lua.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. A line is the one that an error raised by that node reports. */
public sealed interface Expression {
    /** Nil, a Boolean, a Double or a String. */
    record Constant(@Nullable Object value) implements Expression {}

    record Varargs() implements Expression {}

    record Variable(Local local) implements Expression {}

    record Global(String name, int line) implements Expression {}

    record Index(Expression table, Expression key, int line) implements Expression {}
    /** A call; with a method name, {@code target} is the receiver. */
    record Invocation(Expression target, @Nullable String method, List<Expression> arguments, int line)
            implements Expression {}

    record Function(FunctionBody body) implements Expression {}

    record Parenthesized(Expression inner) implements Expression {}

    record Not(Expression operand) implements Expression {}

    record Negation(Expression operand, int line) implements Expression {}

    record Length(Expression operand, int line) implements Expression {}

    record Binary(Operator operator, Expression left, Expression right, int line) implements Expression {}

    record Table(List<Field> fields) implements Expression {}
    /** An item of a table constructor, positional when it has no key. */
    record Field(@Nullable Expression key, Expression value, int line) {}
}
