package dev.cinnabar.tls;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.TlsSettings;
import dev.cinnabar.log.Log;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;

/**
 * The context with which new connections are encrypted. A thread of its own reads the files again and again and compares
 * their contents, which notices every way of replacing one, Kubernetes's swap of a link included. Whatever is wrong with
 * new contents, the old context stays.
 */
public final class Tls implements AutoCloseable {
    private record Loaded(Material material, SslContext context) {}

    private final Config config;
    private final Log log;
    private final AtomicReference<Loaded> current;
    private final Thread reloader =
            Thread.ofPlatform().name("cinnabar-tls").daemon().unstarted(this::watchFiles);
    private String lastComplaint = "";

    /**
     * Reads the files and starts to watch them and the settings.
     *
     * @throws ConfigException if they are of no use
     */
    public Tls(Config config, Log log) {
        this.config = config;
        this.log = log;
        // Both bound what a peer can make the JDK do before it is known: the heap for a message, and work.
        System.setProperty("jdk.tls.maxHandshakeMessageSize", "16384");
        System.setProperty("jdk.tls.rejectClientInitiatedRenegotiation", "true");
        Material material = Material.read(config);
        current = new AtomicReference<>(new Loaded(material, material.toContext()));
        if (hasExpired(material)) {
            log.warning("The TLS certificate has expired: " + describe(material));
        }
        Material.SETTINGS.forEach(setting -> config.watch(setting, _ -> applySettings()));
        reloader.start();
    }

    /** A handler for one connection. Any thread may ask. */
    public SslHandler newHandler(ByteBufAllocator allocator) {
        Loaded loaded = Objects.requireNonNull(current.get());
        SSLEngine engine = loaded.context.newEngine(allocator);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setUseCipherSuitesOrder(loaded.material.prefersServerCiphers());
        engine.setSSLParameters(parameters);
        return new SslHandler(engine);
    }

    @Override
    public void close() {
        reloader.interrupt();
    }

    /** CONFIG SET must refuse what will not work, so it alone reads the files on its own thread. */
    private void applySettings() {
        Loaded loaded = Objects.requireNonNull(current.get());
        if (!Material.SETTINGS.stream()
                .allMatch(setting ->
                        config.get(setting).equals(loaded.material.settings().get(setting)))) {
            current.set(replacement(loaded, Material.read(config)));
        }
    }

    private void watchFiles() {
        try {
            for (long seconds = 1; ; seconds++) {
                Thread.sleep(Duration.ofSeconds(1));
                if (seconds % Math.max(1, config.get(TlsSettings.TLS_AUTO_RELOAD_INTERVAL)) == 0) {
                    reload();
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void reload() {
        Loaded loaded = Objects.requireNonNull(current.get());
        try {
            Material material = Material.read(config);
            // Settings that differ belong to a CONFIG SET in progress, which may yet be refused.
            if (material.settings().equals(loaded.material.settings())
                    && !material.equals(loaded.material)
                    && current.compareAndSet(loaded, replacement(loaded, material))) {
                log.notice("Reloaded the TLS files: " + describe(material));
            }
            lastComplaint = "";
        } catch (RuntimeException e) {
            String complaint = e instanceof ConfigException ? String.valueOf(e.getMessage()) : e.toString();
            if (!complaint.equals(lastComplaint)) {
                log.warning("Keeping the old TLS certificate: " + complaint);
            }
            lastComplaint = complaint;
        }
    }

    private static Loaded replacement(Loaded old, Material material) {
        if (hasExpired(material) && !material.leaf().equals(old.material.leaf())) {
            throw material.certificate().error("the certificate has expired");
        }
        return new Loaded(material, material.toContext());
    }

    private static boolean hasExpired(Material material) {
        return material.leaf().getNotAfter().toInstant().isBefore(Instant.now());
    }

    private static String describe(Material material) {
        X509Certificate leaf = material.leaf();
        return "serial " + leaf.getSerialNumber().toString(16) + ", valid until "
                + leaf.getNotAfter().toInstant();
    }
}
