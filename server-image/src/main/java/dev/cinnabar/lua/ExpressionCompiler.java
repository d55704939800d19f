package dev.cinnabar.lua;

import dev.cinnabar.lua.syntax.Expression;
import dev.cinnabar.lua.syntax.Expression.Binary;
import dev.cinnabar.lua.syntax.Expression.Constant;
import dev.cinnabar.lua.syntax.Expression.Invocation;
import dev.cinnabar.lua.syntax.FunctionBody;
import dev.cinnabar.lua.syntax.Local;
import dev.cinnabar.lua.syntax.Operator;
import dev.cinnabar.lua.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Generates the code of one function's expressions. */
final class ExpressionCompiler {
    private static final int MAX_DEPTH = 1000;
    private static final int ITEMS_PER_BATCH = 32;

    private final Lua lua;
    private final Assembler out;
    private final Map<Local, Integer> registers;
    private final List<Local> upvalues;
    private int depth;

    ExpressionCompiler(Lua lua, Assembler out, Map<Local, Integer> registers, List<Local> upvalues, int depth) {
        this.lua = lua;
        this.out = out;
        this.registers = registers;
        this.upvalues = upvalues;
        this.depth = depth;
    }

    /** Evaluates into a new register. */
    int push(Expression expression) {
        int register = out.reserve(1);
        into(expression, register, true);
        return register;
    }

    /** Evaluates into {@code wanted} new registers, or all values for {@link Op#ALL}, and returns their count. */
    int pushAll(List<Expression> list, int wanted) {
        int first = out.free;
        for (int i = 0; i < list.size(); i++) {
            Expression item = list.get(i);
            if (i < list.size() - 1 || !isMultiple(item)) {
                push(item);
            } else if (wanted == Op.ALL) {
                pushMultiple(item, Op.ALL);
                return Op.ALL;
            } else {
                pushMultiple(item, Math.max(0, wanted - i));
            }
        }
        if (wanted == Op.ALL) {
            return list.size();
        }
        while (out.free < first + wanted) {
            push(new Constant(null));
        }
        out.free = first + wanted;
        return wanted;
    }

    /** A constant or a register that holds the value: a variable's own where possible, else a new one. */
    int operand(Expression expression) {
        return expression instanceof Constant constant ? out.constant(constant.value()) : register(expression);
    }

    int register(Expression expression) {
        int own = plainRegister(expression);
        return own >= 0 ? own : push(expression);
    }

    /** The register of a variable that no closure shares, or -1 for any other expression. */
    int plainRegister(Expression expression) {
        return expression instanceof Expression.Variable(Local local) && !local.isCaptured()
                ? registers.getOrDefault(local, -1)
                : -1;
    }

    /** Evaluates into a register. Unless that is a {@code scratch} one, only the last instruction writes it. */
    void into(Expression expression, int target, boolean scratch) {
        descend();
        int mark = out.free;
        if (scratch && target == mark - 1) {
            out.free = target;
        }
        switch (expression) {
            case Constant constant -> out.emit(Op.MOVE, target, out.constant(constant.value()), 0);
            case Expression.Variable(Local local) -> {
                Integer register = registers.get(local);
                if (register == null) {
                    out.emit(Op.GET_UPVALUE, target, upvalues.indexOf(local), 0);
                } else {
                    out.emit(local.isCaptured() ? Op.GET_CELL : Op.MOVE, target, register, 0);
                }
            }
            case Expression.Global global -> emit(global.line(), Op.GET_GLOBAL, target, out.constant(global.name()), 0);
            case Expression.Index index -> {
                int op = index.key() instanceof Constant key && key.value() instanceof String
                        ? Op.GET_FIELD
                        : Op.GET_INDEX;
                emit(index.line(), op, target, register(index.table()), operand(index.key()));
                out.note(0, origin(index.table()));
            }
            case Expression.Varargs _ -> out.emit(Op.VARARGS, target, 1, 0);
            case Invocation call -> move(target, call(call, Op.CALL, 1));
            case Expression.Function function -> {
                out.functions.add(
                        Compiler.function(lua, out.source, function.body(), captures(function.body()), depth));
                out.emit(Op.CLOSURE, target, out.functions.size() - 1, 0);
            }
            case Expression.Parenthesized group -> {
                out.free = mark;
                into(group.inner(), target, scratch);
            }
            case Expression.Not not -> out.emit(Op.NOT, target, operand(not.operand()), 0);
            case Expression.Negation negation -> unary(Op.NEGATE, target, negation.operand(), negation.line());
            case Expression.Length length -> unary(Op.LENGTH, target, length.operand(), length.line());
            case Expression.Table table -> move(target, table(table.fields()));
            case Binary binary -> binary(binary, target);
        }
        out.free = mark;
        depth--;
    }

