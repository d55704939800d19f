package dev.cinnabar.server;

import dev.cinnabar.admin.CommandCommands;
import dev.cinnabar.admin.ConfigCommands;
import dev.cinnabar.admin.ServerCommands;
import dev.cinnabar.admin.StandaloneCommands;
import dev.cinnabar.bitmaps.BitmapCommands;
import dev.cinnabar.blocking.UnblockCommand;
import dev.cinnabar.bloom.BloomCommands;
import dev.cinnabar.bloom.BloomFilters;
import dev.cinnabar.client.Client;
import dev.cinnabar.client.Mode;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.config.Setting;
import dev.cinnabar.connection.ClientCommands;
import dev.cinnabar.connection.ConnectionCommands;
import dev.cinnabar.connection.Pause;
import dev.cinnabar.connection.Silencing;
import dev.cinnabar.diagnosis.Diagnosis;
import dev.cinnabar.dispatch.Gate;
import dev.cinnabar.geo.GeoCommands;
import dev.cinnabar.hashes.FieldExpiry;
import dev.cinnabar.hashes.HashCommands;
import dev.cinnabar.hashes.Hashes;
import dev.cinnabar.hyperloglog.HyperLogLogCommands;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.keys.DatabaseCommands;
import dev.cinnabar.keys.ExpiryCommands;
import dev.cinnabar.keys.KeyCommands;
import dev.cinnabar.keys.ListingCommands;
import dev.cinnabar.keys.ObjectCommands;
import dev.cinnabar.keyspace.Disposal;
import dev.cinnabar.keyspace.Laziness;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.lists.ListCommands;
import dev.cinnabar.lists.Lists;
import dev.cinnabar.network.Transport;
import dev.cinnabar.pubsub.Notifications;
import dev.cinnabar.pubsub.PubSubCommands;
import dev.cinnabar.report.ActivityReport;
import dev.cinnabar.report.MemoryCommands;
import dev.cinnabar.report.MemoryReport;
import dev.cinnabar.report.ProcessReport;
import dev.cinnabar.report.StandaloneReport;
import dev.cinnabar.scripting.Host;
import dev.cinnabar.scripting.Scripting;
import dev.cinnabar.sets.SetCommands;
import dev.cinnabar.sets.Sets;
import dev.cinnabar.sorting.SortCommands;
import dev.cinnabar.streams.StreamCommands;
import dev.cinnabar.streams.Streams;
import dev.cinnabar.strings.StringCommands;
import dev.cinnabar.strings.Strings;
import dev.cinnabar.tracking.Tracking;
import dev.cinnabar.tracking.TrackingCommands;
import dev.cinnabar.transactions.Transactions;
import dev.cinnabar.zsets.SortedSetCommands;
import dev.cinnabar.zsets.SortedSets;
import java.util.List;
import java.util.Locale;

/** Installs the commands and reports in an engine. */
final class Features {
    private Features() {}

    /** {@code stop} asks the process to end. */
    static void install(Engine engine, Transport transport, Runnable stop) {
        reports(engine, transport);
        connections(engine);
        administration(engine, stop);
        blocking(engine);
        Transactions transactions = transactions(engine);
        pubSub(engine);
        tracking(engine);
        memory(engine);
        streams(engine);
        sketches(engine);
        pause(engine, transactions, scripting(engine));
        diagnosis(engine);
        keys(engine);
        strings(engine);
        Sets sets = sets(engine);
        sortedSets(engine, sets);
        sorting(engine, lists(engine), sets);
        hashes(engine);
    }

    private static void reports(Engine engine, Transport transport) {
        Info info = engine.info;
        info.register(engine.table);
        ProcessReport.register(
                info, engine.config, engine.clock, transport.name().toLowerCase(Locale.ROOT), engine.keyspace.random());
        ActivityReport.clients(info, engine.clients, engine.config, engine.upkeep, engine.clock);
        ActivityReport.commands(info, engine.table, engine.dispatcher.statistics(), engine.upkeep, engine.clock);
        StandaloneReport.register(info, engine.keyspace, engine.clock);
        ActivityReport.keys(info, engine.keyspace);
        MemoryReport.register(info, engine.keyspace, engine.clients, engine.memory, engine.config, engine.upkeep);
    }

