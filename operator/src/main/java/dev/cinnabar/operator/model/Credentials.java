package dev.cinnabar.operator.model;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The passwords of a cache's two users, and the rights that go with them. */
public record Credentials(String clientPassword, String operatorPassword) {
    public static final String CLIENT_USER = "default";
    public static final String OPERATOR_USER = "cinnabar-operator";

    private static final int PASSWORD_BYTES = 24;

    /** Everything but administration, plus those such commands that frameworks and tools call to look around. */
    private static final List<String> CLIENT_RIGHTS = List.of(
            "~*",
            "&*",
            "+@all",
            "-@admin",
            "+config|get",
            "+client|list",
            "+client|no-evict",
            "+slowlog",
            "+latency",
            "+monitor",
            "+role",
            "+lastsave");

    private static final List<String> OPERATOR_RIGHTS = List.of("~*", "&*", "+@all");

    /** New passwords in hexadecimal, which needs no quoting in a URI, a shell or YAML. */
    public static Credentials generate(SecureRandom random) {
        return new Credentials(password(random), password(random));
    }

    /** Each user's complete ACL rules, by name. They hold password hashes, never passwords. */
    public SortedMap<String, List<String>> users() {
        return new TreeMap<>(Map.of(
                CLIENT_USER,
                rules(clientPassword, CLIENT_RIGHTS),
                OPERATOR_USER,
                rules(operatorPassword, OPERATOR_RIGHTS)));
    }

    /** The {@link #users()} as lines of a configuration file. */
    public String usersFile() {
        return users().entrySet().stream()
                .map(user -> "user " + user.getKey() + " " + String.join(" ", user.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return "Credentials[hidden]";
    }

    private static List<String> rules(String password, List<String> rights) {
        return Stream.concat(Stream.of("reset", "on", "#" + Json.sha256(password)), rights.stream())
                .toList();
    }

    private static String password(SecureRandom random) {
        byte[] bytes = new byte[PASSWORD_BYTES];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