    /** Adds to a list the jumps that are taken when the condition's truth is {@code when}, and returns the list. */
    int jumpIf(Expression condition, boolean when, int jumps) {
        descend();
        int mark = out.free;
        switch (condition) {
            case Expression.Parenthesized group -> jumps = jumpIf(group.inner(), when, jumps);
            case Expression.Not not -> jumps = jumpIf(not.operand(), !when, jumps);
            case Binary binary
            when binary.operator().isLogical() -> {
                if ((binary.operator() == Operator.OR) == when) {
                    jumps = jumpIf(binary.right(), when, jumpIf(binary.left(), when, jumps));
                } else {
                    int decided = jumpIf(binary.left(), !when, Assembler.NO_JUMPS);
                    jumps = jumpIf(binary.right(), when, jumps);
                    out.land(decided);
                }
            }
            case Binary binary
            when binary.operator().isComparison() -> {
                compare(binary, when);
                jumps = out.emit(Op.JUMP, 0, 0, jumps);
            }
            default -> jumps = out.emit(Op.TEST, when ? 1 : 0, operand(condition), jumps);
        }
        out.free = mark;
        depth--;
        return jumps;
    }

    /** Makes a call whose results start at the first free register, which it returns and leaves free. */
    int call(Invocation call, int op, int results) {
        int function = out.free;
        String method = call.method();
        if (method == null) {
            push(call.target());
        } else {
            emit(call.line(), Op.METHOD, function, register(call.target()), out.constant(method));
            out.note(0, origin(call.target()));
            out.free = function;
            out.reserve(2);
        }
        int count = pushAll(call.arguments(), Op.ALL);
        emit(call.line(), op, function, count == Op.ALL || method == null ? count : count + 1, results);
        out.note(0, method == null ? origin(call.target()) : new Origin("method", method));
        out.free = function;
        return function;
    }

