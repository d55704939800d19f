package dev.cinnabar.protocol;

/** Input that is not RESP, or is past a limit. The rest of that connection's input cannot be understood. */
public final class ProtocolException extends Exception {
    ProtocolException(String reason) {
        super(reason, null, false, false);
    }

    public CommandException toReply() {
        return CommandException.err("Protocol error: " + getMessage());
    }
}
