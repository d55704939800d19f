package dev.cinnabar.connection;

import static dev.cinnabar.command.Flag.ALLOW_BUSY;
import static dev.cinnabar.command.Flag.FAST;
import static dev.cinnabar.command.Flag.LOADING;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.NO_AUTH;
import static dev.cinnabar.command.Flag.STALE;

import dev.cinnabar.acl.AccessControl;
import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.Origin;
import dev.cinnabar.info.Version;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;

/** The commands with which a client opens, tests and ends its connection. */
public final class ConnectionCommands {
    private final Clients clients;
    private final AccessControl access;

    private ConnectionCommands(Clients clients, AccessControl access) {
        this.clients = clients;
        this.access = access;
    }

    public static void register(CommandTable table, Clients clients, AccessControl access) {
        ConnectionCommands commands = new ConnectionCommands(clients, access);
        CommandTable.Section group = table.group(Group.CONNECTION);
        Flag[] always = {NOSCRIPT, LOADING, STALE, FAST, NO_AUTH, ALLOW_BUSY};
        group.declare("PING [message]", -1, "Returns PONG, or the message.")
                .flags(FAST)
                .tips("request_policy:all_shards", "response_policy:all_succeeded")
                .runs(ConnectionCommands::ping);
        group.declare("ECHO message", 2, "Returns the message.")
                .flags(LOADING, STALE, FAST)
                .runs(call -> call.reply().bulk(call.argument(1)));
        group.declare("SELECT index", 2, "Changes the connection's database.")
                .flags(LOADING, STALE, FAST)
                .runs(ConnectionCommands::select);
        group.declare("AUTH [username] password", -2, "Logs in.").flags(always).runs(commands::auth);
        group.declare(
                        "HELLO [protover [AUTH username password] [SETNAME clientname]]",
                        -1,
                        "Chooses the protocol, and describes the server.")
                .flags(always)
                .runs(commands::hello);
        group.declare("RESET", 1, "Makes the connection as if new.")
                .flags(always)
                .runs(commands::reset);
        group.declare("QUIT", -1, "Closes the connection.").flags(always).runs(ConnectionCommands::quit);
    }

    private static void ping(Call call) {
        Reply reply = call.reply();
        if (call.count() > 2) {
            throw call.wrongArity();
        }
        boolean asMessage = call.client().isIn(Mode.SUBSCRIBED) && !reply.isResp3() && call.origin() != Origin.SCRIPT;
        if (asMessage) {
            reply.array(2);
            reply.bulk("pong");
        }
        if (call.count() == 2) {
            reply.bulk(call.argument(1));
        } else if (asMessage) {
            reply.bulk("");
        } else {
            reply.simple("PONG");
        }
    }

    private static void select(Call call) {
        call.client().select(call.database(1));
        call.reply().ok();
    }

    private void auth(Call call) {
        if (call.count() > 3) {
            throw CommandException.SYNTAX;
        }
        access.logIn(call, call.count() == 3 ? call.argument(1) : null, call.argument(call.count() - 1));
        call.reply().ok();
    }

    private void hello(Call call) {
        Client client = call.client();
        long version = call.count() == 1
                ? (call.reply().isResp3() ? 3 : 2)
                : call.integer(1, CommandException.err("Protocol version is not an integer or out of range"));
        if (version != 2 && version != 3) {
            throw new CommandException("NOPROTO", "unsupported protocol version");
        }
        int credentials = 0;
        String name = client.identity().name();
        for (int i = 2; i < call.count(); i++) {
            if (call.is(i, "auth") && i + 2 < call.count()) {
                credentials = i + 1;
                i += 2;
            } else if (call.is(i, "setname") && i + 1 < call.count()) {
                name = ClientCommands.readName(call.argument(++i));
            } else {
                throw CommandException.err("Syntax error in HELLO option '" + call.quote(i) + "'");
            }
        }
        if (credentials != 0) {
            access.logIn(call, call.argument(credentials), call.argument(credentials + 1));
        }
        if (client.isIn(Mode.UNAUTHENTICATED)) {
            throw new CommandException(
                    "NOAUTH",
                    "HELLO must be called with the client already authenticated, otherwise the HELLO <proto> AUTH "
                            + "<user> <pass> option can be used to authenticate the client and select the RESP "
                            + "protocol version at the same time");
        }
        client.identity().setName(name);
        client.reply().setResp3(version == 3);
        describeServer(call.reply(), version, client.id());
    }

    private static void describeServer(Reply reply, long protocolVersion, long clientId) {
        reply.map(7);
        reply.bulk("server");
        reply.bulk("redis");
        reply.bulk("version");
        reply.bulk(Version.REDIS);
        reply.bulk("proto");
        reply.integer(protocolVersion);
        reply.bulk("id");
        reply.integer(clientId);
        reply.bulk("mode");
        reply.bulk("standalone");
        reply.bulk("role");
        reply.bulk("master");
        reply.bulk("modules");
        reply.array(0);
    }

    private void reset(Call call) {
        clients.reset(call.client());
        call.reply().simple("RESET");
    }

    private static void quit(Call call) {
        call.reply().ok();
        call.client().closeAfterReply();
    }
}
