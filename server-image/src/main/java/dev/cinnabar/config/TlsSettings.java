package dev.cinnabar.config;

import static dev.cinnabar.config.ValueTypes.bool;
import static dev.cinnabar.config.ValueTypes.choice;
import static dev.cinnabar.config.ValueTypes.fileName;
import static dev.cinnabar.config.ValueTypes.integer;
import static dev.cinnabar.config.ValueTypes.text;

/** Encrypted connections. */
public final class TlsSettings {
    static final Topic TOPIC = new Topic("TLS");

    public static final Setting<Integer> TLS_PORT =
            TOPIC.add("tls-port", ValueTypes.port(), "0").restart().full("TLS port for clients; 0 means none.");

    public static final Setting<Boolean> TLS_REPLICATION =
            TOPIC.add("tls-replication", bool(), "no").defaultOnly("Uses TLS towards the primary.");

    public static final Setting<Boolean> TLS_CLUSTER =
            TOPIC.add("tls-cluster", bool(), "no").defaultOnly("Uses TLS on the cluster bus.");

    public static final Setting<String> TLS_CERT_FILE =
            TOPIC.add("tls-cert-file", fileName(), "").full("The server's certificate.");

    public static final Setting<String> TLS_KEY_FILE =
            TOPIC.add("tls-key-file", fileName(), "").full("The server's private key.");

    public static final Setting<String> TLS_KEY_FILE_PASS =
            TOPIC.add("tls-key-file-pass", text(), "").sensitive().full("Passphrase of the server's key.");

    public static final Setting<String> TLS_CLIENT_CERT_FILE =
            TOPIC.add("tls-client-cert-file", fileName(), "").dormant("Certificate for outgoing connections.");

    public static final Setting<String> TLS_CLIENT_KEY_FILE =
            TOPIC.add("tls-client-key-file", fileName(), "").dormant("Private key for outgoing connections.");

    public static final Setting<String> TLS_CLIENT_KEY_FILE_PASS = TOPIC.add("tls-client-key-file-pass", text(), "")
            .sensitive()
            .dormant("Passphrase of the key for outgoing connections.");

    public static final Setting<String> TLS_CA_CERT_FILE =
            TOPIC.add("tls-ca-cert-file", fileName(), "").full("File of trusted authorities.");

    public static final Setting<String> TLS_CA_CERT_DIR =
            TOPIC.add("tls-ca-cert-dir", fileName(), "").full("Folder of trusted authorities.");

    public static final Setting<String> TLS_DH_PARAMS_FILE = TOPIC.add("tls-dh-params-file", fileName(), "")
            .noMeaning("The JDK chooses standard Diffie-Hellman groups.");

    public static final Setting<String> TLS_AUTH_CLIENTS = TOPIC.add(
                    "tls-auth-clients", choice("no", "yes", "optional"), "yes")
            .full("Whether clients must show a certificate.");

    public static final Setting<String> TLS_AUTH_CLIENTS_USER = TOPIC.add(
                    "tls-auth-clients-user", choice("CN", "URI", "off"), "off")
            .defaultOnly("Field of a client's certificate that names its user.");

    public static final Setting<String> TLS_PROTOCOLS =
            TOPIC.add("tls-protocols", text(), "").full("Allowed versions of TLS.");

    public static final Setting<String> TLS_CIPHERS =
            TOPIC.add("tls-ciphers", text(), "").full("Allowed ciphers up to TLS 1.2.");

    public static final Setting<String> TLS_CIPHERSUITES =
            TOPIC.add("tls-ciphersuites", text(), "").full("Allowed cipher suites of TLS 1.3.");

    public static final Setting<Boolean> TLS_PREFER_SERVER_CIPHERS =
            TOPIC.add("tls-prefer-server-ciphers", bool(), "no").full("Chooses a cipher by the server's order.");

    public static final Setting<Boolean> TLS_SESSION_CACHING =
            TOPIC.add("tls-session-caching", bool(), "yes").defaultOnly("Lets clients resume TLS sessions.");

    public static final Setting<Integer> TLS_SESSION_CACHE_SIZE =
            TOPIC.add("tls-session-cache-size", integer(0), "20480").full("TLS sessions kept.");

    public static final Setting<Integer> TLS_SESSION_CACHE_TIMEOUT =
            TOPIC.add("tls-session-cache-timeout", integer(0), "300").full("Seconds that a TLS session is kept.");

    public static final Setting<Integer> TLS_AUTO_RELOAD_INTERVAL = TOPIC.add(
                    "tls-auto-reload-interval", integer(0), "0")
            .full("Seconds between checks for new certificates; 0 means 1.");

    private TlsSettings() {}
}
