package dev.cinnabar.operator.model;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;

/**
 * The two Secrets of a cache. Applications get the binding Secret. The internal one holds the operator's password, the
 * hashes that pods mount, and a copy of the clients' password from which a deleted binding Secret is restored.
 */
public final class Secrets {
    static final String USERS_FILE = "users.conf";

    private static final String PASSWORD = "password";
    private static final String CLIENT_PASSWORD = "client-password";
    private static final String OPERATOR_PASSWORD = "operator-password";

    private Secrets() {}

    /** The passwords that the Secrets hold, with {@code spare} standing in for any that is in neither. */
    public static Credentials credentials(Optional<Secret> internal, Optional<Secret> binding, Credentials spare) {
        return new Credentials(
                value(internal, CLIENT_PASSWORD)
                        .or(() -> value(binding, PASSWORD))
                        .orElse(spare.clientPassword()),
                value(internal, OPERATOR_PASSWORD).orElse(spare.operatorPassword()));
    }

    static Secret internal(ObjectMeta metadata, Credentials credentials) {
        return secret(
                metadata,
                "Opaque",
                Map.of(
                        CLIENT_PASSWORD, credentials.clientPassword(),
                        OPERATOR_PASSWORD, credentials.operatorPassword(),
                        USERS_FILE, credentials.usersFile()));
    }

    static Secret binding(ObjectMeta metadata, String host, Credentials credentials) {
        String password = URLEncoder.encode(credentials.clientPassword(), StandardCharsets.UTF_8)
                .replace("+", "%20");
        return secret(
                metadata,
                "servicebinding.io/redis",
                Map.of(
                        "type",
                        "redis",
                        "provider",
                        "cinnabar",
                        "host",
                        host,
                        "port",
                        Integer.toString(EnginePod.CLIENT_PORT),
                        "username",
                        Credentials.CLIENT_USER,
                        PASSWORD,
                        credentials.clientPassword(),
                        "uri",
                        "redis://" + Credentials.CLIENT_USER + ":" + password + "@" + host + ":"
                                + EnginePod.CLIENT_PORT));
    }

    private static Secret secret(ObjectMeta metadata, String type, Map<String, String> values) {
        SecretBuilder secret = new SecretBuilder().withMetadata(metadata).withType(type);
        values.forEach((key, value) ->
                secret.addToData(key, Base64.getEncoder().encodeToString(value.getBytes(StandardCharsets.UTF_8))));
        return secret.build();
    }

    private static Optional<String> value(Optional<Secret> secret, String key) {
        return secret.map(found -> found.getData().get(key))
                .map(encoded -> new String(Base64.getDecoder().decode(encoded), StandardCharsets.UTF_8))
                .filter(value -> !value.isEmpty());
    }
}
