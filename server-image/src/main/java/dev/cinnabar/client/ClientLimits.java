package dev.cinnabar.client;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.config.OutputBufferLimits;

/** The settings that bound clients. */
final class ClientLimits {
    /** Offsets in a request have 31 bits. */
    private static final long MAX_INPUT_BYTES = Integer.MAX_VALUE;
    /** What a client that has not logged in may leave unread. */
    private static final long UNAUTHENTICATED_OUTPUT_BYTES = 64 * 1024;
    /** Stands in for a hard limit of 0, so that no reply takes all of the machine. The longest string fits. */
    private static final long DEFAULT_OUTPUT_BYTES = 1L << 30;

    /** What the server needs of the heap without any client. */
    private static final long SERVER_HEAP_BYTES = 12L << 20;
    /** A waiting client with the longest names. A plain one takes about a third of this. */
    private static final long CLIENT_HEAP_BYTES = 6 * 1024;

    /** A full heap ends the process, so this bound holds whatever {@code maxclients} says. */
    static final long CLIENTS_IN_HEAP =
            Math.max(128, (Runtime.getRuntime().maxMemory() - SERVER_HEAP_BYTES) / CLIENT_HEAP_BYTES);

    long maxClients;
    long inputBytes;
    private long idleMillis;
    private OutputBufferLimits output;

    ClientLimits(Config config) {
        output = config.get(NetworkSettings.CLIENT_OUTPUT_BUFFER_LIMIT);
        config.watch(NetworkSettings.CLIENT_OUTPUT_BUFFER_LIMIT, limits -> output = limits);
        config.watch(NetworkSettings.MAXCLIENTS, count -> maxClients = Math.min(count, CLIENTS_IN_HEAP));
        config.watch(NetworkSettings.CLIENT_QUERY_BUFFER_LIMIT, bytes -> inputBytes = Math.min(bytes, MAX_INPUT_BYTES));
        config.watch(NetworkSettings.TIMEOUT, seconds -> idleMillis = seconds * 1000L);
    }

    long hardOutputBytes(Client client) {
        if (client.isIn(Mode.UNAUTHENTICATED)) {
            return UNAUTHENTICATED_OUTPUT_BYTES;
        }
        long bytes = outputLimit(client).hardBytes();
        return bytes == 0 ? DEFAULT_OUTPUT_BYTES : bytes;
    }

    /** Whether a client's output has stayed over the soft limit for too long. */
    boolean outstaysSoftLimit(Client client, long nowMillis) {
        OutputBufferLimits.Limit limit = outputLimit(client);
        if (limit.softBytes() == 0 || client.reply().output().pendingBytes() < limit.softBytes()) {
            client.overSoftLimitSinceMillis = 0;
            return false;
        }
        if (client.overSoftLimitSinceMillis == 0) {
            client.overSoftLimitSinceMillis = nowMillis;
        }
        return (nowMillis - client.overSoftLimitSinceMillis) / 1000 > limit.softSeconds();
    }

    boolean hasIdledOut(Client client, long nowMillis) {
        boolean waits = client.isSuspended() || client.isIn(Mode.SUBSCRIBED) || client.isIn(Mode.MONITORING);
        return idleMillis > 0 && !waits && nowMillis - client.activeMillis > idleMillis;
    }

    private OutputBufferLimits.Limit outputLimit(Client client) {
        return client.isIn(Mode.SUBSCRIBED) ? output.pubsub() : output.normal();
    }
}
