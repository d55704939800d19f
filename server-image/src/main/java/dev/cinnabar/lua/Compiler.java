package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.Expression;
import dev.cinnabar.lua.syntax.FunctionBody;
import dev.cinnabar.lua.syntax.Local;
import dev.cinnabar.lua.syntax.Parser;
import dev.cinnabar.lua.syntax.Statement;
import dev.cinnabar.lua.syntax.SyntaxError;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the syntax tree of one function into a {@link Script}, statement by statement. */
final class Compiler {
    /** What one token may cost as a node of the tree and as a constant. */
    private static final int TOKEN_BYTES = 96;

    private static final int SYNTAX_NAME_WIDTH = 79;

    private final Assembler out;
    private final Map<Local, Integer> registers = new HashMap<>();
    private final List<Local> upvalues;
    private final ExpressionCompiler expressions;
    private int breaks = Assembler.NO_JUMPS;

    private Compiler(Lua lua, String source, List<Local> upvalues, int depth) {
        this.out = new Assembler(lua, source);
        this.upvalues = upvalues;
        this.expressions = new ExpressionCompiler(lua, out, registers, upvalues, depth);
    }

    static Script chunk(Lua lua, byte[] text, String source) {
        // The lexer holds a long literal several times over while it reads it.
        lua.charge(4L * text.length);
        lua.work(text.length / 8);
        try {
            FunctionBody body = Parser.parse(text, () -> {
                lua.charge(TOKEN_BYTES);
                lua.work(4);
            });
            return function(lua, source, body, new int[0], 0);
        } catch (SyntaxError e) {
            throw new LuaError(
                    LuaString.of(Script.shortName(source, SYNTAX_NAME_WIDTH) + ":" + e.line() + ": " + e.getMessage()));
        }
    }

    static Script function(Lua lua, String source, FunctionBody body, int[] captures, int depth) {
        Compiler compiler = new Compiler(lua, source, body.upvalues(), depth);
        Assembler out = compiler.out;
        compiler.bind(body.parameters(), out.reserve(body.parameters().size()));
        Local argTable = body.argTable();
        if (argTable != null) {
            out.emit(Op.ARG_TABLE, out.free, 0, 0);
            compiler.bind(List.of(argTable), out.reserve(1));
        }
        compiler.block(body.block());
        out.emit(Op.RETURN, 0, 0, 0);
        return new Script(out, body, captures);
    }

    /** Gives new variables the registers that already hold their first values. */
    private void bind(List<Local> locals, int register) {
        for (Local local : locals) {
            if (local.isCaptured()) {
                out.emit(Op.NEW_CELL, register, 0, 0);
            }
            registers.put(local, register++);
        }
    }

    private void block(List<Statement> block) {
        int mark = out.free;
        for (Statement statement : block) {
            statement(statement);
        }
        out.free = mark;
    }

    private void statement(Statement statement) {
        int first = out.free;
        switch (statement) {
            case Statement.Declaration declaration -> {
                expressions.pushAll(declaration.values(), declaration.locals().size());
                bind(declaration.locals(), first);
                return;
            }
            case Statement.Assignment assignment -> assignment(assignment);
            case Statement.Evaluation evaluation -> expressions.call(evaluation.call(), Op.CALL, 0);
            case Statement.Block block -> block(block.body());
            case Statement.If conditional -> conditional(conditional);
            case Statement.Return exit -> returnValues(exit.values());
            case Statement.Break _ -> breaks = out.emit(Op.JUMP, 0, 0, breaks);
            case Statement.While loop -> loop(() -> whileLoop(loop));
            case Statement.Repeat loop -> loop(() -> repeatLoop(loop));
            case Statement.Count loop -> loop(() -> countLoop(loop));
            case Statement.Iteration loop -> loop(() -> iterationLoop(loop));
        }
        out.free = first;
    }

    private void conditional(Statement.If conditional) {
        int done = Assembler.NO_JUMPS;
        int remaining = conditional.branches().size();
        for (Statement.Branch branch : conditional.branches()) {
            int skip = expressions.jumpIf(branch.condition(), false, Assembler.NO_JUMPS);
            block(branch.body());
            if (--remaining > 0 || !conditional.otherwise().isEmpty()) {
                done = out.emit(Op.JUMP, 0, 0, done);
            }
            out.land(skip);
        }
        block(conditional.otherwise());
        out.land(done);
    }

    private void loop(Runnable generate) {
        int outer = breaks;
        breaks = Assembler.NO_JUMPS;
        generate.run();
        out.land(breaks);
        breaks = outer;
    }

