package dev.cinnabar.tracking;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Interests;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.KeySpec;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.dispatch.CommandObserver;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.info.Fields;
import dev.cinnabar.keyspace.ChangeListener;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.upkeep.Timer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the keys that tracking clients read, and invalidates each once, when it changes. As in Redis, a key is known
 * by its name alone, whatever its database.
 */
public final class Tracking implements ChangeListener, CommandObserver, ClientListener, AutoCloseable {
    /** How many keys past the limit are forgotten after one command. */
    private static final int FORGOTTEN_AT_ONCE = 100;

    final Broadcasts broadcasts;

    private final Keyspace keyspace;
    private final Dispatcher dispatcher;
    private final Timer timer;
    private final Interests read;
    private final Invalidations invalidations;
    private final Map<Client, Tracker> trackers = new HashMap<>();
    private final KeySpec.Visitor rememberer = this::remember;
    private final Runnable flusher;

    private @Nullable Call reading;
    private long maxKeys;

    public Tracking(Keyspace keyspace, Dispatcher dispatcher, Clients clients, Config config, Timer timer) {
        this.keyspace = keyspace;
        this.dispatcher = dispatcher;
        this.timer = timer;
        this.read = new Interests(keyspace.allocator(), 1);
        this.invalidations = new Invalidations(clients);
        this.broadcasts = new Broadcasts(keyspace.allocator(), invalidations);
        this.flusher = broadcasts::flush;
        config.watch(GeneralSettings.TRACKING_TABLE_MAX_KEYS, keys -> maxKeys = keys == 0 ? Long.MAX_VALUE : keys);
    }

    /** Invalidates some keys if more than {@code tracking-table-max-keys} are remembered. Returns whether there still are. */
    public boolean enforceLimit() {
        for (int i = 0; i < FORGOTTEN_AT_ONCE && read.topicCount(0) > maxKeys; i++) {
            invalidate(read.randomTopic(0, keyspace.random()), null);
        }
        return read.topicCount(0) > maxKeys;
    }

    public void describeClients(Fields fields) {
        fields.add("tracking_clients", trackers.size());
    }

    public void describeKeys(Fields fields) {
        fields.add("tracking_total_keys", read.topicCount(0));
        fields.add(
                "tracking_total_items",
                trackers.keySet().stream().mapToLong(read::count).sum());
        fields.add("tracking_total_prefixes", broadcasts.prefixes.topicCount(0));
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        Tracker tracker = trackers.get(client);
        if (tracker != null) {
            description.set("redir", tracker.redirect);
            description.flag('t', true);
            description.flag('R', tracker.redirectBroken);
            description.flag('B', tracker.scope == Tracker.Scope.BCAST);
        }
    }

    @Override
    public void ran(Call call, long durationNanos) {
        Tracker tracker = trackers.get(call.client());
        if (tracker == null) {
            return;
        }
        Command command = call.command();
        // A script's reads are seen one by one, and the keys that it merely declares do not count.
        if (tracker.remembersReads() && command.categories().contains(Category.READ)) {
            reading = call;
            command.visitKeys(call.request(), rememberer);
        }
        boolean lastsOn = call.origin().isNested()
                || call.client().isIn(Mode.TRANSACTION)
                || command.name().startsWith("client|");
        tracker.caching &= lastsOn;
    }

    @Override
    public void afterCommand() {
        enforceLimit();
    }

    @Override
    public void changed(Key key, KeyEvent event) {
        boolean byServer =
                event.category() == KeyEvent.Category.EXPIRED || event.category() == KeyEvent.Category.EVICTED;
        Client author = byServer ? null : dispatcher.runningClient();
        invalidate(read.topic(0, key.hash(), key.name()), author);
        if (!broadcasts.prefixes.isEmpty()) {
            broadcast(key.name(), author);
        }
    }

    @Override
    public void beforeFlush(Database database) {
        // FLUSHALL empties every database, and is worth one message.
        Client author = dispatcher.runningClient();
        if (author == null || database == author.database()) {
            invalidateAll();
        }
    }

    @Override
    public void beforeSwap(Database first, Database second) {
        invalidateAll();
    }

    @Override
    public void reset(Client client) {
        stop(client);
    }

    @Override
    public void disconnected(Client client) {
        stop(client);
    }

    @Override
    public void close() {
        read.close();
        broadcasts.close();
    }

    @Nullable
    Tracker tracker(Client client) {
        return trackers.get(client);
    }

    Tracker start(Client client, Tracker.Scope scope) {
        if (trackers.isEmpty()) {
            keyspace.addListener(this);
            dispatcher.addObserver(this);
        }
        Tracker tracker = new Tracker(client, scope);
        Tracker old = trackers.get(client);
        if (old != null && old.scope == scope) {
            return old;
        }
        trackers.put(client, tracker);
        return tracker;
    }

    void stop(Client client) {
        Tracker tracker = trackers.remove(client);
        if (tracker != null) {
            read.removeAll(client);
            broadcasts.remove(tracker);
            if (trackers.isEmpty()) {
                keyspace.removeListener(this);
                dispatcher.removeObserver(this);
            }
        }
    }

    private void remember(int position, Set<KeyUse> uses) {
        Call call = Objects.requireNonNull(reading);
        read.add(call.client(), 0, call.argument(position));
    }

    private void invalidate(long topic, @Nullable Client author) {
        for (long link = Interests.firstIn(topic), next; link != 0; link = next) {
            next = Interests.nextInTopic(link);
            Tracker tracker = Objects.requireNonNull(trackers.get(read.clientOf(link)));
            if (!tracker.noLoop || tracker.client != author) {
                invalidations.send(tracker, read.name(topic));
            }
            read.remove(link);
        }
    }

    private void broadcast(Slice key, @Nullable Client author) {
        boolean scheduled = !broadcasts.isEmpty();
        broadcasts.forEachListener(key, client -> {
            Tracker tracker = Objects.requireNonNull(trackers.get(client));
            if (!tracker.noLoop || client != author) {
                broadcasts.note(tracker, key);
            }
        });
        if (!scheduled && !broadcasts.isEmpty()) {
            timer.schedule(flusher, 0);
        }
    }

    private void invalidateAll() {
        for (Tracker tracker : trackers.values()) {
            invalidations.send(tracker, null);
            read.removeAll(tracker.client);
        }
    }
}
