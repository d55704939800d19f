package dev.cinnabar.tls;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.GeneralSettings;
import dev.cinnabar.config.Setting;
import dev.cinnabar.config.TlsSettings;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** The settings and the contents of their files at one moment. Equal ones make equal contexts. */
record Material(Map<Setting<?>, Object> settings, PemFile certificate, PemFile key, List<PemFile> authorities) {
    static final List<Setting<?>> SETTINGS = List.of(
            TlsSettings.TLS_CERT_FILE,
            TlsSettings.TLS_KEY_FILE,
            TlsSettings.TLS_KEY_FILE_PASS,
            TlsSettings.TLS_CA_CERT_FILE,
            TlsSettings.TLS_CA_CERT_DIR,
            TlsSettings.TLS_AUTH_CLIENTS,
            TlsSettings.TLS_PROTOCOLS,
            TlsSettings.TLS_CIPHERS,
            TlsSettings.TLS_CIPHERSUITES,
            TlsSettings.TLS_PREFER_SERVER_CIPHERS,
            TlsSettings.TLS_SESSION_CACHE_SIZE,
            TlsSettings.TLS_SESSION_CACHE_TIMEOUT);

    private static final int MAX_FOLDER_BYTES = 1 << 20;

    /** Cached sessions lie on the heap: a sixteenth of it, at a few kilobytes each. */
    private static final long MAX_SESSIONS = Runtime.getRuntime().maxMemory() / 16 / 8192;

    /** Reads the files, through whatever links lead to them now. */
    static Material read(Config config) {
        Map<Setting<?>, Object> settings = new HashMap<>();
        SETTINGS.forEach(setting -> settings.put(setting, config.get(setting)));
        List<PemFile> authorities = new ArrayList<>();
        if (!config.get(TlsSettings.TLS_CA_CERT_FILE).isEmpty()) {
            authorities.add(read(config, TlsSettings.TLS_CA_CERT_FILE));
        }
        if (!config.get(TlsSettings.TLS_CA_CERT_DIR).isEmpty()) {
            authorities.addAll(readFolder(path(config, TlsSettings.TLS_CA_CERT_DIR)));
        }
        return new Material(
                settings,
                read(config, TlsSettings.TLS_CERT_FILE),
                read(config, TlsSettings.TLS_KEY_FILE),
                List.copyOf(authorities));
    }

    X509Certificate leaf() {
        return certificate.certificates().getFirst();
    }

    SslContext toContext() {
        List<X509Certificate> chain = certificate.certificates();
        PrivateKey privateKey = PrivateKeys.read(
                key, text(TlsSettings.TLS_KEY_FILE_PASS), chain.getFirst().getPublicKey());
        try {
            List<String> enabled =
                    List.of(SSLContext.getDefault().getDefaultSSLParameters().getCipherSuites());
            long sessions = Long.parseLong(text(TlsSettings.TLS_SESSION_CACHE_SIZE));
            SslContextBuilder builder = SslContextBuilder.forServer(privateKey, chain)
                    .sslProvider(SslProvider.JDK)
                    .protocols(Algorithms.protocols(text(TlsSettings.TLS_PROTOCOLS)))
                    .ciphers(Algorithms.ciphers(
                            text(TlsSettings.TLS_CIPHERSUITES), text(TlsSettings.TLS_CIPHERS), enabled))
                    .sessionCacheSize(sessions == 0 ? MAX_SESSIONS : Math.min(sessions, MAX_SESSIONS))
                    .sessionTimeout(Long.parseLong(text(TlsSettings.TLS_SESSION_CACHE_TIMEOUT)));
            trustClients(builder);
            return builder.build();
        } catch (IOException | GeneralSecurityException e) {
            throw certificate.error("cannot use it: " + Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    boolean prefersServerCiphers() {
        return Boolean.parseBoolean(text(TlsSettings.TLS_PREFER_SERVER_CIPHERS));
    }

    /** Leaves out the passphrase. */
    @Override
    public String toString() {
        return certificate.toString();
    }

    private void trustClients(SslContextBuilder builder) {
        String mode = text(TlsSettings.TLS_AUTH_CLIENTS);
        if (mode.equals("no")) {
            return;
        }
        if (authorities.isEmpty()) {
            throw new ConfigException("tls-auth-clients is '" + mode
                    + "', so tls-ca-cert-file or tls-ca-cert-dir must hold the authorities to trust");
        }
        builder.clientAuth(mode.equals("yes") ? ClientAuth.REQUIRE : ClientAuth.OPTIONAL)
                .trustManager(authorities.stream()
                        .flatMap(file -> file.certificates().stream())
                        .distinct()
                        .toList());
    }

    private String text(Setting<?> setting) {
        return String.valueOf(settings.get(setting));
    }

    private static PemFile read(Config config, Setting<String> setting) {
        if (config.get(setting).isEmpty()) {
            throw new ConfigException("tls-port needs " + setting.name());
        }
        return PemFile.read(setting, path(config, setting));
    }

    private static Path path(Config config, Setting<String> setting) {
        return Path.of(config.get(GeneralSettings.DIR)).resolve(config.get(setting));
    }

    private static List<PemFile> readFolder(Path folder) {
        PemFile whole = new PemFile(TlsSettings.TLS_CA_CERT_DIR.name(), folder, "");
        List<PemFile> files = new ArrayList<>();
        long bytes = 0;
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path path : entries.filter(Files::isRegularFile)
                    .sorted(Comparator.naturalOrder())
                    .toList()) {
                PemFile file = PemFile.read(TlsSettings.TLS_CA_CERT_DIR, path);
                if (file.hasCertificates()) {
                    files.add(file);
                    bytes += file.text().length();
                }
                if (bytes > MAX_FOLDER_BYTES) {
                    throw whole.error("its certificates are larger than 1 MiB together");
                }
            }
        } catch (IOException e) {
            throw whole.error(e);
        }
        return files;
    }
}
