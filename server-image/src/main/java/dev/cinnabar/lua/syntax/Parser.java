package dev.cinnabar.lua.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A recursive-descent parser for Lua 5.1. */
public final class Parser {
    private static final Set<String> BLOCK_ENDS = Set.of("end", "else", "elseif", "until", Token.END);

    private final Tokens tokens;
    private Scope scope = new Scope(null, 0);

    private Parser(Tokens tokens) {
        this.tokens = tokens;
    }

    /**
     * Parses a chunk, or throws {@link SyntaxError}.
     *
     * @param onToken runs for each token, so that the caller can bound time and memory by throwing
     */
    public static FunctionBody parse(byte[] source, Runnable onToken) {
        Parser parser = new Parser(new Tokens(source, onToken));
        parser.scope.vararg = true;
        List<Statement> block = parser.statements();
        parser.tokens.expect(Token.END);
        return new FunctionBody(List.of(), true, null, List.of(), block);
    }

    private List<Statement> statements() {
        tokens.descend();
        List<Statement> block = new ArrayList<>(2);
        boolean last = false;
        while (!last && !BLOCK_ENDS.contains(tokens.kind())) {
            last = tokens.at("return") || tokens.at("break");
            statement(block);
            tokens.accept(";");
        }
        tokens.ascend();
        return block;
    }

    private List<Statement> block(List<Local> locals) {
        int mark = scope.mark();
        scope.declare(locals, tokens.line());
        List<Statement> block = statements();
        scope.forgetSince(mark);
        return block;
    }

    private void statement(List<Statement> block) {
        int line = tokens.line();
        if (tokens.accept("local")) {
            declaration(block);
        } else if (tokens.accept("if")) {
            block.add(conditional(line));
        } else if (tokens.accept("while")) {
            block.add(new Statement.While(expression(), loopBody(List.of(), "while", line), line));
        } else if (tokens.accept("do")) {
            block.add(new Statement.Block(block(List.of())));
            tokens.close("end", "do", line);
        } else if (tokens.accept("for")) {
            block.add(forLoop(line));
        } else if (tokens.accept("repeat")) {
            block.add(repeatLoop(line));
        } else if (tokens.accept("function")) {
            block.add(definition(line));
        } else if (tokens.accept("return")) {
            block.add(new Statement.Return(
                    BLOCK_ENDS.contains(tokens.kind()) || tokens.at(";") ? List.of() : expressions()));
        } else if (tokens.accept("break")) {
            if (scope.loops == 0) {
                throw tokens.error("no loop to break");
            }
            block.add(new Statement.Break());
        } else {
            block.add(callOrAssignment());
        }
    }

    private void declaration(List<Statement> block) {
        if (tokens.accept("function")) {
            Local local = new Local(tokens.name());
            scope.declare(List.of(local), tokens.line());
            block.add(new Statement.Declaration(List.of(local), List.of()));
            block.add(new Statement.Assignment(
                    List.of(new Expression.Variable(local)),
                    List.of(function(false, tokens.line())),
                    tokens.previousLine()));
            return;
        }
        List<Local> locals = names();
        block.add(new Statement.Declaration(locals, tokens.accept("=") ? expressions() : List.of()));
        scope.declare(locals, tokens.line());
    }

    private List<Local> names() {
        List<Local> locals = new ArrayList<>(2);
        do {
            locals.add(new Local(tokens.name()));
        } while (tokens.accept(","));
        return locals;
    }

    private Statement conditional(int line) {
        List<Statement.Branch> branches = new ArrayList<>(2);
        do {
            Expression condition = expression();
            tokens.expect("then");
            branches.add(new Statement.Branch(condition, block(List.of())));
        } while (tokens.accept("elseif"));
        List<Statement> otherwise = tokens.accept("else") ? block(List.of()) : List.of();
        tokens.close("end", "if", line);
        return new Statement.If(branches, otherwise);
    }