    @Nullable
    Origin origin(Expression expression) {
        return switch (expression) {
            case Expression.Variable(Local local) ->
                new Origin(registers.containsKey(local) ? "local" : "upvalue", local.name());
            case Expression.Global global -> new Origin("global", global.name());
            case Expression.Index index ->
                new Origin("field", index.key() instanceof Constant(String name) ? name : "?");
            case Expression.Parenthesized group -> origin(group.inner());
            case Binary binary
            when binary.left() instanceof Constant left
                    && binary.operator() == (Values.isTrue(left.value()) ? Operator.AND : Operator.OR) ->
                origin(binary.right());
            default -> null;
        };
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw new SyntaxError(out.line, "chunk has too many syntax levels");
        }
    }

    private static boolean isMultiple(Expression expression) {
        return expression instanceof Invocation || expression instanceof Expression.Varargs;
    }

    private void pushMultiple(Expression expression, int count) {
        descend();
        if (expression instanceof Invocation call) {
            call(call, Op.CALL, count);
        } else {
            out.emit(Op.VARARGS, out.free, count, 0);
        }
        out.reserve(Math.max(0, count));
        depth--;
    }

    private int[] captures(FunctionBody inner) {
        return inner.upvalues().stream()
                .mapToInt(local -> registers.getOrDefault(local, ~upvalues.indexOf(local)))
                .toArray();
    }

    private void unary(int op, int target, Expression operand, int line) {
        int value = operand(operand);
        emit(line, op, target, value, value);
        out.note(0, origin(operand));
    }

    private void binary(Binary binary, int target) {
        switch (binary.operator()) {
            case ADD -> arithmetic(Op.ADD, binary, target);
            case SUBTRACT -> arithmetic(Op.SUBTRACT, binary, target);
            case MULTIPLY -> arithmetic(Op.MULTIPLY, binary, target);
            case DIVIDE -> arithmetic(Op.DIVIDE, binary, target);
            case MODULO -> arithmetic(Op.MODULO, binary, target);
            case POWER -> arithmetic(Op.POWER, binary, target);
            case CONCAT -> concat(binary, target);
            case AND, OR -> {
                int result = push(binary.left());
                int decided = out.emit(Op.TEST, binary.operator() == Operator.OR ? 1 : 0, result, Assembler.NO_JUMPS);
                into(binary.right(), result, true);
                out.land(decided);
                move(target, result);
            }
            default -> {
                int holds = jumpIf(binary, true, Assembler.NO_JUMPS);
                out.emit(Op.MOVE, target, out.constant(false), 0);
                int done = out.emit(Op.JUMP, 0, 0, Assembler.NO_JUMPS);
                out.land(holds);
                out.emit(Op.MOVE, target, out.constant(true), 0);
                out.land(done);
            }
        }
    }

    private void arithmetic(int op, Binary binary, int target) {
        emit(binary.line(), op, target, operand(binary.left()), operand(binary.right()));
        out.note(0, origin(binary.left()));
        out.note(1, origin(binary.right()));
    }

    private void compare(Binary binary, boolean when) {
        Operator operator = binary.operator();
        int left = operand(binary.left());
        int right = operand(binary.right());
        int op = switch (operator) {
            case LESS, GREATER -> Op.LESS;
            case LESS_OR_EQUAL, GREATER_OR_EQUAL -> Op.LESS_OR_EQUAL;
            default -> Op.EQUAL;
        };
        boolean swap = operator == Operator.GREATER || operator == Operator.GREATER_OR_EQUAL;
        emit(
                binary.line(),
                op,
                when == (operator == Operator.NOT_EQUAL) ? 0 : 1,
                swap ? right : left,
                swap ? left : right);
    }

    private void concat(Binary chain, int target) {
        List<Expression> parts = new ArrayList<>();
        Expression rest = chain;
        while (rest instanceof Binary link && link.operator() == Operator.CONCAT) {
            parts.add(link.left());
            rest = link.right();
        }
        parts.add(rest);
        int first = out.free;
        for (Expression part : parts) {
            push(part);
        }
        emit(chain.line(), Op.CONCAT, target, first, parts.size());
        for (int i = 0; i < parts.size(); i++) {
            if (i % 2 == 0) {
                out.emit(Op.NOTE, 0, 0, 0);
            }
            out.note(i % 2, origin(parts.get(i)));
        }
    }

    private int table(List<Expression.Field> fields) {
        int table = out.reserve(1);
        int items = (int) fields.stream().filter(field -> field.key() == null).count();
        out.emit(Op.NEW_TABLE, table, items, fields.size() - items);
        int stored = 0;
        int pending = 0;
        for (int i = 0; i < fields.size(); i++) {
            Expression.Field field = fields.get(i);
            Expression key = field.key();
            if (key != null) {
                emit(field.line(), Op.SET_INDEX, table, operand(key), operand(field.value()));
            } else if (i == fields.size() - 1 && isMultiple(field.value())) {
                pushMultiple(field.value(), Op.ALL);
                pending = Op.ALL;
                break;
            } else {
                push(field.value());
                if (++pending == ITEMS_PER_BATCH) {
                    out.emit(Op.SET_LIST, table, pending, stored + 1);
                    stored += pending;
                    pending = 0;
                }
            }
            out.free = table + 1 + pending;
        }
        if (pending != 0) {
            out.emit(Op.SET_LIST, table, pending, stored + 1);
        }
        return table;
    }

    private void move(int target, int source) {
        if (target != source) {
            out.emit(Op.MOVE, target, source, 0);
        }
    }

    private void emit(int line, int op, int a, int b, int c) {
        out.line = line;
        out.emit(op, a, b, c);
    }
}
