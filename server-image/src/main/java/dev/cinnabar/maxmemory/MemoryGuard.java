package dev.cinnabar.maxmemory;

import dev.cinnabar.client.Client;
import dev.cinnabar.client.Clients;
import dev.cinnabar.command.Call;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Origin;
import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.MemorySettings;
import dev.cinnabar.dispatch.Dispatcher;
import dev.cinnabar.dispatch.MemoryGate;
import dev.cinnabar.keyspace.Compactor;
import dev.cinnabar.keyspace.Keyspace;
import dev.cinnabar.log.Log;
import dev.cinnabar.memory.Allocator;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.upkeep.Clock;
import dev.cinnabar.upkeep.Stopwatch;
import dev.cinnabar.upkeep.Upkeep;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the two limits. {@code maxmemory} bounds the bytes in use, as in Redis. {@code maxmemory-resident} bounds what
 * the system sees, which also holds the gaps between blocks.
 *
 * <p>As resident memory rises past {@code maxmemory}, compaction starts in the background. If it still comes within a
 * margin of the ceiling, the next command waits while the guard, in this order, returns kept pages, compacts, evicts,
 * and closes the clients with the largest buffers. If all that fails, commands that add data are refused. The margin
 * absorbs the small blocks that one command allocates; a large block is refused if it would reach into the margin.
 */
public final class MemoryGuard implements MemoryGate {
    private static final long MAX_MARGIN_BYTES = 16L << 20;
    /** A smaller request fits in the margin. */
    private static final long LARGE_REQUEST_BYTES = 32 * 1024;
    /** A client with smaller buffers is never closed for memory. */
    private static final long MODEST_CLIENT_BYTES = 16 * 1024;

    private static final long MIN_CEILING_BYTES = 16L << 20;

    private final Allocator allocator;
    private final Clients clients;
    private final Config config;
    private final Log log;
    private final Upkeep upkeep;
    private final Eviction eviction;
    private final Compaction compaction;
    private final Upkeep.Chore chore = this::workInBackground;

    /** The ceiling less the margin. */
    private long softBytes;

    /** The ceiling less a quarter of the margin. */
    private long hardBytes;

    private Runnable beforeEviction = () -> {};
    private long closedClients;
    private boolean lackedRoom;
    private boolean frozen;

    public MemoryGuard(Keyspace keyspace, Clients clients, Config config, Upkeep upkeep, Clock clock, Log log) {
        this.allocator = keyspace.allocator();
        this.clients = clients;
        this.config = config;
        this.log = log;
        this.upkeep = upkeep;
        this.eviction = new Eviction(keyspace, config, clock);
        this.compaction = new Compaction(keyspace);
        config.watch(MemorySettings.MAXMEMORY_RESIDENT, this::setCeiling);
        upkeep.add(chore);
        upkeep.everySecond(allocator::trimWithoutWaiting);
    }

    public Compactor compactor() {
        return compaction.compactor();
    }

    /** Times each stretch of eviction. */
    public Stopwatch evictionStopwatch() {
        return eviction.stopwatch();
    }

    /** How many clients were closed to free their buffers. */
    public long closedClients() {
        return closedClients;
    }

    public void resetStatistics() {
        closedClients = 0;
        compactor().resetStatistics();
    }

    @Override
    public boolean isEngaged(long requestBytes) {
        return eviction.isOverLimit() || allocator.residentBytes() > softBytes || requestBytes > LARGE_REQUEST_BYTES;
    }

    @Override
    public boolean isFull() {
        return lackedRoom && isEngaged(0);
    }

    @Override
    public boolean isAtCeiling() {
        if (allocator.residentBytes() > hardBytes) {
            allocator.trim();
        }
        return allocator.residentBytes() > hardBytes;
    }

    @Override
    public void setFrozen(boolean frozen) {
        this.frozen = frozen;
    }

    @Override
    public boolean admit(Call call) {
        if (call.command().has(Flag.DENYOOM)) {
            requireRoom(call.request().spanBytes(), call.client());
        } else {
            prepare(0, call.client());
        }
        return true;
    }

    /** Nothing is evicted inside a transaction, whose many small blocks could otherwise pass any margin. */
    @Override
    public void recheck(Call call) {
        if (call.origin() == Origin.TRANSACTION && call.command().has(Flag.DENYOOM) && isAtCeiling()) {
            throw Dispatcher.NO_ROOM;
        }
    }

