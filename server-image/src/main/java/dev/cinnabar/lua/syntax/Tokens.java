package dev.cinnabar.lua.syntax;

import org.jspecify.annotations.Nullable;

/** The parser's position in a chunk, with one token of lookahead and a bound on nesting. */
final class Tokens {
    private static final int MAX_NESTING = 200;

    private final Lexer lexer;
    private final Runnable onToken;
    private Token current;
    private @Nullable Token ahead;
    private int previousLine = 1;
    private int nesting;

    Tokens(byte[] source, Runnable onToken) {
        this.lexer = new Lexer(source);
        this.onToken = onToken;
        this.current = lexer.next();
    }

    String kind() {
        return current.kind();
    }

    boolean at(String kind) {
        return current.kind().equals(kind);
    }

    boolean followedBy(String kind) {
        if (ahead == null) {
            ahead = lexer.next();
        }
        return ahead.kind().equals(kind);
    }

    int line() {
        return current.line();
    }

    int previousLine() {
        return previousLine;
    }

    Token take() {
        onToken.run();
        Token taken = current;
        previousLine = taken.line();
        current = ahead == null ? lexer.next() : ahead;
        ahead = null;
        return taken;
    }

    boolean accept(String kind) {
        boolean found = at(kind);
        if (found) {
            take();
        }
        return found;
    }

    Token expect(String kind) {
        if (!at(kind)) {
            throw error("'" + kind + "' expected");
        }
        return take();
    }

    String name() {
        return expect(Token.NAME).text();
    }

    void close(String closer, String opener, int openerLine) {
        if (!at(closer) && openerLine != line()) {
            throw error("'" + closer + "' expected (to close '" + opener + "' at line " + openerLine + ")");
        }
        expect(closer);
    }

    void descend() {
        if (++nesting >= MAX_NESTING) {
            throw new SyntaxError(line(), "chunk has too many syntax levels");
        }
    }

    void ascend() {
        nesting--;
    }

    SyntaxError error(String message) {
        return Lexer.error(line(), message, current.text());
    }
}
