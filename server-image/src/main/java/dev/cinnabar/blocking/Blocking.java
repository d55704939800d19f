package dev.cinnabar.blocking;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Interests;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Origin;
import dev.cinnabar.dispatch.CommandObserver;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.info.Fields;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.table.KeyHash;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Timer;
import io.netty.util.collection.LongObjectHashMap;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Blocking commands. One that finds nothing calls {@link #await} and returns. After any later command that leaves one
 * of its keys holding the right type, it is run again; waiters are served in the order in which they came, and one that
 * again finds nothing keeps its place and its deadline. At the deadline it gets a null array.
 */
public final class Blocking implements ClientListener, AutoCloseable {
    /** The deadline of a command that waits without end. */
    public static final long FOREVER = Long.MAX_VALUE;

    private final Keyspace keyspace;
    private final Dispatcher dispatcher;
    private final Clock clock;
    private final Timer timer;
    private final Interests awaited;
    private final ReadyKeys ready;
    private final LongObjectHashMap<Waiter> waiters = new LongObjectHashMap<>();
    private final TreeSet<Waiter> byDeadline = new TreeSet<>(Waiter.BY_DEADLINE);
    private final ReadyKeys.Visitor server = this::serve;
    private final CommandObserver observer = new CommandObserver() {
        @Override
        public void afterCommand() {
            serveReady();
        }
    };

    private int wakingWithoutKey;
    private boolean listening;
    private boolean serving;
    private long alarmMillis = FOREVER;

    public Blocking(Keyspace keyspace, Dispatcher dispatcher, Clock clock, Timer timer) {
        this.keyspace = keyspace;
        this.dispatcher = dispatcher;
        this.clock = clock;
        this.timer = timer;
        this.awaited = new Interests(keyspace.allocator(), keyspace.databaseCount());
        this.ready = new ReadyKeys(awaited, keyspace.allocator());
    }

    /**
     * Makes the client wait for a run of keys among its arguments.
     *
     * @param deadlineMillis from {@link Timeouts}
     * @return false inside a transaction or script, where the caller replies as if nothing came
     */
    public boolean await(Call call, int firstKey, int keyCount, ValueType type, long deadlineMillis) {
        return await(call, call.request(), firstKey, keyCount, type, deadlineMillis);
    }

    /** As {@link #await}, but what is run again is a copy of {@code request}, which has the keys in the same places. */
    public boolean await(Call call, Request request, int firstKey, int keyCount, ValueType type, long deadlineMillis) {
        Client client = call.client();
        if (call.origin().isNested()) {
            return false;
        }
        call.setBlocked(true);
        if (call.origin() == Origin.RESUMED) {
            return true;
        }
        Call stored = new Call(keyspace, new Request(keyspace.allocator()), Origin.RESUMED);
        stored.request().copyFrom(request);
        stored.prepare(client, call.reply(), call.command());
        Waiter waiter = new Waiter(stored, type, deadlineMillis);
        waiters.put(client.id(), waiter);
        client.hold(stored.request().spanBytes());
        for (int i = 0; i < keyCount; i++) {
            awaited.add(client, call.database().index(), call.argument(firstKey + i));
        }
        if (deadlineMillis != FOREVER) {
            byDeadline.add(waiter);
            setAlarm();
        }
        setListening(true);
        client.suspend();
        return true;
    }

    /** Makes the client wait for its deadline alone, and gives it a reply then; or at once, where it cannot wait. */
    public void sleep(Call call, long deadlineMillis, Consumer<Reply> reply) {
        if (await(call, 0, 0, ValueType.STRING, deadlineMillis)) {
            waiter(call.client()).timeoutReply = reply;
        } else {
            reply.accept(call.reply());
        }
    }

    /** Has a waiting client run again also when its key is gone or holds another type, as XREADGROUP needs. */
    public void wakeWithoutKey(Client client) {
        Waiter waiter = waiter(client);
        wakingWithoutKey += waiter.wakesWithoutKey ? 0 : 1;
        waiter.wakesWithoutKey = true;
    }

    /** Ends a client's wait with an error, or with null as a timeout does. Returns false if it was not waiting. */
    public boolean unblock(Client client, @Nullable CommandException error) {
        Waiter waiter = waiters.get(client.id());
        if (waiter == null) {
            return false;
        }
        if (error == null) {
            waiter.timeoutReply.accept(waiter.call.reply());
        }
        dispatcher.finish(waiter.call, error);
        release(waiter);
        return true;
    }

    /** Serves those whose keys have expired or been evicted, and stops listening if nobody waits. */
    public void tick() {
        serveReady();
        setListening(!waiters.isEmpty());
    }

    public void describe(Fields fields) {
        fields.add("blocked_clients", waiters.size());
        fields.add("clients_in_timeout_table", byDeadline.size());
        fields.add(
                "total_blocking_keys",
                IntStream.range(0, keyspace.databaseCount())
                        .mapToLong(awaited::topicCount)
                        .sum());
        Set<Long> topics = new HashSet<>();
        for (Waiter waiter : waiters.values()) {
            long link = waiter.wakesWithoutKey ? awaited.firstOf(waiter.call.client()) : 0;
            for (; link != 0; link = Interests.nextOfClient(link)) {
                topics.add(Interests.topicOf(link));
            }
        }
        fields.add("total_blocking_keys_on_nokey", topics.size());
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        description.flag('b', waiters.containsKey(client.id()));
    }

    @Override
    public void disconnected(Client client) {
        Waiter waiter = waiters.get(client.id());
        if (waiter != null) {
            release(waiter);
        }
    }

    @Override
    public void close() {
        ready.close();
        awaited.close();
    }

    private void serveReady() {
        if (!serving && !ready.isEmpty()) {
            serving = true;
            // A key may have expired while a long transaction or script ran.
            keyspace.setNow(clock.unixMillis());
            ready.drain(server);
            serving = false;
        }
    }

    private void serve(int databaseIndex, Slice name) {
        long hash = KeyHash.of(name);
        long topic = awaited.topic(databaseIndex, hash, name);
        if (topic != 0) {
            Interests.setMarked(topic, false);
        }
        for (long link = Interests.firstIn(topic), next; link != 0; link = next) {
            next = Interests.nextInTopic(link);
            Client client = awaited.clientOf(link);
            Waiter waiter = waiter(client);
            Key key = keyspace.find(keyspace.database(databaseIndex), name, hash);
            boolean wakes = key.holds(waiter.type) || waiter.wakesWithoutKey;
            boolean nothingLeft = !key.exists() && wakingWithoutKey == 0;
            keyspace.endCommand();
            if (nothingLeft) {
                return;
            }
            // A client that has hung up would take the element with it.
            if (wakes && client.isSuspended() && !client.input().hasEnded()) {
                dispatcher.resume(waiter.call);
                if (!waiter.call.isBlocked()) {
                    release(waiter);
                }
            }
        }
    }

    private void release(Waiter waiter) {
        Client client = waiter.call.client();
        waiters.remove(client.id());
        byDeadline.remove(waiter);
        wakingWithoutKey -= waiter.wakesWithoutKey ? 1 : 0;
        awaited.removeAll(client);
        client.hold(-waiter.call.request().spanBytes());
        waiter.call.request().close();
        client.delivered();
        client.resume();
    }

    /** Alarms cannot be taken back, so none is set further ahead than a second: few can pile up. */
    private void setAlarm() {
        long now = clock.unixMillis();
        long due = byDeadline.isEmpty() ? FOREVER : Math.min(byDeadline.first().deadlineMillis, now + 1000);
        if (due < alarmMillis) {
            alarmMillis = due;
            timer.schedule(() -> alarm(due), TimeUnit.MILLISECONDS.toNanos(due - now + 1));
        }
    }

    private void alarm(long due) {
        if (due == alarmMillis) {
            alarmMillis = FOREVER;
            clock.tick();
            while (!byDeadline.isEmpty() && byDeadline.first().deadlineMillis < clock.unixMillis()) {
                unblock(byDeadline.first().call.client(), null);
            }
            setAlarm();
        }
    }

    private void setListening(boolean on) {
        if (on && !listening) {
            keyspace.addListener(ready);
            dispatcher.addObserver(observer);
        } else if (!on && listening) {
            keyspace.removeListener(ready);
            dispatcher.removeObserver(observer);
        }
        listening = on;
    }

    private Waiter waiter(Client client) {
        return Objects.requireNonNull(waiters.get(client.id()));
    }
}
