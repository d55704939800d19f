package dev.cinnabar.connection;

import static dev.cinnabar.command.Flag.ADMIN;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.acl.AccessControl;
import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subcommands of CLIENT that name, list and close connections. */
public final class ClientCommands {
    /** Names lie on the heap, which is small. */
    private static final int MAX_NAME_BYTES = 1024;

    private final Clients clients;
    private final AccessControl access;

    private ClientCommands(Clients clients, AccessControl access) {
        this.clients = clients;
        this.access = access;
    }

    /** The place for subcommands of CLIENT. */
    public static CommandTable.Section section(CommandTable table) {
        return table.container(Group.CONNECTION, "CLIENT", "Manages connections.");
    }

    public static void register(CommandTable table, Clients clients, AccessControl access) {
        ClientCommands commands = new ClientCommands(clients, access);
        CommandTable.Section client = section(table);
        Flag[] own = {NOSCRIPT, LOADING, STALE};
        client.declare("ID", 2, "Returns the connection's number.")
                .flags(own)
                .runs(call -> call.reply().integer(call.client().id()));
        client.declare("GETNAME", 2, "Returns the connection's name.")
                .flags(own)
                .runs(call -> call.reply().bulkOrNil(call.client().identity().name()));
        client.declare("SETNAME name", 3, "Names the connection.").flags(own).runs(ClientCommands::setname);
        client.declare("SETINFO <LIB-NAME name|LIB-VER version>", 4, "Records which library the client uses.")
                .flags(own)
                .flags(Flag.ALLOW_BUSY)
                .runs(ClientCommands::setinfo);
        client.declare("NO-TOUCH <ON|OFF>", 3, "Keeps the connection's commands from counting as uses of their keys.")
                .flags(own)
                .flags(Flag.ALLOW_BUSY)
                .runs(ClientCommands::noTouch);
        client.declare("INFO", 2, "Describes the connection.")
                .flags(own)
                .tips("nondeterministic_output")
                .runs(call -> call.reply().verbatim(clients.describe(call.client()) + "\n"));
        client.declare("LIST [TYPE type] [ID client-id [client-id ...]]", -2, "Describes connections.")
                .flags(own)
                .flags(ADMIN)
                .tips("nondeterministic_output")
                .runs(commands::list);
        client.declare(
                        "KILL <address|[ID client-id] [TYPE type] [USER username] [ADDR address] [LADDR address] [SKIPME <YES|NO>] [MAXAGE seconds]>",
                        -3,
                        "Closes connections.")
                .flags(own)
                .flags(ADMIN)
                .runs(commands::kill);
    }

    /** A client's name, or null for the empty one. */
    static @Nullable String readName(Slice name) {
        return name.length() == 0 ? null : readWord(name, "Client names");
    }

    private static String readWord(Slice word, String what) {
        if (word.length() > MAX_NAME_BYTES) {
            throw CommandException.err(what + " cannot be longer than " + MAX_NAME_BYTES + " bytes.");
        }
        String text = word.text(MAX_NAME_BYTES);
        if (text.chars().anyMatch(c -> c < '!' || c > '~')) {
            throw CommandException.err(what + " cannot contain spaces, newlines or special characters.");
        }
        return text;
    }

    private static void setname(Call call) {
        call.client().identity().setName(readName(call.argument(2)));
        call.reply().ok();
    }

    private static void noTouch(Call call) {
        if (!call.is(2, "on") && !call.is(2, "off")) {
            throw CommandException.SYNTAX;
        }
        call.client().setTouchesKeys(call.is(2, "off"));
        call.reply().ok();
    }

    private static void setinfo(Call call) {
        if (call.is(2, "lib-name")) {
            call.client().identity().setLibraryName(readWord(call.argument(3), call.quote(2)));
        } else if (call.is(2, "lib-ver")) {
            call.client().identity().setLibraryVersion(readWord(call.argument(3), call.quote(2)));
        } else {
            throw CommandException.err("Unrecognized option '" + call.quote(2) + "'");
        }
        call.reply().ok();
    }

