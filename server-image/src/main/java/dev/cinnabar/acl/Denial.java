package dev.cinnabar.acl;

import dev.cinnabar.command.Command;
import dev.cinnabar.protocol.Request;
import java.util.Locale;

/**
 * What stands in the way of a request.
 *
 * @param position the argument that names the key or channel, otherwise 0
 */
record Denial(Reason reason, int position) {
    static final Denial COMMAND = new Denial(Reason.COMMAND, 0);

    /** How much of a key or channel goes on the heap. */
    private static final int MAX_OBJECT_BYTES = 1024;

    /** Of two selectors, the one that got further. */
    boolean isAfter(Denial other) {
        return reason == other.reason ? position > other.position : reason.compareTo(other.reason) > 0;
    }

    String object(Command command, Request request) {
        return reason == Reason.COMMAND ? command.name() : request.get(position).text(MAX_OBJECT_BYTES);
    }

    /** The whole story, for an administrator. */
    String explain(User user, String object) {
        String action = reason == Reason.COMMAND ? "run" : "access";
        return "User " + user.name() + " has no permissions to " + action + " the '" + object + "' " + noun();
    }

    /** What the client is told. Applications log errors, so it names no key or channel. */
    String tell(User user, String object) {
        return reason == Reason.COMMAND ? explain(user, object) : "No permissions to access a " + noun();
    }

    /** What the client is told about a command that was allowed when it was queued. */
    String tellInTransaction() {
        return "ACLs rules changed between the moment the transaction was accumulated and the EXEC call. This command "
                + "is no longer allowed for the following reason: no permission to "
                + switch (reason) {
                    case AUTH, COMMAND -> "execute the command or subcommand";
                    case KEY -> "touch the specified keys";
                    case CHANNEL -> "access one of the channels used as arguments";
                };
    }

    private String noun() {
        return reason.name().toLowerCase(Locale.ROOT);
    }
}
