package dev.cinnabar.lua.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The binary operators, with how tightly each binds. */
public enum Operator {
    OR("or", 1),
    AND("and", 2),
    LESS("<", 3),
    GREATER(">", 3),
    LESS_OR_EQUAL("<=", 3),
    GREATER_OR_EQUAL(">=", 3),
    EQUAL("==", 3),
    NOT_EQUAL("~=", 3),
    CONCAT("..", 4),
    ADD("+", 5),
    SUBTRACT("-", 5),
    MULTIPLY("*", 6),
    DIVIDE("/", 6),
    MODULO("%", 6),
    POWER("^", 8);

    static final int UNARY_PRECEDENCE = 7;
    private static final Map<String, Operator> BY_SYMBOL = new HashMap<>();

    static {
        for (Operator operator : values()) {
            BY_SYMBOL.put(operator.symbol, operator);
        }
    }

    private final String symbol;
    final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    static @Nullable Operator of(String symbol) {
        return BY_SYMBOL.get(symbol);
    }

    boolean groupsRight() {
        return this == CONCAT || this == POWER;
    }

    public boolean isComparison() {
        return precedence == EQUAL.precedence;
    }

    public boolean isLogical() {
        return this == AND || this == OR;
    }
}
