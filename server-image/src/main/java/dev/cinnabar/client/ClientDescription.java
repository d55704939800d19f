package dev.cinnabar.client;

import dev.cinnabar.protocol.Output;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A client's line in CLIENT LIST. It has all of Redis's fields, with the values of a client that uses no feature. */
public final class ClientDescription {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final StringBuilder flags = new StringBuilder();

    ClientDescription(Client client, long nowMillis) {
        Output output = client.reply().output();
        Input input = client.input();
        set("id", client.id());
        set("addr", client.link().peer().remoteAddress());
        set("laddr", client.link().peer().localAddress());
        set("fd", client.link().peer().descriptor());
        set("name", Objects.requireNonNullElse(client.identity().name(), ""));
        set("age", (nowMillis - client.createdMillis()) / 1000);
        set("idle", (nowMillis - client.activeMillis()) / 1000);
        set("flags", flags);
        set("db", client.database().index());
        set("sub", 0);
        set("psub", 0);
        set("ssub", 0);
        set("multi", -1);
        set("qbuf", input.pendingBytes());
        set("qbuf-free", input.capacity() - input.pendingBytes());
        set("argv-mem", 0);
        set("multi-mem", 0);
        set("rbs", output.capacity());
        set("rbp", output.capacity());
        set("obl", output.pendingBytes());
        set("oll", 0);
        set("omem", output.pendingBytes());
        set("tot-mem", client.bufferBytes());
        set("events", output.pendingBytes() > 0 ? "rw" : "r");
        set("cmd", client.lastCommand());
        set("user", client.identity().user());
        set("redir", -1);
        set("resp", client.reply().isResp3() ? 3 : 2);
        set("lib-name", client.identity().libraryName());
        set("lib-ver", client.identity().libraryVersion());
        flag('c', client.isClosing());
        flag('T', !client.touchesKeys());
        flag('O', client.isIn(Mode.MONITORING));
        flag('U', client.link().peer().isUnixSocket());
    }

    public void set(String field, Object value) {
        fields.put(field, value);
    }

    public void flag(char flag, boolean on) {
        if (on) {
            flags.append(flag);
        }
    }

    String line() {
        flag('N', flags.isEmpty());
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + field.getValue())
                .collect(Collectors.joining(" "));
    }
}
