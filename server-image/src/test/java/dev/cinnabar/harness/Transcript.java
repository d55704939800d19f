package dev.cinnabar.harness;

import java.util.ArrayList;
import java.util.List;

/** Plays a script on two connections, and records all that they receive, for comparing one server with another. */
public final class Transcript {
    private Transcript() {}

    /**
     * A line begins with {@code s} for the connection that gets messages, which speaks the given protocol, or with
     * {@code p} for the other. {@code SELF} stands for the first one's id. A marked PING shows when all has arrived.
     */
    public static List<Reply> of(ServerProcess server, int protocol, String script) {
        List<Reply> replies = new ArrayList<>();
        try (RespClient listener = server.connect();
                RespClient other = server.connect()) {
            listener.call("HELLO", protocol);
            String id = Long.toString(listener.call("CLIENT", "ID").integer());
            script.lines().forEach(line -> {
                Object[] command = line.substring(2).replace("SELF", id).split(" ");
                if (line.startsWith("p")) {
                    replies.add(other.call(command));
                } else {
                    listener.send(command);
                }
                // Some messages leave only at the end of the server's turn, and so after the first PING's reply.
                for (int turn = 0; turn < 2; turn++) {
                    for (Reply reply = listener.call("PING", "mark");
                            !reply.toString().contains("mark");
                            reply = listener.read()) {
                        replies.add(reply);
                    }
                }
            });
            listener.call("RESET");
            other.call("RESET");
            other.call("FLUSHALL");
        }
        return replies;
    }
}
