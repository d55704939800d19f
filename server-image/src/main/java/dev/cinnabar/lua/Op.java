package dev.cinnabar.lua;

/**
 * The instruction set. An instruction is a long:
 *
 * <pre>
 *  63        40 39        16 15   8 7    0
 * |     C      |     B      |  A   |  op  |
 * </pre>
 *
 * A is a register. Where B or C is a value, it is a register or, when negative, the complement of a constant's index. A
 * jump's target is in C. A count of {@link #ALL} means as many values as the last call or {@code ...} produced.
 */
final class Op {
    static final int ALL = -1;

    static final int MOVE = 0; // A = B
    static final int NEW_CELL = 1; // A = a cell that holds A
    static final int GET_CELL = 2; // A = contents of the cell in B
    static final int SET_CELL = 3; // contents of the cell in A = B
    static final int GET_UPVALUE = 4; // A = upvalue number B
    static final int SET_UPVALUE = 5; // upvalue number A = B
    static final int GET_GLOBAL = 6; // A = the global named B
    static final int SET_GLOBAL = 7; // the global named B = C
    static final int GET_FIELD = 8; // A = B[C], where C is a constant string
    static final int GET_INDEX = 9; // A = B[C]
    static final int SET_INDEX = 10; // A[B] = C
    static final int METHOD = 11; // A, A + 1 = B[C], B
    static final int NEW_TABLE = 12; // A = a table with room for B items and C pairs
    static final int SET_LIST = 13; // A[C], A[C + 1], ... = the B registers after A
    static final int ADD = 14; // A = B + C, and so on
    static final int SUBTRACT = 15;
    static final int MULTIPLY = 16;
    static final int DIVIDE = 17;
    static final int MODULO = 18;
    static final int POWER = 19;
    static final int NEGATE = 20; // A = -B; C repeats B
    static final int NOT = 21;
    static final int LENGTH = 22;
    static final int CONCAT = 23; // A = the C registers from B, joined; each has its origin in a NOTE that follows
    static final int JUMP = 24;
    static final int LOOP = 25; // a jump backwards, which counts as a step
    static final int TEST = 26; // jump when the truth of B is A
    static final int EQUAL = 27; // take the JUMP that follows when the truth of B == C is A, and so on
    static final int LESS = 28;
    static final int LESS_OR_EQUAL = 29;
    static final int CALL = 30; // C results from A on = A(the B registers after A)
    static final int TAIL_CALL = 31;
    static final int RETURN = 32; // the B registers from A on
    static final int VARARGS = 33; // B registers from A on = ...
    static final int ARG_TABLE = 34; // A = {n = select('#', ...), ...}
    static final int CLOSURE = 35; // A = a closure of function number B
    static final int COUNT_FIRST = 36; // A, A + 1 and A + 2 are index, limit and step; jump when there is no round
    static final int COUNT_NEXT = 37; // advance A, copy it to A + 3 and jump when there is another round
    static final int ITERATE = 38; // unless A + 3 is nil, copy it to A + 2 and jump
    static final int NOTE = 39; // never run

    private Op() {}

    static long encode(int op, int a, int b, int c) {
        return op | ((long) a << 8) | ((b & 0xFFFFFFL) << 16) | ((long) c << 40);
    }

    static int op(long instruction) {
        return (int) instruction & 0xFF;
    }

    static int a(long instruction) {
        return ((int) instruction >> 8) & 0xFF;
    }

    static int b(long instruction) {
        return (int) ((instruction << 24) >> 40);
    }

    static int c(long instruction) {
        return (int) (instruction >> 40);
    }
}
