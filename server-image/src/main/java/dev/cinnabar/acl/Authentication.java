package dev.cinnabar.acl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Flag;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** Logs clients in, holds back those that have not, and keeps a server without a password to local clients. */
public final class Authentication implements Gate, ClientListener {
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

    private final Clients clients;
    private volatile String password = "";
    private volatile boolean protectedMode;

    public Authentication(Config config, Clients clients) {
        this.clients = clients;
        config.watch(SecuritySettings.REQUIREPASS, value -> password = value);
        config.watch(NetworkSettings.PROTECTED_MODE, value -> protectedMode = value);
    }

    /** Whether only local clients are served. Any thread may ask. */
    public boolean isLocalOnly() {
        return protectedMode && password.isEmpty();
    }

    /** Logs a client in, as the default user if none is named, or throws. */
    public void logIn(Client client, @Nullable Slice user, Slice offered) {
        if (user == null && password.isEmpty()) {
            throw NO_PASSWORD;
        }
        byte[] bytes = offered.text(password.length() + 1).getBytes(ISO_8859_1);
        boolean right = password.isEmpty() || MessageDigest.isEqual(bytes, password.getBytes(ISO_8859_1));
        if (!right || (user != null && !user.text(8).equals("default"))) {
            throw WRONG_PASSWORD;
        }
        client.setMode(Mode.UNAUTHENTICATED, false);
    }

    @Override
    public boolean admit(Call call) {
        if (call.client().isIn(Mode.UNAUTHENTICATED)
                && !password.isEmpty()
                && !call.command().has(Flag.NO_AUTH)) {
            throw NO_AUTH;
        }
        return true;
    }

    @Override
    public void connected(Client client) {
        reset(client);
        if (isLocalOnly() && !client.link().isLocal()) {
            clients.reject(client, PROTECTED);
        }
    }

    @Override
    public void reset(Client client) {
        client.setMode(Mode.UNAUTHENTICATED, !password.isEmpty());
    }
}
