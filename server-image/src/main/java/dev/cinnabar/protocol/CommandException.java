package dev.cinnabar.protocol;

/**
 * An error reply. Throwing one discards whatever the command has replied so far; a command throws before it changes
 * anything. It has no stack trace, so the common ones are constants.
 */
public final class CommandException extends RuntimeException {
    public static final CommandException SYNTAX = err("syntax error");
    public static final CommandException NOT_AN_INTEGER = err("value is not an integer or out of range");
    public static final CommandException NOT_A_FLOAT = err("value is not a valid float");
    public static final CommandException NO_SUCH_KEY = err("no such key");
    public static final CommandException WRONG_TYPE =
            new CommandException("WRONGTYPE", "Operation against a key holding the wrong kind of value");
    public static final CommandException OUT_OF_MEMORY =
            new CommandException("OOM", "command not allowed when used memory > 'maxmemory'.");

    /** How much of a client's argument an error quotes. */
    public static final int QUOTED_BYTES = 128;

    private final String code;
    private final String line;

    public CommandException(String code, String message) {
        super(null, null, false, false);
        this.code = code;
        this.line = message.isEmpty() ? code : code + " " + message;
    }

    public static CommandException err(String message) {
        return new CommandException("ERR", message);
    }

    public static CommandException wrongArity(String commandName) {
        return err("wrong number of arguments for '" + commandName + "' command");
    }

    public static CommandException invalidExpiry(String commandName) {
        return err("invalid expire time in '" + commandName + "' command");
    }

    /** The first word, by which clients tell errors apart. */
    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return line;
    }
}