    private Statement forLoop(int line) {
        List<Local> variables = names();
        if (variables.size() == 1 && tokens.accept("=")) {
            Expression start = expression();
            tokens.expect(",");
            List<Expression> range =
                    List.of(start, expression(), tokens.accept(",") ? expression() : new Expression.Constant(1.0));
            int doLine = tokens.line();
            return new Statement.Count(variables.getFirst(), range, loopBody(variables, "for", line), doLine);
        }
        if (variables.size() == 1 && !tokens.at("in")) {
            throw tokens.error("'=' or 'in' expected");
        }
        tokens.expect("in");
        int valuesLine = tokens.line();
        return new Statement.Iteration(variables, expressions(), loopBody(variables, "for", line), valuesLine);
    }

    private List<Statement> loopBody(List<Local> variables, String opener, int line) {
        tokens.expect("do");
        scope.loops++;
        List<Statement> body = block(variables);
        scope.loops--;
        tokens.close("end", opener, line);
        return body;
    }

    private Statement repeatLoop(int line) {
        int mark = scope.mark();
        scope.loops++;
        List<Statement> body = statements();
        scope.loops--;
        tokens.close("until", "repeat", line);
        Expression condition = expression();
        scope.forgetSince(mark);
        return new Statement.Repeat(body, condition, line);
    }

    private Statement definition(int line) {
        Expression target = variable();
        while (tokens.accept(".")) {
            target = field(target);
        }
        boolean method = tokens.accept(":");
        return new Statement.Assignment(
                List.of(method ? field(target) : target), List.of(function(method, line)), line);
    }

    private Statement callOrAssignment() {
        Expression target = suffixed();
        if (target instanceof Expression.Invocation call) {
            return new Statement.Evaluation(call);
        }
        List<Expression> targets = new ArrayList<>(1);
        while (target instanceof Expression.Variable
                || target instanceof Expression.Global
                || target instanceof Expression.Index) {
            targets.add(target);
            if (!tokens.accept(",")) {
                tokens.expect("=");
                return new Statement.Assignment(targets, expressions(), tokens.previousLine());
            }
            target = suffixed();
        }
        throw tokens.error("syntax error");
    }

    private Expression function(boolean method, int line) {
        Scope outer = scope;
        scope = new Scope(outer, line);
        List<Local> parameters = new ArrayList<>();
        if (method) {
            parameters.add(new Local("self"));
        }
        tokens.expect("(");
        if (!tokens.at(")")) {
            do {
                if (tokens.at(Token.NAME)) {
                    parameters.add(new Local(tokens.name()));
                } else if (tokens.accept("...")) {
                    scope.vararg = true;
                } else {
                    throw tokens.error("<name> or '...' expected");
                }
            } while (!scope.vararg && tokens.accept(","));
        }
        tokens.expect(")");
        scope.declare(parameters, tokens.line());
        Local arg = new Local("arg");
        List<Statement> block = block(scope.vararg ? List.of(arg) : List.of());
        tokens.close("end", "function", line);
        if (arg.used && scope.usesVarargs) {
            block.addFirst(new Statement.Declaration(List.of(arg), List.of()));
        }
        FunctionBody body = new FunctionBody(
                parameters, scope.vararg, arg.used && !scope.usesVarargs ? arg : null, scope.upvalues, block);
        scope = outer;
        return new Expression.Function(body);
    }

    private List<Expression> expressions() {
        List<Expression> list = new ArrayList<>(2);
        do {
            list.add(expression());
        } while (tokens.accept(","));
        return list;
    }

    private Expression expression() {
        return tighterThan(0);
    }

    private Expression tighterThan(int precedence) {
        tokens.descend();
        Expression left = unary();
        for (Operator operator = Operator.of(tokens.kind());
                operator != null && operator.precedence > precedence;
                operator = Operator.of(tokens.kind())) {
            tokens.take();
            Expression right = tighterThan(operator.precedence - (operator.groupsRight() ? 1 : 0));
            left = new Expression.Binary(operator, left, right, tokens.previousLine());
        }
        tokens.ascend();
        return left;
    }

