package dev.cinnabar.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.Reply;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.SslOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;

/** One server, whose files lie behind a link as those of a Kubernetes Secret do. */
class TlsIT {
    private static final int PORT = ServerProcess.freePort();

    @TempDir
    static Path folder;

    private static Credential authority;
    private static Credential identity;
    private static ServerProcess server;

    @BeforeAll
    static void start() throws Exception {
        authority = Credential.authority();
        identity = authority.issue("RSA");
        mount(identity.certificatePem(), Credential.pem(identity.keys().getPrivate()));
        for (String name : List.of("tls.crt", "tls.key", "ca.crt")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of("..data", name));
        }
        server = ServerProcess.cinnabar(arguments("tls.key"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void restoreSettings() {
        assertThat(set("tls-auth-clients", "no", "tls-protocols", "", "tls-ciphers", "", "tls-ciphersuites", ""))
                .isEqualTo(Reply.ok());
    }

    @Test
    @SuppressWarnings("deprecation")
    void stockClientsConnect() throws Exception {
        var settings = DefaultJedisClientConfig.builder()
                .ssl(true)
                .timeoutMillis(60_000)
                .sslSocketFactory(authority.client().getSocketFactory());
        try (var jedis = new Jedis(new HostAndPort("127.0.0.1", PORT), settings.build())) {
            assertThat(jedis.set("greeting", "hello")).isEqualTo("OK");
        }
        try (var lettuce = RedisClient.create("rediss://127.0.0.1:" + PORT)) {
            var trust =
                    SslOptions.builder().trustManager(folder.resolve("ca.crt").toFile());
            lettuce.setOptions(ClientOptions.builder().sslOptions(trust.build()).build());
            assertThat(lettuce.connect().sync().get("greeting")).isEqualTo("hello");
        }
        Process cli = new ProcessBuilder(
                        Locations.oracles().resolve("redis-cli").toString(),
                        "--tls",
                        "--cacert",
                        file("ca.crt"),
                        "-p",
                        Integer.toString(PORT),
                        "GET",
                        "greeting")
                .redirectErrorStream(true)
                .start();
        assertThat(cli.getInputStream()).hasContent("hello");
    }

    @Test
    void largeValuesCrossBothWaysAndTheLastReplyArrives() throws Exception {
        byte[] value = new byte[3 << 20];
        new Random(1).nextBytes(value);
        try (var client = connect(authority.client())) {
            client.send("SET", "large", value);
            client.send("GETDEL", "large");
            client.send("QUIT");
            assertThat(client.read()).isEqualTo(Reply.ok());
            assertThat(client.read().bytes()).isEqualTo(value);
            assertThat(client.read()).isEqualTo(Reply.ok());
            assertThat(client.wasClosedByServer()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"yes,false,true,false", "optional,true,true,false", "no,true,true,true"})
    void clientCertificatesAreCheckedAsSet(String mode, boolean anonymous, boolean known, boolean foreign)
            throws Exception {
        set("tls-auth-clients", mode);
        assertThat(isServed(authority.client())).isEqualTo(anonymous);
        assertThat(isServed(authority.client(authority.issue("EC")))).isEqualTo(known);
        assertThat(isServed(authority.client(Credential.authority().issue("EC"))))
                .isEqualTo(foreign);
    }

    @Test
    void protocolsAndCiphersTakeOpenSslNames() throws Exception {
        set("tls-ciphersuites", "TLS_CHACHA20_POLY1305_SHA256");
        assertThat(handshake().getCipherSuite()).isEqualTo("TLS_CHACHA20_POLY1305_SHA256");
        set("tls-protocols", "TLSv1.2", "tls-ciphers", "ECDHE-RSA-AES128-GCM-SHA256:!aNULL");
        assertThat(handshake().getCipherSuite()).isEqualTo("TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256");
        assertThat(set("tls-ciphers", "RC4-MD5").error()).contains("'RC4-MD5' is not the name of a cipher");
        assertThat(set("tls-protocols", "TLSv1.1").error()).contains("'TLSv1.1' is not offered");
        assertThat(set("tls-cert-file", file("absent")).error()).contains("no such file");
        assertThat(handshake().getProtocol()).isEqualTo("TLSv1.2");
    }

    @Test
    void theServersOrderOfCiphersCountsOnlyIfPreferred() throws Exception {
        set("tls-ciphersuites", "TLS_CHACHA20_POLY1305_SHA256:TLS_AES_256_GCM_SHA384");
        assertThat(handshake().getCipherSuite()).isEqualTo("TLS_AES_256_GCM_SHA384");
        set("tls-prefer-server-ciphers", "yes");
        assertThat(handshake().getCipherSuite()).isEqualTo("TLS_CHACHA20_POLY1305_SHA256");
    }

    @Test
    void authoritiesMayComeFromAFolder(@TempDir Path authorities) throws Exception {
        Credential other = Credential.authority();
        Files.writeString(authorities.resolve("other.pem"), other.certificatePem());
        Files.writeString(authorities.resolve("README"), "Not a certificate.");
        set("tls-auth-clients", "yes", "tls-ca-cert-dir", authorities.toString());
        try {
            assertThat(isServed(authority.client(other.issue("EC")))).isTrue();
        } finally {
            set("tls-ca-cert-dir", "");
        }
        assertThat(isServed(authority.client(other.issue("EC")))).isFalse();
    }

    @Test
    void newFilesAreTakenUnlessTheyAreBad() throws Exception {
        try (var early = connect(authority.client())) {
            assertThat(early.call("PING").text()).isEqualTo("PONG");
            Credential next = authority.issue("RSA");
            Credential expired = authority.issue("EC", Duration.ofDays(-1));
            mount(next.certificatePem(), identity.keyPem());
            await().until(() -> server.log().contains("does not belong to the certificate"));
            mount(expired.certificatePem(), expired.keyPem());
            await().until(() -> server.log().contains("tls.crt: the certificate has expired"));
            assertThat(served()).isEqualTo(identity.certificate());

            mount(next.certificatePem(), next.keyPem());
            await().until(() -> served().equals(next.certificate()));
            assertThat(early.call("PING").text()).isEqualTo("PONG");
        }
    }

    @Test
    void aClientWithoutTlsIsClosedAndWhatItSentIsNotLogged() {
        set("loglevel", "verbose");
        try (var plain = new RespClient(PORT)) {
            plain.send("AUTH", "sesame");
            assertThat(new String(plain.readRaw(1000), ISO_8859_1)).doesNotContain("ERR");
        }
        await().until(() -> server.log().contains("does not speak TLS"));
        assertThat(server.log()).doesNotContain("sesame", HexFormat.of().formatHex("sesame".getBytes(UTF_8)));
    }

    @Test
    void aBadFileStopsTheStart() {
        ServerProcess.Exit exit = ServerProcess.cinnabarFailing(arguments("ca.crt"));
        assertThat(exit.code()).isOne();
        assertThat(exit.output()).contains("tls-key-file " + file("ca.crt") + ": it holds no private key");
    }

    private static String[] arguments(String keyFile) {
        return new String[] {
            "--tls-port", Integer.toString(PORT),
            "--tls-cert-file", file("tls.crt"),
            "--tls-key-file", file(keyFile),
            "--tls-ca-cert-file", file("ca.crt")
        };
    }

    private static void mount(String certificate, String key) throws IOException {
        Path version = Files.createTempDirectory(folder, "..version");
        Files.writeString(version.resolve("tls.crt"), certificate);
        Files.writeString(version.resolve("tls.key"), key);
        Files.writeString(version.resolve("ca.crt"), authority.certificatePem());
        Path link = Files.createSymbolicLink(folder.resolve("..data_tmp"), version.getFileName());
        Files.move(link, folder.resolve("..data"), StandardCopyOption.ATOMIC_MOVE);
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }

    private static Reply set(String... namesAndValues) {
        try (var admin = server.connect()) {
            return admin.call(Stream.concat(Stream.of("CONFIG", "SET"), Stream.of(namesAndValues))
                    .toArray());
        }
    }

    private static RespClient connect(SSLContext context) {
        return new RespClient(context.getSocketFactory(), PORT);
    }

    private static boolean isServed(SSLContext context) {
        try (var client = connect(context)) {
            return client.call("PING").text().equals("PONG");
        } catch (UncheckedIOException refused) {
            return false;
        }
    }

    private static SSLSession handshake() throws Exception {
        try (var socket = (SSLSocket)
                authority.client().getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), PORT)) {
            socket.startHandshake();
            return socket.getSession();
        }
    }

    private static Certificate served() throws Exception {
        return handshake().getPeerCertificates()[0];
    }
}
