package dev.cinnabar.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cinnabar.network.BindAddress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Serves {@code /livez}, {@code /readyz} and {@code /metrics}. The first two never wait for the data thread. */
public final class HttpEndpoints implements AutoCloseable {
    private static final int THREADS = 8;
    /** Scrapes wait for the data thread, and must leave threads for the probes while it is busy. */
    private static final int CONCURRENT_SCRAPES = 4;

    private static final int SCRAPE_TIMEOUT_SECONDS = 5;
    private static final String TEXT = "text/plain; charset=utf-8";

    /** What the endpoints ask of the server. Any thread may call it. */
    public interface Subject {
        /** Whether the data thread still exists. A long command is no reason to restart and lose the data. */
        boolean isLive();

        boolean isReady();

        /** Whether only clients on loopback are served. */
        boolean isLocalOnly();

        /** All fields of INFO. */
        Future<Map<String, String>> info();
    }

    private final Subject subject;
    private final List<HttpServer> servers = new ArrayList<>();
    private final Semaphore scrapes = new Semaphore(CONCURRENT_SCRAPES);
    private final ExecutorService threads = Executors.newFixedThreadPool(
            THREADS, Thread.ofPlatform().name("cinnabar-http-", 1).daemon().factory());

    public HttpEndpoints(Subject subject) {
        this.subject = subject;
    }

    public void open(List<BindAddress> addresses, int port) throws IOException {
        // The JDK's server takes its limits only from properties. A peer that stalls must not hold a thread for long.
        System.setProperty("sun.net.httpserver.maxReqTime", "2");
        System.setProperty("sun.net.httpserver.maxRspTime", "10");
        System.setProperty("sun.net.httpserver.maxReqHeaderSize", "16384");
        System.setProperty("jdk.httpserver.maxConnections", "128");
        BindAddress.bindAll(addresses, port, address -> {
            HttpServer server = HttpServer.create(address, 0);
            server.createContext("/", this::handle);
            server.setExecutor(threads);
            server.start();
            servers.add(server);
        });
    }

    @Override
    public void close() {
        servers.forEach(server -> server.stop(0));
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                respond(exchange, 405, TEXT, "only GET and HEAD are allowed\n");
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/livez" -> check(exchange, subject.isLive(), "the data thread has ended");
                case "/readyz" -> check(exchange, subject.isReady(), "starting or stopping");
                case "/metrics" -> metrics(exchange);
                default -> respond(exchange, 404, TEXT, "there are /livez, /readyz and /metrics\n");
            }
        }
    }

    private static void check(HttpExchange exchange, boolean passed, String otherwise) throws IOException {
        respond(exchange, passed ? 200 : 503, TEXT, (passed ? "ok" : otherwise) + "\n");
    }

    private void metrics(HttpExchange exchange) throws IOException {
        if (subject.isLocalOnly() && !exchange.getRemoteAddress().getAddress().isLoopbackAddress()) {
            respond(exchange, 403, TEXT, "protected mode: without a password, metrics are served only on loopback\n");
            return;
        }
        Map<String, String> info = scrape();
        if (info == null) {
            respond(exchange, 503, TEXT, "the data thread is busy\n");
        } else {
            respond(exchange, 200, Metrics.CONTENT_TYPE, Metrics.render(info));
        }
    }

    private @Nullable Map<String, String> scrape() {
        if (!scrapes.tryAcquire()) {
            return null;
        }
        try {
            return subject.info().get(SCRAPE_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
            return null;
        } finally {
            scrapes.release();
        }
    }

    private static void respond(HttpExchange exchange, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, head ? -1 : bytes.length);
        if (!head) {
            exchange.getResponseBody().write(bytes);
        }
    }
}
