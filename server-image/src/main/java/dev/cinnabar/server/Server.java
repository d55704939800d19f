package dev.cinnabar.server;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.config.Setting;
import dev.cinnabar.config.TlsSettings;
import dev.cinnabar.http.HttpEndpoints;
import dev.cinnabar.info.InfoSection;
import dev.cinnabar.log.Log;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.network.BindAddress;
import dev.cinnabar.network.DataLoop;
import dev.cinnabar.network.Listeners;
import dev.cinnabar.network.Transport;
import dev.cinnabar.tls.Tls;
import dev.cinnabar.upkeep.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One run of the server: the engine on its thread, the sockets, and the order in which they start and stop. */
final class Server implements HttpEndpoints.Subject {
    private final Config config;
    private final Log log;
    private final DataLoop loop;
    private final Engine engine;
    private final @Nullable Tls tls;
    private final Listeners listeners;
    private final CompletableFuture<Boolean> stopRequested = new CompletableFuture<>();
    private @Nullable HttpEndpoints http;
    private @Nullable Path pidFile;
    private volatile boolean listening;

    Server(Config config, Log log) {
        this.config = config;
        this.log = log;
        Transport transport = Transport.best();
        loop = new DataLoop(transport, Lua.THREAD_STACK_BYTES);
        engine = new Engine(config, Clock.system(), loop, log);
        Features.install(engine, transport, this::requestStop);
        engine.access.install(engine.info, engine.dispatcher, loop::executeBetweenCommands);
        engine.interlude.setPoll(loop::poll);
        tls = config.get(TlsSettings.TLS_PORT) == 0 ? null : new Tls(config, log);
        listeners = new Listeners(transport, loop, config, engine.clients, engine.memory, tls, log);
    }

    /** The file that a setting names, or null if it is empty. A relative name starts from {@code dir}. */
    static @Nullable Path file(Config config, Setting<String> setting) {
        String name = config.get(setting);
        return name.isEmpty() ? null : Path.of(config.get(GeneralSettings.DIR)).resolve(name);
    }

    void start() throws IOException {
        List<BindAddress> addresses = BindAddress.resolve(config.get(NetworkSettings.BIND));
        loop.execute(() -> {
            loop.setRound(engine::runRound);
            engine.upkeep.start();
        });
        loop.terminationFuture().addListener(ended -> stopRequested.complete(false));
        int httpPort = config.get(NetworkSettings.HTTP_PORT);
        if (httpPort != 0) {
            http = new HttpEndpoints(this);
            http.open(addresses, httpPort);
            log.notice("Serving /livez, /readyz and /metrics on port " + httpPort);
        }
        listeners.open(addresses, file(config, NetworkSettings.UNIXSOCKET));
        writePidFile();
        listening = true;
        if (isLocalOnly()) {
            log.notice("There is no password, so protected mode serves only clients on loopback");
        }
        log.notice("Ready to accept connections");
    }

    void requestStop() {
        engine.interlude.requestStop();
        stopRequested.complete(true);
    }

    /** Serves until asked to stop, then stops. Returns false if something went wrong. */
    boolean serve() throws IOException {
        boolean sound = stopRequested.join();
        listening = false;
        if (sound) {
            listeners.close();
            sound = CompletableFuture.supplyAsync(this::stopEngine, loop::executeBetweenCommands)
                    .join();
            listeners.stopIoThreads();
        } else {
            log.warning("The data thread has ended unexpectedly");
        }
        if (tls != null) {
            tls.close();
        }
        if (http != null) {
            http.close();
        }
        if (pidFile != null) {
            Files.deleteIfExists(pidFile);
        }
        log.notice("Stopped");
        return sound;
    }

    @Override
    public boolean isLive() {
        return !loop.isShuttingDown();
    }

    @Override
    public boolean isReady() {
        return listening && isLive();
    }

    @Override
    public boolean isLocalOnly() {
        return engine.access.isLocalOnly();
    }

    @Override
    public Future<Map<String, String>> info() {
        return loop.submit(() -> {
            engine.clock.tick();
            return engine.info.collect(EnumSet.allOf(InfoSection.class)).values();
        });
    }

    /** Freeing key by key takes long and gains nothing, except when the checking allocator is there to count. */
    private boolean stopEngine() {
        loop.setRound(() -> false);
        engine.upkeep.stop();
        if (!Memory.CHECKED) {
            engine.clients.closeAll();
            return true;
        }
        try {
            engine.close();
            return engine.dispatcher.internalErrors() == 0;
        } catch (IllegalStateException e) {
            log.warning("The memory check has failed", e);
            return false;
        }
    }

    /** As in Redis, a file that cannot be written does not stop the start: stock settings name one under /run. */
    private void writePidFile() {
        Path path = file(config, GeneralSettings.PIDFILE);
        try {
            if (path != null) {
                pidFile = Files.writeString(path, ProcessHandle.current().pid() + "\n");
            }
        } catch (IOException e) {
            log.warning("Cannot write the pidfile: " + e);
        }
    }
}
