package dev.cinnabar.report;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientStatistics;
import dev.cinnabar.client.Clients;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandStatistics;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.dispatch.DispatchStatistics;
import dev.cinnabar.info.Fields;
import dev.cinnabar.info.Info;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.keyspace.Database;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.keyspace.KeyspaceStatistics;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Upkeep;
import java.util.function.ToLongFunction;

/** The sections of INFO that count clients, commands and keys. */
public final class ActivityReport {
    private ActivityReport() {}

    public static void clients(Info info, Clients clients, Config config, Upkeep upkeep, Clock clock) {
        ClientStatistics traffic = clients.statistics();
        Rate bytesIn = new Rate(traffic::bytesIn, clock);
        Rate bytesOut = new Rate(traffic::bytesOut, clock);
        upkeep.everyTick(bytesIn::sample);
        upkeep.everyTick(bytesOut::sample);
        info.add(InfoSection.CLIENTS, fields -> {
            fields.add(
                    "connected_clients",
                    clients.all().stream().filter(client -> !client.isClosed()).count());
            fields.add("maxclients", config.get(NetworkSettings.MAXCLIENTS));
            fields.add(
                    "client_recent_max_input_buffer",
                    largest(clients, client -> client.input().capacity()));
            fields.add(
                    "client_recent_max_output_buffer",
                    largest(clients, client -> client.reply().output().capacity()));
        });
        info.add(InfoSection.STATS, fields -> {
            fields.add("total_connections_received", traffic.accepted());
            fields.add("rejected_connections", traffic.rejected());
            fields.add("total_net_input_bytes", traffic.bytesIn());
            fields.add("total_net_output_bytes", traffic.bytesOut());
            fields.addDecimal("instantaneous_input_kbps", bytesIn.perSecond() / 1024, 2);
            fields.addDecimal("instantaneous_output_kbps", bytesOut.perSecond() / 1024, 2);
            fields.add("total_reads_processed", traffic.reads());
            fields.add("total_writes_processed", traffic.writes());
            fields.add("client_query_buffer_limit_disconnections", traffic.inputLimitDisconnections());
            fields.add("client_output_buffer_limit_disconnections", traffic.outputLimitDisconnections());
        });
        info.onReset(() -> {
            traffic.reset();
            bytesIn.reset();
            bytesOut.reset();
        });
    }

    public static void commands(Info info, CommandTable table, DispatchStatistics totals, Upkeep upkeep, Clock clock) {
        Rate commands = new Rate(totals::commands, clock);
        upkeep.everyTick(commands::sample);
        info.add(InfoSection.STATS, fields -> {
            fields.add("total_commands_processed", totals.commands());
            fields.add("instantaneous_ops_per_sec", Math.round(commands.perSecond()));
            fields.add("total_error_replies", totals.errors());
        });
        info.add(InfoSection.COMMANDSTATS, fields -> table.all().forEach(command -> describe(command, fields)));
        info.add(
                InfoSection.ERRORSTATS,
                fields -> totals.forEachErrorCode(
                        (code, count) -> fields.add("errorstat_" + code.replace(':', '_'), "count=" + count)));
        info.onReset(() -> {
            totals.reset();
            commands.reset();
            table.all().forEach(command -> command.statistics().reset());
        });
    }

    public static void keys(Info info, Keyspace keyspace) {
        KeyspaceStatistics keys = keyspace.statistics();
        info.add(InfoSection.STATS, fields -> {
            fields.add("expired_keys", keys.expired());
            fields.add("evicted_keys", keys.evicted());
            fields.add("keyspace_hits", keys.hits());
            fields.add("keyspace_misses", keys.misses());
        });
        info.add(InfoSection.KEYSPACE, fields -> {
            for (int i = 0; i < keyspace.databaseCount(); i++) {
                Database database = keyspace.database(i);
                if (database.size() > 0) {
                    fields.add(
                            "db" + i,
                            "keys=" + database.size() + ",expires=" + database.expiringSize() + ",avg_ttl="
                                    + database.averageTtlMillis());
                }
            }
        });
        info.onReset(keyspace::resetStatistics);
    }

    private static long largest(Clients clients, ToLongFunction<Client> bytes) {
        return clients.all().stream().mapToLong(bytes).max().orElse(0);
    }

    private static void describe(Command command, Fields fields) {
        CommandStatistics counts = command.statistics();
        if (counts.calls() > 0 || counts.rejected() > 0 || counts.failed() > 0) {
            double microsPerCall = (double) counts.nanos() / 1000 / (double) Math.max(1, counts.calls());
            fields.add(
                    "cmdstat_" + command.name(),
                    "calls=" + counts.calls() + ",usec=" + counts.nanos() / 1000 + ",usec_per_call="
                            + Fields.decimal(microsPerCall, 2) + ",rejected_calls=" + counts.rejected()
                            + ",failed_calls=" + counts.failed());
        }
    }
}