    private Expression unary() {
        if (tokens.accept("not")) {
            return new Expression.Not(tighterThan(Operator.UNARY_PRECEDENCE));
        }
        if (tokens.accept("#")) {
            return new Expression.Length(tighterThan(Operator.UNARY_PRECEDENCE), tokens.previousLine());
        }
        if (tokens.accept("-")) {
            Expression operand = tighterThan(Operator.UNARY_PRECEDENCE);
            return operand instanceof Expression.Constant(Double number)
                    ? new Expression.Constant(-number)
                    : new Expression.Negation(operand, tokens.previousLine());
        }
        return switch (tokens.kind()) {
            case Token.NUMBER -> {
                byte[] numeral = tokens.take().text().getBytes(StandardCharsets.ISO_8859_1);
                yield new Expression.Constant(Numerals.parse(numeral, 0, numeral.length));
            }
            case Token.STRING -> new Expression.Constant(Lexer.contents(tokens.take()));
            case "true", "false" ->
                new Expression.Constant(Boolean.valueOf(tokens.take().text()));
            case "nil" -> {
                tokens.take();
                yield new Expression.Constant(null);
            }
            case "..." -> {
                if (!scope.vararg) {
                    throw tokens.error("cannot use '...' outside a vararg function");
                }
                tokens.take();
                scope.usesVarargs = true;
                yield new Expression.Varargs();
            }
            case "{" -> table();
            case "function" -> {
                tokens.take();
                yield function(false, tokens.line());
            }
            default -> suffixed();
        };
    }

    private Expression suffixed() {
        int line = tokens.line();
        Expression result;
        if (tokens.at(Token.NAME)) {
            result = variable();
        } else if (tokens.accept("(")) {
            result = new Expression.Parenthesized(expression());
            tokens.close(")", "(", line);
        } else {
            throw tokens.error("unexpected symbol");
        }
        while (true) {
            if (tokens.accept(".")) {
                result = field(result);
            } else if (tokens.at("[")) {
                result = new Expression.Index(result, subscript(), tokens.previousLine());
            } else if (tokens.accept(":")) {
                result = invocation(result, tokens.name());
            } else if (tokens.at("(") || tokens.at("{") || tokens.at(Token.STRING)) {
                result = invocation(result, null);
            } else {
                return result;
            }
        }
    }

    private Expression variable() {
        String name = tokens.name();
        Local local = scope.resolve(name, tokens.line());
        return local == null ? new Expression.Global(name, tokens.previousLine()) : new Expression.Variable(local);
    }

    private Expression field(Expression table) {
        return new Expression.Index(table, new Expression.Constant(tokens.name()), tokens.previousLine());
    }

    private Expression subscript() {
        tokens.expect("[");
        Expression key = expression();
        tokens.expect("]");
        return key;
    }

    private Expression invocation(Expression target, @Nullable String method) {
        int line = tokens.line();
        List<Expression> arguments;
        if (tokens.at("{")) {
            arguments = List.of(table());
        } else if (tokens.at(Token.STRING)) {
            arguments = List.of(new Expression.Constant(Lexer.contents(tokens.take())));
        } else if (tokens.at("(")) {
            if (line != tokens.previousLine()) {
                throw tokens.error("ambiguous syntax (function call x new statement)");
            }
            tokens.take();
            arguments = tokens.at(")") ? List.of() : expressions();
            tokens.close(")", "(", line);
        } else {
            throw tokens.error("function arguments expected");
        }
        return new Expression.Invocation(target, method, arguments, line);
    }

    private Expression table() {
        int line = tokens.take().line();
        List<Expression.Field> fields = new ArrayList<>();
        while (!tokens.at("}")) {
            Expression key = null;
            if (tokens.at("[")) {
                key = subscript();
            } else if (tokens.at(Token.NAME) && tokens.followedBy("=")) {
                key = new Expression.Constant(tokens.name());
            }
            if (key != null) {
                tokens.expect("=");
            }
            fields.add(new Expression.Field(key, expression(), tokens.previousLine()));
            if (!tokens.accept(",") && !tokens.accept(";")) {
                break;
            }
        }
        tokens.close("}", "{", line);
        return new Expression.Table(fields);
    }
}
