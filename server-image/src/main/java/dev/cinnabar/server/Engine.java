package dev.cinnabar.server;

import dev.cinnabar.acl.AccessControl;
import dev.cinnabar.blocking.Blocking;
import dev.cinnabar.client.Clients;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.debug.DebugCommands;
import dev.cinnabar.dispatch.BatchRunner;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.dispatch.Interlude;
import dev.cinnabar.info.Info;
import dev.cinnabar.keyspace.ExpirySweep;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.log.Log;
import dev.cinnabar.maxmemory.ClientEviction;
import dev.cinnabar.maxmemory.MemoryGuard;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.RequestParser;
import dev.cinnabar.pubsub.PubSub;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Stopwatch;
import dev.cinnabar.upkeep.Timer;
import dev.cinnabar.upkeep.Upkeep;
import java.util.ArrayDeque;
import java.util.SplittableRandom;

/**
 * Everything that the data thread owns, built and joined. Only this package sees all the parts: each of them receives
 * the few others that it needs.
 */
final class Engine implements AutoCloseable {
    final Config config;
    final Clock clock;
    final Timer timer;
    final Log log;
    final Allocator allocator = Allocator.create();
    final CommandTable table = new CommandTable();
    final Info info = new Info();
    final Upkeep upkeep;
    final Keyspace keyspace;
    final Clients clients;
    final MemoryGuard memory;
    final ClientEviction clientEviction;
    final Dispatcher dispatcher;
    final AccessControl access;
    final ExpirySweep expiry;
    final Stopwatch expiryStopwatch;
    final Blocking blocking;
    final PubSub pubSub;
    final DebugCommands debug;
    final Interlude interlude;

    private final BatchRunner runner;
    private final ArrayDeque<Runnable> cleanUps = new ArrayDeque<>();

    Engine(Config config, Clock clock, Timer timer, Log log) {
        this.config = config;
        this.clock = clock;
        this.timer = timer;
        this.log = log;
        upkeep = new Upkeep(clock, timer);
        keyspace = new Keyspace(allocator, config.get(GeneralSettings.DATABASES), new SplittableRandom());
        clients = new Clients(keyspace, config, clock, log);
        memory = new MemoryGuard(keyspace, clients, config, upkeep, clock, log);
        clientEviction = new ClientEviction(clients, config, memory);
        dispatcher = new Dispatcher(table, keyspace, memory, clock, log);
        pubSub = new PubSub(allocator);
        access = new AccessControl(table, config, clients, pubSub);
        expiry = new ExpirySweep(keyspace);
        expiryStopwatch = new Stopwatch(clock);
        blocking = new Blocking(keyspace, dispatcher, clock, timer);
        debug = new DebugCommands(table, config);
        RequestParser parser = parser(config);
        runner = new BatchRunner(clients, table, dispatcher, parser, keyspace, clock);
        interlude = new Interlude(
                clients,
                dispatcher,
                memory,
                runner,
                new BatchRunner(clients, table, dispatcher, parser, keyspace, clock));
        clients.addListener(access);
        dispatcher.addGate(Gate.Stage.AUTHENTICATION, access);
        onClose(access::close);
        scheduleUpkeep();
    }

    /** Runs what clients have sent. Returns true if there is more to do at once. */
    boolean runRound() {
        runner.runRound();
        clientEviction.enforceIfGrown();
        memory.afterRound();
        return clients.hasWork();
    }

    /** Adds a step that frees a feature's own blocks, after the clients are gone and before the keys are. */
    void onClose(Runnable cleanUp) {
        cleanUps.push(cleanUp);
    }

    /** Frees every block, so that the checking allocator can tell whether one has leaked. */
    @Override
    public void close() {
        clients.closeAll();
        cleanUps.forEach(Runnable::run);
        interlude.close();
        runner.close();
        keyspace.close();
        allocator.close();
    }

    private static RequestParser parser(Config config) {
        RequestParser parser = new RequestParser();
        config.watch(NetworkSettings.PROTO_MAX_BULK_LEN, parser::setMaxBulkBytes);
        // An argument is in memory twice while it is stored.
        config.watch(
                MemorySettings.MAXMEMORY_RESIDENT,
                bytes -> parser.setFittingBulkBytes(bytes == 0 ? Long.MAX_VALUE : bytes / 2));
        return parser;
    }

    private void scheduleUpkeep() {
        config.watch(GeneralSettings.HZ, upkeep::setTicksPerSecond);
        config.watch(MemorySettings.ACTIVE_EXPIRE_EFFORT, expiry::setEffort);
        upkeep.everyTick(() -> keyspace.setNow(clock.unixMillis()));
        upkeep.add(expiryStopwatch.timing(expiry::step));
        upkeep.add(keyspace.reclaimer()::step);
        upkeep.everySecond(clients::enforceTimeLimits);
    }
}