    private static void connections(Engine engine) {
        ConnectionCommands.register(engine.table, engine.clients, engine.access);
        ClientCommands.register(engine.table, engine.clients, engine.access);
        Silencing silencing = new Silencing(engine.dispatcher);
        silencing.register(engine.table);
        engine.dispatcher.addGate(Gate.Stage.SILENCE, silencing);
        engine.clients.addListener(silencing);
    }

    private static void pause(Engine engine, Transactions transactions, Scripting scripting) {
        Pause pause = new Pause(
                engine.clients, engine.keyspace, transactions, scripting::mayWrite, engine.clock, engine.timer);
        pause.register(engine.table);
        engine.dispatcher.addGate(Gate.Stage.PAUSE, pause);
        engine.clients.addListener(pause);
        engine.info.add(InfoSection.CLIENTS, pause::describe);
    }

    private static void diagnosis(Engine engine) {
        Diagnosis diagnosis = new Diagnosis(engine.dispatcher, engine.config, engine.clock);
        diagnosis.register(engine.table, engine.clients, engine.info);
        diagnosis.listenTo(engine.expiryStopwatch, engine.memory.evictionStopwatch());
    }

    private static void administration(Engine engine, Runnable stop) {
        engine.debug.registerCore(engine.expiry, engine.upkeep, engine.log);
        StandaloneCommands.register(engine.table, engine.blocking);
        CommandCommands.register(engine.table);
        ConfigCommands.register(engine.table, engine.config, engine.access.users(), engine.info, engine.log);
        ServerCommands.register(engine.table, engine.clock, engine.log, () -> {
            engine.clients.all().forEach(Client::closeAfterReply);
            stop.run();
        });
    }

    private static void blocking(Engine engine) {
        UnblockCommand.register(ClientCommands.section(engine.table), engine.clients, engine.blocking);
        engine.clients.addListener(engine.blocking);
        engine.upkeep.everyTick(engine.blocking::tick);
        engine.info.add(InfoSection.CLIENTS, engine.blocking::describe);
        engine.onClose(engine.blocking::close);
    }

    private static Transactions transactions(Engine engine) {
        Transactions transactions = new Transactions(engine.table, engine.dispatcher, engine.memory, engine.keyspace);
        transactions.register();
        engine.dispatcher.addGate(Gate.Stage.TRANSACTION, transactions);
        engine.clients.addListener(transactions);
        engine.upkeep.everyTick(transactions::tick);
        engine.info.add(InfoSection.CLIENTS, transactions::describe);
        engine.onClose(transactions::close);
        return transactions;
    }

    private static void streams(Engine engine) {
        engine.keyspace.register(ValueType.STREAM, new Streams(engine.allocator));
        StreamCommands.register(engine.table, engine.allocator, engine.config, engine.blocking);
    }

    private static void sketches(Engine engine) {
        HyperLogLogCommands.register(engine.table, engine.config);
        engine.keyspace.register(ValueType.BLOOM, new BloomFilters(engine.allocator));
        BloomCommands.register(engine.table, engine.allocator);
    }

    private static void pubSub(Engine engine) {
        PubSubCommands.register(engine.table, engine.pubSub);
        engine.dispatcher.addGate(Gate.Stage.SUBSCRIPTION, engine.pubSub);
        engine.clients.addListener(engine.pubSub);
        engine.info.add(InfoSection.STATS, engine.pubSub::describe);
        engine.info.add(
                InfoSection.CLIENTS,
                fields -> fields.add(
                        "pubsub_clients",
                        engine.clients.all().stream()
                                .filter(client -> client.isIn(Mode.SUBSCRIBED))
                                .count()));
        engine.onClose(engine.pubSub::close);
        engine.onClose(new Notifications(engine.pubSub, engine.keyspace, engine.config)::close);
    }

    private static Lists lists(Engine engine) {
        Lists lists = new Lists(engine.allocator, engine.config);
        engine.keyspace.register(ValueType.LIST, lists);
        engine.onClose(lists::close);
        ListCommands.register(engine.table, lists, engine.blocking);
        engine.debug.declare(
                "QUICKLIST-PACKED-THRESHOLD size",
                3,
                "Has no effect: an element that is too large for a chunk always gets its own.",
                call -> call.reply().ok());
        return lists;
    }