    private void list(Call call) {
        Stream<Client> listed;
        if (call.count() == 2) {
            listed = open();
        } else if (call.count() == 4 && call.is(2, "type")) {
            listed = open().filter(ofType(call, 3));
        } else if (call.count() > 3 && call.is(2, "id")) {
            CommandException invalid = CommandException.err("Invalid client ID");
            listed = IntStream.range(3, call.count())
                    .mapToObj(i -> Stream.ofNullable(clients.find(call.integer(i, invalid))))
                    .flatMap(Function.identity())
                    .distinct();
        } else {
            throw CommandException.SYNTAX;
        }
        long mark = call.reply().beginVerbatim();
        listed.forEach(client -> call.reply().appendText(clients.describe(client) + "\n"));
        call.reply().endVerbatim(mark);
    }

    private void kill(Call call) {
        if (call.count() == 3) {
            if (close(hasAddress(call, 2), call.client()) == 0) {
                throw CommandException.err("No such client");
            }
            call.reply().ok();
            return;
        }
        Map<String, Predicate<Client>> filters = new HashMap<>();
        filters.put("skipme", client -> client != call.client());
        for (int i = 2; i < call.count(); i += 2) {
            if (i + 1 == call.count()) {
                throw CommandException.SYNTAX;
            }
            String name = call.quote(i).toLowerCase(Locale.ROOT);
            filters.put(name, filter(call, name, i + 1));
        }
        call.reply().integer(close(client -> filters.values().stream().allMatch(f -> f.test(client)), call.client()));
    }

    private Predicate<Client> filter(Call call, String name, int position) {
        String text = call.argument(position).text(MAX_NAME_BYTES);
        return switch (name) {
            case "id" -> {
                long id = call.integer(
                        position, 1, Long.MAX_VALUE, CommandException.err("client-id should be greater than 0"));
                yield client -> client.id() == id;
            }
            case "maxage" -> {
                long seconds = call.integer(position, CommandException.err("maxage is not an integer or out of range"));
                if (seconds <= 0) {
                    throw CommandException.err("maxage should be greater than 0");
                }
                yield client -> (call.nowMillis() - client.createdMillis()) / 1000 >= seconds;
            }
            case "type" -> ofType(call, position);
            case "addr" -> hasAddress(call, position);
            case "laddr" -> client -> client.link().peer().localAddress().equals(text);
            case "user" -> {
                if (!access.hasUser(call.argument(position))) {
                    throw CommandException.err("No such user '" + call.quote(position) + "'");
                }
                yield client -> client.identity().user().equals(text);
            }
            case "skipme" -> {
                boolean skip = call.is(position, "yes");
                if (!skip && !call.is(position, "no")) {
                    throw CommandException.SYNTAX;
                }
                yield client -> !skip || client != call.client();
            }
            default -> throw CommandException.SYNTAX;
        };
    }

    private static Predicate<Client> hasAddress(Call call, int position) {
        String address = call.argument(position).text(MAX_NAME_BYTES);
        return client -> client.link().peer().remoteAddress().equals(address);
    }

    private static Predicate<Client> ofType(Call call, int position) {
        return switch (call.quote(position).toLowerCase(Locale.ROOT)) {
            case "normal" -> client -> !client.isIn(Mode.SUBSCRIBED);
            case "pubsub" -> client -> client.isIn(Mode.SUBSCRIBED);
            case "master", "replica", "slave" -> client -> false;
            default -> throw CommandException.err("Unknown client type '" + call.quote(position) + "'");
        };
    }

    private int close(Predicate<Client> chosen, Client caller) {
        List<Client> victims = open().filter(chosen).toList();
        for (Client victim : victims) {
            if (victim == caller) {
                victim.closeAfterReply();
            } else {
                victim.close();
            }
        }
        return victims.size();
    }

    private Stream<Client> open() {
        return clients.all().stream().filter(client -> !client.isClosed());
    }
}