    @Override
    public void requireRoom(long bytes, Client asking) {
        if (!prepare(bytes > LARGE_REQUEST_BYTES ? bytes : 0, asking)) {
            throw CommandException.OUT_OF_MEMORY;
        }
    }

    @Override
    public boolean makeRoom(long bytes, Client asking) {
        long target = softBytes - bytes;
        return allocator.residentBytes() <= target || (!frozen && couldFit(bytes, asking) && shrinkTo(target, asking));
    }

    @Override
    public boolean couldFit(long bytes, Client asking) {
        return softBytes - bytes > asking.bufferBytes();
    }

    /** Restores the margin, which input can use up before any command runs. */
    public void afterRound() {
        if (allocator.residentBytes() > softBytes) {
            shrinkTo(softBytes, null);
        }
    }

    /** Sets a step that may free memory before keys are evicted for a command. */
    void setBeforeEviction(Runnable step) {
        beforeEviction = step;
    }

    /** The bytes in use, had nothing ever been evicted. Unlike those, it shows growth in a full cache too. */
    long demandedBytes() {
        return allocator.usedBytes() + eviction.evictedBytes();
    }

    void close(Client victim, String setting) {
        closedClients++;
        log.warning("Closing a client to stay within " + setting + ": " + clients.describe(victim));
        victim.close();
    }

    private boolean prepare(long bytes, Client asking) {
        if (frozen) {
            return true;
        }
        beforeEviction.run();
        boolean withinLimit = eviction.evictForCommand();
        if (withinLimit && eviction.isOverLimit()) {
            upkeep.wake(chore);
        }
        lackedRoom = !(makeRoom(bytes, asking) && withinLimit);
        return !lackedRoom;
    }

    private boolean shrinkTo(long targetBytes, @Nullable Client asking) {
        long target = targetBytes;
        long worthAPass = softBytes / 64;
        while (true) {
            allocator.trim();
            if (allocator.residentBytes() <= target) {
                return true;
            }
            if (compaction.startIfFrees(worthAPass)) {
                compaction.step();
                continue;
            }
            if (freeSome(allocator.residentBytes() - target) || compaction.startIfFrees(1)) {
                continue;
            }
            Client victim = largestClient(asking);
            if (victim == null) {
                return false;
            }
            close(victim, "maxmemory-resident");
            // All but its output is freed only at the end of the round.
            target += victim.bufferBytes();
        }
    }

    private boolean freeSome(long wantedBytes) {
        long before = allocator.usedBytes();
        boolean freed = false;
        eviction.stopwatch().start();
        while (before - allocator.usedBytes() < wantedBytes && eviction.freeSome()) {
            freed = true;
        }
        eviction.stopwatch().stop();
        return freed;
    }

    private @Nullable Client largestClient(@Nullable Client spared) {
        Client largest = null;
        long largestBytes = MODEST_CLIENT_BYTES;
        for (Client client : clients.all()) {
            if (client != spared && !client.isClosed() && client.bufferBytes() > largestBytes) {
                largest = client;
                largestBytes = client.bufferBytes();
            }
        }
        return largest;
    }

    private boolean workInBackground() {
        if (eviction.isOverLimit() && freeSome(1)) {
            compaction.step();
            return true;
        }
        long budget = Math.min(eviction.limitBytes(), softBytes - softBytes / 16);
        if (allocator.residentBytes() > budget) {
            compaction.startIfFrees(Math.max(budget / 32, 1 << 20));
        } else if (config.get(MemorySettings.ACTIVEDEFRAG)) {
            long share = allocator.usedBytes() / 100 * config.get(MemorySettings.ACTIVE_DEFRAG_THRESHOLD_LOWER);
            compaction.startIfFrees(Math.max(share, config.get(MemorySettings.ACTIVE_DEFRAG_IGNORE_BYTES)));
        } else {
            compaction.forgetStuck();
        }
        return compaction.step();
    }

    private void setCeiling(long bytes) {
        if (bytes != 0 && bytes < MIN_CEILING_BYTES) {
            throw new ConfigException("maxmemory-resident must be 0 or at least 16mb");
        }
        softBytes = bytes == 0 ? Long.MAX_VALUE : bytes - Math.min(bytes / 32, MAX_MARGIN_BYTES);
        hardBytes = bytes == 0 ? Long.MAX_VALUE : bytes - (bytes - softBytes) / 4;
        allocator.setCeiling(softBytes);
    }
}