    private static void tracking(Engine engine) {
        Tracking tracking =
                new Tracking(engine.keyspace, engine.dispatcher, engine.clients, engine.config, engine.timer);
        TrackingCommands.register(ClientCommands.section(engine.table), tracking, engine.clients);
        engine.clients.addListener(tracking);
        engine.upkeep.add(tracking::enforceLimit);
        engine.info.add(InfoSection.CLIENTS, tracking::describeClients);
        engine.info.add(InfoSection.STATS, tracking::describeKeys);
        engine.onClose(tracking::close);
    }

    private static void memory(Engine engine) {
        MemoryCommands.register(engine.table, engine.info, engine.keyspace);
        engine.clientEviction.register(ClientCommands.section(engine.table));
        engine.clients.addListener(engine.clientEviction);
        engine.upkeep.everyTick(engine.clientEviction::enforce);
        List<Setting<Boolean>> lazy = List.of(
                MemorySettings.LAZYFREE_LAZY_EXPIRE,
                MemorySettings.LAZYFREE_LAZY_EVICTION,
                MemorySettings.LAZYFREE_LAZY_SERVER_DEL);
        Runnable apply = () -> {
            List<Disposal> ways =
                    lazy.stream().map(engine.config::get).map(Disposal::of).toList();
            engine.keyspace.setLaziness(new Laziness(ways.get(0), ways.get(1), ways.get(2)));
        };
        lazy.forEach(setting -> engine.config.watch(setting, _ -> apply.run()));
    }

    private static Scripting scripting(Engine engine) {
        Host host = new Host(
                engine.table,
                engine.keyspace,
                engine.dispatcher,
                engine.memory,
                engine.interlude,
                engine.access::permits);
        Scripting scripting = new Scripting(host, engine.config, engine.clock, engine.log);
        scripting.report(engine.info);
        engine.debug.declare(
                "SET-DISABLE-DENY-SCRIPTS <0|1>",
                3,
                "Lets scripts run commands that are closed to them.",
                scripting::disableDenial);
        engine.onClose(scripting::close);
        return scripting;
    }

    private static void sorting(Engine engine, Lists lists, Sets sets) {
        SortCommands.register(engine.table, engine.allocator, lists, sets.newView(), engine.access::mayReadEveryKey);
    }

    private static void keys(Engine engine) {
        KeyCommands.register(engine.table, engine.config);
        ExpiryCommands.register(engine.table);
        ListingCommands.register(engine.table, engine.keyspace);
        ObjectCommands.register(engine.table);
        DatabaseCommands.register(engine.table, engine.config);
    }

    private static Sets sets(Engine engine) {
        Sets sets = new Sets(engine.allocator, engine.config);
        engine.keyspace.register(ValueType.SET, sets);
        engine.onClose(sets::close);
        SetCommands.register(engine.table, sets, engine.keyspace);
        return sets;
    }

    private static void sortedSets(Engine engine, Sets sets) {
        SortedSets sortedSets = new SortedSets(engine.allocator, engine.config);
        engine.keyspace.register(ValueType.ZSET, sortedSets);
        SortedSetCommands.register(engine.table, sortedSets, sets, engine.blocking);
        GeoCommands.register(engine.table, engine.allocator, sortedSets);
    }

    private static void hashes(Engine engine) {
        Hashes hashes = new Hashes(engine.allocator, engine.config);
        FieldExpiry expiry = new FieldExpiry(hashes, engine.keyspace);
        engine.keyspace.register(ValueType.HASH, hashes);
        engine.upkeep.add(expiry::reclaim);
        engine.upkeep.add(() -> engine.expiry.isEnabled() && expiry.step());
        engine.memory.compactor().include(expiry::compact);
        engine.info.add(InfoSection.STATS, fields -> fields.add("expired_subkeys", expiry.expiredFields()));
        engine.info.onReset(expiry::resetStatistics);
        engine.onClose(expiry::close);
        HashCommands.register(engine.table, expiry, engine.keyspace);
    }

    private static void strings(Engine engine) {
        Strings strings = new Strings(engine.config);
        engine.keyspace.register(ValueType.STRING, strings);
        StringCommands.register(engine.table, strings);
        BitmapCommands.register(engine.table, strings, engine.allocator);
    }
}
