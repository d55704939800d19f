package dev.cinnabar.connection;

import dev.cinnabar.blocking.Timeouts;
import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.client.Mode;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.info.Fields;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.transactions.Transactions;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Timer;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * CLIENT PAUSE. A command that must wait stays in its client's input, with all that follows it, and is read again when
 * the pause ends. Clients then resume in the order in which they were stopped.
 */
public final class Pause implements Gate, ClientListener {
    /** Alarms cannot be taken back, so there is one at a time, and it looks again this soon. */
    private static final long MAX_ALARM_MILLIS = 10;
    /** They have no write flag, but replicas hear of them. */
    private static final Set<String> REPLICATED = Set.of("publish", "spublish", "pfcount");

    private enum Scope {
        NONE,
        WRITE,
        ALL
    }

    private final Clients clients;
    private final Keyspace keyspace;
    private final Transactions transactions;
    private final Predicate<Call> writingScript;
    private final Clock clock;
    private final Timer timer;
    private final Set<Client> waiting = new LinkedHashSet<>();
    private final long originNanos;
    private Scope scope = Scope.NONE;
    private long endMillis;
    private boolean alarmSet;

    /** {@code writingScript} tells whether a call runs a script that may write. */
    public Pause(
            Clients clients,
            Keyspace keyspace,
            Transactions transactions,
            Predicate<Call> writingScript,
            Clock clock,
            Timer timer) {
        this.clients = clients;
        this.keyspace = keyspace;
        this.transactions = transactions;
        this.writingScript = writingScript;
        this.clock = clock;
        this.timer = timer;
        this.originNanos = clock.nanos();
    }

    public void register(CommandTable table) {
        CommandTable.Section client = ClientCommands.section(table);
        Flag[] flags = {Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE};
        client.declare("PAUSE timeout [WRITE|ALL]", -3, "Holds back all commands, or writes, for some milliseconds.")
                .flags(flags)
                .runs(this::pause);
        client.declare("UNPAUSE", 2, "Ends a pause.").flags(flags).runs(call -> {
            end();
            call.reply().ok();
        });
    }

    public void describe(Fields fields) {
        fields.increase("blocked_clients", waiting.size());
        fields.add("paused_actions", scope.name().toLowerCase(Locale.ROOT));
        fields.add("paused_timeout_milliseconds", Math.max(0, endMillis - monotonicMillis()));
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        description.flag('b', waiting.contains(client));
    }

    @Override
    public boolean admit(Call call) {
        if (scope == Scope.NONE
                || (scope == Scope.WRITE && !mayWrite(call) && !transactions.wouldRun(call, this::mayWrite))) {
            return true;
        }
        call.postpone();
        waiting.add(call.client());
        return false;
    }

    @Override
    public void connected(Client client) {
        client.setMode(Mode.PAUSED, scope != Scope.NONE);
    }

    @Override
    public void disconnected(Client client) {
        waiting.remove(client);
    }

    private boolean mayWrite(Call call) {
        return call.command().has(Flag.WRITE)
                || REPLICATED.contains(call.command().name())
                || writingScript.test(call);
    }

    /** A second pause can only lengthen and widen the first. */
    private void pause(Call call) {
        if (call.count() > 4) {
            throw call.unknownSubcommandOrArity();
        }
        boolean all = call.count() == 3 || call.is(3, "all");
        if (!all && !call.is(3, "write")) {
            throw CommandException.err("CLIENT PAUSE mode must be WRITE or ALL");
        }
        long deadline = Timeouts.milliseconds(call, 2);
        if (call.integer(2) > 0) {
            long millis = Math.min(deadline - call.nowMillis(), Long.MAX_VALUE / 2);
            endMillis = Math.max(endMillis, monotonicMillis() + millis);
        }
        if (endMillis > monotonicMillis()) {
            setScope(all || scope == Scope.ALL ? Scope.ALL : Scope.WRITE);
            setAlarm();
        }
        call.reply().ok();
    }

    private void end() {
        endMillis = 0;
        setScope(Scope.NONE);
        waiting.forEach(Client::resume);
        waiting.clear();
    }

    private void setScope(Scope next) {
        scope = next;
        keyspace.setPaused(next != Scope.NONE);
        clients.all().forEach(this::connected);
    }

    private void setAlarm() {
        if (!alarmSet) {
            alarmSet = true;
            long millis = Math.min(endMillis - monotonicMillis() + 1, MAX_ALARM_MILLIS);
            timer.schedule(this::alarm, TimeUnit.MILLISECONDS.toNanos(millis));
        }
    }

    private void alarm() {
        alarmSet = false;
        clock.tick();
        if (scope != Scope.NONE && monotonicMillis() <= endMillis) {
            setAlarm();
        } else if (scope != Scope.NONE) {
            end();
        }
    }

    /** Since this object was made, so never negative. */
    private long monotonicMillis() {
        return (clock.nanos() - originNanos) / 1_000_000;
    }
}
