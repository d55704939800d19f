package dev.cinnabar.acl;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.info.Info;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.pubsub.PubSub;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Logs clients in, holds each to its user's permissions, and keeps a server without a password to local clients. A
 * client that has logged in as a user who may do everything is in no {@link Mode}, and so never comes here.
 */
public final class AccessControl implements Gate, ClientListener {
    private static final CommandException NO_AUTH = new CommandException("NOAUTH", "Authentication required.");
    private static final CommandException WRONG_PASSWORD =
            new CommandException("WRONGPASS", "invalid username-password pair or user is disabled.");
    private static final CommandException NO_PASSWORD =
            CommandException.err("AUTH <password> called without any password "
                    + "configured for the default user. Are you sure your configuration is correct?");
    private static final CommandException PROTECTED = new CommandException(
            "DENIED",
            "Cinnabar is running in protected mode: it has no password, so it serves only clients on loopback. Set "
                    + "'requirepass', or if this network is safe set 'protected-mode no', in the configuration or with "
                    + "CONFIG SET from the same host.");

    private final CommandTable table;
    private final Config config;
    private final Clients clients;
    private final Users users;
    private final DenialLog denials;
    private Judge judge;
    private @Nullable AclFileCommands fileCommands;

    public AccessControl(CommandTable table, Config config, Clients clients, PubSub pubSub) {
        this.table = table;
        this.config = config;
        this.clients = clients;
        users = new Users(table, config, clients, pubSub);
        denials = new DenialLog(config, clients);
        judge = new Judge(table);
    }

    /**
     * Declares the ACL command and makes the configured users. Rules name commands, so all others are declared first.
     *
     * @throws ConfigException if a user's line is bad
     */
    public void install(Info info, Dispatcher dispatcher, Executor dataThread) {
        String fileName = config.get(SecuritySettings.ACLFILE);
        AclFile file = fileName.isEmpty()
                ? null
                : new AclFile(Path.of(config.get(GeneralSettings.DIR)).resolve(fileName));
        if (file != null && !config.users().isEmpty()) {
            throw config.users().getFirst().error("users come from either the configuration or the aclfile, not both");
        }
        fileCommands = new AclFileCommands(users, file, dispatcher, dataThread);
        fileCommands.register(table);
        denials.report(info);
        AclCommands.register(table, users, denials, this::dryRun);
        judge = new Judge(table);
        config.watch(SecuritySettings.REQUIREPASS, this::setDefaultPassword);
        users.replaceAll(file == null ? config.users() : file.read(), null);
    }

    /** Frees what a command in progress holds. */
    public void close() {
        if (fileCommands != null) {
            fileCommands.close();
        }
    }

    public Users users() {
        return users;
    }

    public boolean hasUser(Slice name) {
        return users.find(name) != null;
    }

    /** Whether only local clients are served. Any thread may ask. */
    public boolean isLocalOnly() {
        return config.get(NetworkSettings.PROTECTED_MODE) && users.defaultTakesAnyPassword();
    }

    /** Logs a client in, as the default user if none is named, or throws. */
    public void logIn(Call call, @Nullable Slice name, Slice password) {
        if (name == null && users.defaultTakesAnyPassword()) {
            throw NO_PASSWORD;
        }
        String hash = Passwords.hash(password);
        User user = name == null ? users.defaultUser() : users.find(name);
        if (user == null
                || !user.permissions().isEnabled()
                || !user.permissions().passwords().accepts(hash)) {
            String claimed = name == null ? Users.DEFAULT : name.text(Users.MAX_NAME_BYTES);
            denials.add(call, Reason.AUTH, call.quote(0), claimed);
            throw WRONG_PASSWORD;
        }
        Users.assign(call.client(), user);
        call.client().setMode(Mode.UNAUTHENTICATED, false);
    }

    @Override
    public boolean admit(Call call) {
        if (call.client().isIn(Mode.UNAUTHENTICATED)
                && !isOpen()
                && !call.command().has(Flag.NO_AUTH)) {
            throw NO_AUTH;
        }
        recheck(call);
        return true;
    }

    /** Throws, and logs the denial, unless the client's user may run a call with the right arity. */
    @Override
    public void recheck(Call call) {
        if (call.client().isIn(Mode.RESTRICTED)) {
            User user = User.of(call.client());
            Denial denial = judge.judge(user.permissions(), call.command(), call.request());
            if (denial != null) {
                throw deny(call, user, denial);
            }
        }
    }

    /** Whether the client's user may run a call with the right arity. Nothing is logged. */
    public boolean permits(Call call) {
        return !call.client().isIn(Mode.RESTRICTED)
                || judge.judge(User.of(call.client()).permissions(), call.command(), call.request()) == null;
    }

    /** Whether a call may read keys that its arguments do not name, as SORT does with BY and GET. */
    public boolean mayReadEveryKey(Call call) {
        return !call.client().isIn(Mode.RESTRICTED)
                || judge.allowsReadingEveryKey(User.of(call.client()).permissions(), call.command(), call.request());
    }

    @Override
    public void connected(Client client) {
        reset(client);
        if (isLocalOnly() && !client.link().peer().isLocal()) {
            clients.reject(client, PROTECTED);
        }
    }

    @Override
    public void reset(Client client) {
        Users.assign(client, users.defaultUser());
        client.setMode(Mode.UNAUTHENTICATED, !isOpen());
    }

    /** Whether a client is the default user without logging in. */
    private boolean isOpen() {
        return users.defaultTakesAnyPassword()
                && users.defaultUser().permissions().isEnabled();
    }

    private CommandException deny(Call call, User user, Denial denial) {
        String object = denial.object(call.command(), call.request());
        denials.add(call, denial.reason(), object, user.name());
        return switch (call.origin()) {
            case CLIENT, RESUMED -> new CommandException("NOPERM", denial.tell(user, object));
            case TRANSACTION -> new CommandException("NOPERM", denial.tellInTransaction());
            case SCRIPT -> CommandException.err("ACL failure in script: " + denial.tell(user, object));
        };
    }

    private void setDefaultPassword(String password) {
        try {
            users.set(Users.DEFAULT, Users.passwordRules(password), null);
        } catch (CommandException e) {
            throw new ConfigException("the default user has no room for another rule", e);
        }
    }

    private void dryRun(Call call) {
        User user = users.find(call.argument(2));
        if (user == null) {
            throw CommandException.err("User '" + call.quote(2) + "' not found");
        }
        try (Request request = new Request(call.keyspace().allocator())) {
            for (int i = 3; i < call.count(); i++) {
                request.add(call.argument(i));
            }
            Command command = table.find(request);
            if (command == null) {
                throw CommandException.err("Command '" + call.quote(3) + "' not found");
            }
            if (!command.accepts(request.count())) {
                throw CommandException.wrongArity(command.name());
            }
            Denial denial = judge.judge(user.permissions(), command, request);
            if (denial == null) {
                call.reply().ok();
            } else {
                call.reply().bulk(denial.explain(user, denial.object(command, request)));
            }
        }
    }
}
