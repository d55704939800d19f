package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.memory;
import static dev.cinnabar.config.ValueTypes.octal;
import static dev.cinnabar.config.ValueTypes.text;

import java.util.List;

/** Where the server listens, and the limits on its clients. */
public final class NetworkSettings {
    static final Topic TOPIC = new Topic("Network and clients");

    public static final Setting<Integer> PORT =
            TOPIC.add("port", ValueTypes.port(), "6379").restart().full("TCP port for clients; 0 means none.");

    public static final Setting<List<String>> BIND = TOPIC.add("bind", SpecialTypes.bindAddresses(), "* -::*")
            .restart()
            .full("Addresses to listen on; one that starts with `-` may be unavailable.");

    public static final Setting<Boolean> PROTECTED_MODE =
            TOPIC.add("protected-mode", bool(), "yes").full("Serves only local clients while no password is set.");

    public static final Setting<Integer> TCP_BACKLOG =
            TOPIC.add("tcp-backlog", integer(0), "511").restart().full("Connections that may wait to be accepted.");

    public static final Setting<Integer> TCP_KEEPALIVE = TOPIC.add("tcp-keepalive", integer(0), "300")
            .full("Seconds of silence before TCP probes a client; 0 means never.");

    public static final Setting<Integer> TIMEOUT =
            TOPIC.add("timeout", integer(0), "0").full("Seconds after which an idle client is closed; 0 means never.");

    public static final Setting<Integer> MAXCLIENTS =
            TOPIC.add("maxclients", integer(1), "10000").full("Most clients connected at once.");

    public static final Setting<Integer> HTTP_PORT = TOPIC.add("http-port", ValueTypes.port(), "0")
            .restart()
            .full("Port for `/livez`, `/readyz` and `/metrics`; 0 means none.");

    public static final Setting<String> UNIXSOCKET =
            TOPIC.add("unixsocket", fileName(), "").restart().full("Path of a Unix socket for clients.");

    public static final Setting<Integer> UNIXSOCKETPERM = TOPIC.add("unixsocketperm", octal(), "0")
            .restart()
            .full("Permissions of the Unix socket, in octal; 0 follows the umask.");

    public static final Setting<String> UNIXSOCKETGROUP =
            TOPIC.add("unixsocketgroup", text(), "").restart().defaultOnly("Group that owns the Unix socket.");

    public static final Setting<Long> PROTO_MAX_BULK_LEN = TOPIC.add("proto-max-bulk-len", memory(1 << 20), "536870912")
            .full("Longest argument; a value never exceeds 512 MiB.");

    public static final Setting<Long> CLIENT_QUERY_BUFFER_LIMIT = TOPIC.add(
                    "client-query-buffer-limit", memory(1 << 20), "1073741824")
            .full("Most unprocessed input of one client.");

    public static final Setting<OutputBufferLimits> CLIENT_OUTPUT_BUFFER_LIMIT = TOPIC.add(
                    "client-output-buffer-limit",
                    new OutputBufferLimits.Type(),
                    "normal 0 0 0 slave 268435456 67108864 60 pubsub 33554432 8388608 60")
            .full("Most unsent output, as `class hard soft seconds`.");

    public static final Setting<ClientMemoryLimit> MAXMEMORY_CLIENTS = TOPIC.add(
                    "maxmemory-clients", ValueTypes.other(ClientMemoryLimit::parse, ClientMemoryLimit::format), "0")
            .full("Most buffer memory of all clients, in bytes or percent of `maxmemory`.");

    public static final Setting<String> BIND_SOURCE_ADDR =
            TOPIC.add("bind-source-addr", text(), "").dormant("Local address of outgoing connections.");

    private NetworkSettings() {}
}
