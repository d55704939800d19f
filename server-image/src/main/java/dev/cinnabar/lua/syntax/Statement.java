package dev.cinnabar.lua.syntax;

import java.util.List;

/** A statement. A line is the one that an error raised by that node reports. */
public sealed interface Statement {
    record Declaration(List<Local> locals, List<Expression> values) implements Statement {}

    record Assignment(List<Expression> targets, List<Expression> values, int line) implements Statement {}

    record Evaluation(Expression.Invocation call) implements Statement {}

    record Block(List<Statement> body) implements Statement {}

    record If(List<Branch> branches, List<Statement> otherwise) implements Statement {}

    record Branch(Expression condition, List<Statement> body) {}

    record While(Expression condition, List<Statement> body, int line) implements Statement {}

    record Repeat(List<Statement> body, Expression condition, int line) implements Statement {}
    /** A numeric loop, whose range is the start, the limit and the step. */
    record Count(Local variable, List<Expression> range, List<Statement> body, int line) implements Statement {}

    record Iteration(List<Local> variables, List<Expression> values, List<Statement> body, int line)
            implements Statement {}

    record Return(List<Expression> values) implements Statement {}

    record Break() implements Statement {}
}