    private void whileLoop(Statement.While loop) {
        int start = out.size;
        breaks = expressions.jumpIf(loop.condition(), false, breaks);
        block(loop.body());
        out.line = loop.line();
        out.emit(Op.LOOP, 0, 0, start);
    }

    private void repeatLoop(Statement.Repeat loop) {
        int start = out.size;
        for (Statement statement : loop.body()) {
            statement(statement);
        }
        breaks = expressions.jumpIf(loop.condition(), true, breaks);
        out.line = loop.line();
        out.emit(Op.LOOP, 0, 0, start);
    }

    private void countLoop(Statement.Count loop) {
        int control = out.free;
        for (Expression bound : loop.range()) {
            expressions.push(bound);
        }
        out.line = loop.line();
        breaks = out.emit(Op.COUNT_FIRST, control, 0, breaks);
        int start = out.size;
        bind(List.of(loop.variable()), out.reserve(1));
        block(loop.body());
        out.line = loop.line();
        out.emit(Op.COUNT_NEXT, control, 0, start);
    }

    private void iterationLoop(Statement.Iteration loop) {
        int control = out.free;
        int variables = loop.variables().size();
        expressions.pushAll(loop.values(), 3);
        int enter = out.emit(Op.JUMP, 0, 0, Assembler.NO_JUMPS);
        int start = out.size;
        bind(loop.variables(), out.reserve(Math.max(3, variables)));
        out.free = control + 3 + variables;
        block(loop.body());
        out.land(enter);
        out.line = loop.line();
        for (int i = 0; i < 3; i++) {
            out.emit(Op.MOVE, control + 3 + i, control + i, 0);
        }
        out.emit(Op.CALL, control + 3, 2, variables);
        out.note(1, new Origin("local", "(for generator)"));
        out.emit(Op.ITERATE, control, 0, start);
    }

    private void returnValues(List<Expression> values) {
        int first = out.free;
        if (values.size() == 1 && values.getFirst() instanceof Expression.Invocation call) {
            expressions.call(call, Op.TAIL_CALL, Op.ALL);
            out.emit(Op.RETURN, first, Op.ALL, 0);
        } else if (values.size() == 1 && expressions.plainRegister(values.getFirst()) >= 0) {
            out.emit(Op.RETURN, expressions.plainRegister(values.getFirst()), 1, 0);
        } else {
            out.emit(Op.RETURN, first, expressions.pushAll(values, Op.ALL), 0);
        }
    }

    private void assignment(Statement.Assignment assignment) {
        List<Expression> targets = assignment.targets();
        boolean single = targets.size() == 1 && assignment.values().size() == 1;
        if (single && expressions.plainRegister(targets.getFirst()) >= 0) {
            expressions.into(assignment.values().getFirst(), expressions.plainRegister(targets.getFirst()), false);
            return;
        }
        // With several targets, tables and keys are copied first: one store may change a variable that another uses.
        int[] tables = new int[targets.size()];
        int[] keys = new int[targets.size()];
        for (int i = 0; i < targets.size(); i++) {
            if (targets.get(i) instanceof Expression.Index index) {
                tables[i] = single ? expressions.register(index.table()) : expressions.push(index.table());
                keys[i] = single || index.key() instanceof Expression.Constant
                        ? expressions.operand(index.key())
                        : expressions.push(index.key());
            }
        }
        int values = single ? expressions.operand(assignment.values().getFirst()) : out.free;
        if (!single) {
            expressions.pushAll(assignment.values(), targets.size());
        }
        out.line = assignment.line();
        for (int i = targets.size() - 1; i >= 0; i--) {
            store(targets.get(i), tables[i], keys[i], values + i);
        }
    }

    private void store(Expression target, int table, int key, int value) {
        switch (target) {
            case Expression.Index index -> {
                out.emit(Op.SET_INDEX, table, key, value);
                out.note(0, expressions.origin(index.table()));
            }
            case Expression.Global global -> out.emit(Op.SET_GLOBAL, 0, out.constant(global.name()), value);
            case Expression.Variable(Local local) -> {
                Integer register = registers.get(local);
                if (register == null) {
                    out.emit(Op.SET_UPVALUE, upvalues.indexOf(local), value, 0);
                } else {
                    out.emit(local.isCaptured() ? Op.SET_CELL : Op.MOVE, register, value, 0);
                }
            }
            default -> throw new IllegalArgumentException("not assignable: " + target);
        }
    }
}
