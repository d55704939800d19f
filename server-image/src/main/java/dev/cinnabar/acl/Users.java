package dev.cinnabar.acl;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.Directive;
import dev.cinnabar.config.SecuritySettings;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.pubsub.PubSub;
import dev.cinnabar.pubsub.Subscription;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every user. Each change is whole or refused, and is carried to the clients that it concerns. */
public final class Users {
    static final String DEFAULT = "default";
    static final int MAX_NAME_BYTES = 1024;

    /** Users lie on the heap, which is small. */
    private static final long MAX_HEAP_BYTES = Runtime.getRuntime().maxMemory() / 8;

    private final CommandTable table;
    private final Config config;
    private final Clients clients;
    private final PubSub pubSub;
    private final Map<String, User> byName = new TreeMap<>();
    private final User defaultUser;
    private long heapBytes;
    private volatile boolean defaultTakesAnyPassword;

    Users(CommandTable table, Config config, Clients clients, PubSub pubSub) {
        this.table = table;
        this.config = config;
        this.clients = clients;
        this.pubSub = pubSub;
        defaultUser = new User(DEFAULT, blank());
        byName.put(DEFAULT, defaultUser);
        heapBytes = weigh(DEFAULT, defaultUser.permissions());
    }

    /** A {@code user} line for each user, with hashes in place of passwords. */
    public List<String> describe() {
        return byName.values().stream().map(User::describe).toList();
    }

    /**
     * The lines of {@link #describe} that a configuration file needs besides those of the files that it includes.
     *
     * @throws ConfigException if one of those no longer holds, for a user can have only one line
     */
    public List<String> describeBesides(List<Directive> included) {
        Set<String> lines =
                new LinkedHashSet<>(config.get(SecuritySettings.ACLFILE).isEmpty() ? describe() : List.of());
        for (Directive line : included) {
            String name = line.words().getFirst();
            List<String> rules = line.words().subList(1, line.words().size());
            try {
                if (!lines.remove(new User(name, blank().with(rules, startsWithAllChannels())).describe())) {
                    throw line.error("user " + name + " has changed, but is defined in an included file");
                }
            } catch (RuleException e) {
                throw line.error("user " + name + ": " + e.withoutSecrets(rules));
            }
        }
        return List.copyOf(lines);
    }

    /** The user that an argument names. */
    @Nullable
    User find(Slice name) {
        return byName.get(name.text(MAX_NAME_BYTES + 1));
    }

    Collection<User> all() {
        return Collections.unmodifiableCollection(byName.values());
    }

    User defaultUser() {
        return defaultUser;
    }

    /** Any thread may ask. */
    boolean defaultTakesAnyPassword() {
        return defaultTakesAnyPassword;
    }

    /** The rules that {@code requirepass} stands for. */
    static List<String> passwordRules(String password) {
        return password.isEmpty() ? List.of("nopass") : List.of("resetpass", ">" + password);
    }

    /** Applies rules to a user, whom it creates if need be. {@code caller} is the client that asked, if any. */
    void set(String name, List<String> rules, @Nullable Client caller) {
        checkName(name);
        User user = byName.get(name);
        Permissions next;
        try {
            next = (user == null ? blank() : user.permissions()).with(rules, startsWithAllChannels());
        } catch (RuleException e) {
            throw e.toReply();
        }
        long total = heapBytes + weigh(name, next) - (user == null ? 0 : weigh(name, user.permissions()));
        checkRoom(total);
        heapBytes = total;
        put(name, next);
        if (user != null) {
            updateClients(changed -> changed == user, caller);
        }
    }

    void delete(Collection<User> users, Client caller) {
        for (User user : users) {
            byName.remove(user.name());
            heapBytes -= weigh(user.name(), user.permissions());
        }
        updateClients(users::contains, caller);
    }

    /**
     * Replaces all users by those of {@code user} lines. Without a line, the default user may do everything, with the
     * password of {@code requirepass}.
     *
     * @throws ConfigException for the first bad line; nothing has changed then
     */
    void replaceAll(List<Directive> lines, @Nullable Client caller) {
        Map<String, Permissions> next = new HashMap<>();
        long total = 0;
        for (Directive line : lines) {
            String name = line.words().getFirst();
            List<String> rules = line.words().subList(1, line.words().size());
            try {
                checkName(name);
                Permissions permissions = blank().with(rules, startsWithAllChannels());
                if (next.put(name, permissions) != null) {
                    throw line.error("Duplicate user '" + name + "' found");
                }
                total += weigh(name, permissions);
                checkRoom(total);
            } catch (RuleException e) {
                throw line.error("user " + name + ": " + e.withoutSecrets(rules));
            } catch (CommandException e) {
                throw line.error(e.getMessage().substring(e.code().length() + 1));
            }
        }
        next.computeIfAbsent(
                DEFAULT,
                _ -> blank().with(List.of("on", "~*", "&*", "+@all"), false)
                        .with(passwordRules(config.get(SecuritySettings.REQUIREPASS)), false));
        byName.keySet().retainAll(next.keySet());
        next.forEach(this::put);
        heapBytes = all().stream()
                .mapToLong(user -> weigh(user.name(), user.permissions()))
                .sum();
        updateClients(_ -> true, caller);
    }

    /** From now on the client acts as this user. */
    static void assign(Client client, User user) {
        client.identity().setAccount(user);
        client.setMode(Mode.RESTRICTED, !user.permissions().isUnrestricted());
    }

    private void put(String name, Permissions permissions) {
        byName.computeIfAbsent(name, _ -> new User(name, permissions)).setPermissions(permissions);
        defaultTakesAnyPassword = defaultUser.permissions().passwords().takesAny();
    }

    private void updateClients(Predicate<User> changed, @Nullable Client caller) {
        for (Client client : clients.all()) {
            User user = User.of(client);
            if (changed.test(user)) {
                assign(client, user);
                if (byName.get(user.name()) != user || hasLostChannel(client, user.permissions())) {
                    disconnect(client, caller);
                }
            }
        }
    }

    private boolean hasLostChannel(Client client, Permissions permissions) {
        return client.isIn(Mode.SUBSCRIBED)
                && pubSub.anySubscription(
                        client, (kind, name) -> !permissions.allowsChannel(name, kind == Subscription.PATTERN));
    }

    private static void disconnect(Client client, @Nullable Client caller) {
        if (client == caller) {
            client.closeAfterReply();
        } else {
            client.close();
        }
    }

    private Permissions blank() {
        return new Permissions(table, startsWithAllChannels());
    }

    private boolean startsWithAllChannels() {
        return config.get(SecuritySettings.ACL_PUBSUB_DEFAULT).equals("allchannels");
    }

    private static long weigh(String name, Permissions permissions) {
        return name.length() + permissions.heapBytes();
    }

    private static void checkName(String name) {
        if (name.isEmpty() || name.length() > MAX_NAME_BYTES) {
            throw CommandException.err("Usernames must have 1 to " + MAX_NAME_BYTES + " bytes");
        }
        if (!Selector.isOneWord(name)) {
            throw CommandException.err("Usernames can't contain spaces or null characters");
        }
    }

    private void checkRoom(long total) {
        if (total > MAX_HEAP_BYTES && total > heapBytes) {
            throw CommandException.err("Users and their rules can take at most an eighth of the Java heap, which is "
                    + MAX_HEAP_BYTES + " bytes");
        }
    }
}
