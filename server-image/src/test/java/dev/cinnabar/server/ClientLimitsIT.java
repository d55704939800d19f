package dev.cinnabar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ClientLimitsIT {
    @AutoClose
    private final ServerProcess server = ServerProcess.cinnabar();

    @AutoClose
    private final RespClient admin = server.connect();

    @Test
    void clientsPastMaxclientsAreToldAndClosed() {
        await().until(() -> InfoFields.number(admin, "connected_clients") == 1);
        admin.call("CONFIG", "SET", "maxclients", "1");
        try (RespClient extra = server.connect()) {
            assertThat(extra.read().error()).isEqualTo("ERR max number of clients reached");
            assertThat(extra.wasClosedByServer()).isTrue();
        }
        assertThat(InfoFields.number(admin, "rejected_connections")).isEqualTo(1);
    }

    @Test
    void clientsAreTurnedAwayBeforeTheyFillASmallHeap() {
        String text = "n".repeat(1024);
        List<RespClient> clients = new ArrayList<>();
        try (ServerProcess small = ServerProcess.cinnabarWithHeap(18)) {
            Reply reply;
            do {
                clients.add(small.connect());
                reply = clients.getLast().call("CLIENT", "SETNAME", text);
                if (!reply.isError()) {
                    clients.getLast().call("CLIENT", "SETINFO", "LIB-NAME", text);
                    clients.getLast().call("CLIENT", "SETINFO", "LIB-VER", text);
                }
            } while (!reply.isError() && clients.size() < 5000);

            assertThat(reply.error()).isEqualTo("ERR max number of clients reached");
            assertThat(InfoFields.number(clients.getFirst(), "connected_clients"))
                    .isGreaterThan(500);
            await().until(small::log, log -> log.contains("the Java heap has room for"));
        } finally {
            clients.forEach(RespClient::close);
        }
    }

    @Test
    void idleClientsTimeOutButNotThoseThatWaitForMessages() {
        try (RespClient subscriber = server.connect();
                RespClient idle = server.connect()) {
            subscriber.call("SUBSCRIBE", "news");
            idle.call("CONFIG", "SET", "timeout", "1");

            assertThat(idle.wasClosedByServer()).isTrue();
            assertThat(subscriber.call("PING").texts()).containsExactly("pong", "");
        }
    }

    @Test
    void aReaderThatNeverReadsIsClosedAtItsOutputLimit() {
        admin.call("SET", "key", "v".repeat(100_000));
        admin.call("CONFIG", "SET", "client-output-buffer-limit", "normal 1mb 0 0");
        try (RespClient deaf = server.connect()) {
            deaf.sendRaw("GET key\r\n".repeat(1000));

            await().until(() -> InfoFields.number(admin, "client_output_buffer_limit_disconnections") == 1);
        }
        assertThat(admin.call("STRLEN", "key").integer()).isEqualTo(100_000);
        await().until(server::log, log -> log.contains("client-output-buffer-limit"));
    }

    @Test
    void inputPastTheQueryBufferLimitClosesTheClient() {
        admin.call("CONFIG", "SET", "client-query-buffer-limit", "1mb");
        try (RespClient client = server.connect()) {
            client.sendRaw("*3\r\n$3\r\nSET\r\n$1\r\nk\r\n$2000000\r\n" + "v".repeat(1 << 20));

            assertThat(client.wasClosedByServer()).isTrue();
        }
        assertThat(InfoFields.number(admin, "client_query_buffer_limit_disconnections"))
                .isEqualTo(1);
    }
}
