package dev.cinnabar.operator.instance;

import dev.cinnabar.operator.instance.Connection.ErrorReply;
import dev.cinnabar.operator.instance.InstanceState.Reachable;
import dev.cinnabar.operator.instance.InstanceState.Refusal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** What the operator says to an engine on one connection, and what it has learned there. */
final class Conversation {
    private final Connection connection;
    private final Map<String, List<String>> users = new HashMap<>();
    private final Map<String, String> userRefusals = new HashMap<>();
    private final Map<String, Refusal> settingRefusals = new HashMap<>();
    private Map<String, String> settings = Map.of();

    Conversation(Connection connection) {
        this.connection = connection;
    }

    void logIn(Endpoint endpoint) throws IOException, ErrorReply, TimeoutException, InterruptedException {
        connection.call(Command.AUTH, List.of(endpoint.user(), endpoint.password()));
        connection.call(Command.CLIENT, List.of("SETNAME", endpoint.user()));
    }

    /** Asks the engine about itself. The settings are those last read. */
    Reachable state() throws IOException, ErrorReply, TimeoutException, InterruptedException {
        Map<String, String> info = new HashMap<>();
        connection
                .call(Command.INFO, List.of("server", "replication"))
                .toString()
                .lines()
                .map(line -> line.split(":", 2))
                .filter(field -> field.length == 2)
                .forEach(field -> info.put(field[0], field[1]));
        return new Reachable(
                info.getOrDefault("run_id", ""),
                info.getOrDefault("cinnabar_version", ""),
                "master".equals(info.get("role")),
                settings,
                Map.copyOf(users),
                Map.copyOf(userRefusals),
                Map.copyOf(settingRefusals));
    }

    void readSettings() throws IOException, ErrorReply, TimeoutException, InterruptedException {
        Response pairs = connection.call(Command.CONFIG, List.of("GET", "*"));
        Map<String, String> read = new HashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            read.put(pairs.get(i).toString(), pairs.get(i + 1).toString());
        }
        settings = Map.copyOf(read);
    }

    /** Sends each order by itself, so that a refused one holds up no other, and reads the settings back. */
    void carryOut(Orders orders) throws IOException, ErrorReply, TimeoutException, InterruptedException {
        for (Map.Entry<String, List<String>> user : orders.users().entrySet()) {
            List<String> arguments = new ArrayList<>(List.of("SETUSER", user.getKey()));
            arguments.addAll(user.getValue());
            users.put(user.getKey(), user.getValue());
            userRefusals.remove(user.getKey());
            // An error may quote the rule that it is about.
            attempt(Command.ACL, arguments)
                    .ifPresent(error -> userRefusals.put(user.getKey(), error.replaceAll("#[0-9a-f]{64}", "#...")));
        }
        Map<String, String> errors = new HashMap<>();
        for (Map.Entry<String, String> setting : orders.settings().entrySet()) {
            attempt(Command.CONFIG, List.of("SET", setting.getKey(), setting.getValue()))
                    .ifPresent(error -> errors.put(setting.getKey(), error));
        }
        readSettings();
        orders.settings().forEach((name, value) -> {
            if (value.equals(settings.get(name))) {
                settingRefusals.remove(name);
            } else {
                String cause = errors.getOrDefault(name, "it uses " + settings.get(name) + " instead");
                settingRefusals.put(name, new Refusal(value, cause));
            }
        });
    }

    /** The error that a command gets, if any. */
    private Optional<String> attempt(Command command, List<String> arguments)
            throws IOException, ErrorReply, TimeoutException, InterruptedException {
        try {
            connection.call(command, arguments);
            return Optional.empty();
        } catch (ErrorReply e) {
            if (!e.text().startsWith("ERR")) {
                // BUSY, LOADING and their like say nothing about the order, which is worth giving again.
                throw e;
            }
            return Optional.of(e.text());
        }
    }
}
