package dev.cinnabar.maxmemory;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.ClientDescription;
import dev.cinnabar.client.ClientListener;
import dev.cinnabar.client.Clients;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.protocol.CommandException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;

/** Closes the clients that hold the most memory while all together hold more than {@code maxmemory-clients}. */
public final class ClientEviction implements ClientListener {
    /** A lower limit could close clients that have done nothing unusual. */
    private static final long MIN_LIMIT_BYTES = 128 * 1024;

    private final Clients clients;
    private final Config config;
    private final MemoryGuard guard;
    private final Set<Client> exempt = new HashSet<>();
    private long limitBytes;
    private long lowestDemandBytes;

    public ClientEviction(Clients clients, Config config, MemoryGuard guard) {
        this.clients = clients;
        this.config = config;
        this.guard = guard;
        // One round of a deep pipeline can pile up replies enough to evict every key.
        guard.setBeforeEviction(this::enforceIfGrown);
        config.watch(MemorySettings.MAXMEMORY, _ -> readLimit());
        config.watch(NetworkSettings.MAXMEMORY_CLIENTS, _ -> readLimit());
    }

    public void register(CommandTable.Section client) {
        client.declare("NO-EVICT <ON|OFF>", 3, "Exempts the connection from maxmemory-clients.")
                .flags(Flag.ADMIN, Flag.NOSCRIPT, Flag.LOADING, Flag.STALE)
                .runs(call -> {
                    if (call.is(2, "on")) {
                        exempt.add(call.client());
                    } else if (call.is(2, "off")) {
                        exempt.remove(call.client());
                    } else {
                        throw CommandException.SYNTAX;
                    }
                    call.reply().ok();
                });
    }

    /** Adding up all clients is too slow for every round, so it waits until the demand has grown by a good part. */
    public void enforceIfGrown() {
        lowestDemandBytes = Math.min(lowestDemandBytes, guard.demandedBytes());
        if (limitBytes != 0 && guard.demandedBytes() - lowestDemandBytes > limitBytes / 16) {
            enforce();
        }
    }

    public void enforce() {
        lowestDemandBytes = guard.demandedBytes();
        if (limitBytes == 0) {
            return;
        }
        long excess = -limitBytes;
        for (Client client : clients.all()) {
            excess += isCounted(client) ? client.bufferBytes() : 0;
        }
        if (excess > 0) {
            Iterator<Client> largestFirst = clients.all().stream()
                    .filter(this::isCounted)
                    .sorted(Comparator.comparingLong(Client::bufferBytes).reversed())
                    .iterator();
            while (excess > 0) {
                Client victim = largestFirst.next();
                excess -= victim.bufferBytes();
                guard.close(victim, "maxmemory-clients");
            }
        }
    }

    @Override
    public void describe(Client client, ClientDescription description) {
        description.flag('e', exempt.contains(client));
    }

    @Override
    public void reset(Client client) {
        exempt.remove(client);
    }

    @Override
    public void disconnected(Client client) {
        exempt.remove(client);
    }

    private boolean isCounted(Client client) {
        return !client.isClosed() && !exempt.contains(client);
    }

    private void readLimit() {
        long bytes = config.get(NetworkSettings.MAXMEMORY_CLIENTS).bytes(config.get(MemorySettings.MAXMEMORY));
        limitBytes = bytes == 0 ? 0 : Math.max(bytes, MIN_LIMIT_BYTES);
    }
}
