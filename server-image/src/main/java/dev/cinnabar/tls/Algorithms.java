package dev.cinnabar.tls;

import dev.cinnabar.config.ConfigException;
import io.netty.handler.ssl.CipherSuiteConverter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads protocols and ciphers under OpenSSL's names, and gives them under the JDK's. */
final class Algorithms {
    private static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");
    private static final Set<String> EVERY_STRONG_CIPHER = Set.of("DEFAULT", "ALL", "HIGH");

    /** Classes that cipher lists often exclude, and that the JDK never offers. */
    private static final Set<String> ABSENT_CIPHERS = Set.of(
            "aNULL", "eNULL", "NULL", "ADH", "AECDH", "MD5", "RC4", "DES", "3DES", "LOW", "MEDIUM", "EXP", "EXPORT",
            "PSK", "SRP");

    private Algorithms() {}

    static List<String> protocols(String setting) {
        List<String> chosen = words(setting)
                .map(word -> PROTOCOLS.stream()
                        .filter(word::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new ConfigException(
                                "tls-protocols: '" + word + "' is not offered; use TLSv1.2, TLSv1.3 or both")))
                .distinct()
                .toList();
        return chosen.isEmpty() ? PROTOCOLS : chosen;
    }

    /** The suites of TLS 1.3 and then the older ciphers, out of those that the JDK enables. */
    static List<String> ciphers(String suites, String olderCiphers, List<String> enabled) {
        Map<Boolean, List<String>> byAge =
                enabled.stream().collect(Collectors.partitioningBy(name -> name.contains("_WITH_")));
        return Stream.concat(
                        choose("tls-ciphersuites", suites, Objects.requireNonNull(byAge.get(false))).stream(),
                        choose("tls-ciphers", olderCiphers, Objects.requireNonNull(byAge.get(true))).stream())
                .toList();
    }

    private static Set<String> choose(String setting, String list, List<String> offered) {
        Set<String> chosen = new LinkedHashSet<>();
        Set<String> banned = new HashSet<>();
        for (String word : words(list.isBlank() ? "DEFAULT" : list).toList()) {
            boolean excludes = word.startsWith("!") || word.startsWith("-");
            String name = excludes ? word.substring(1) : word;
            List<String> named = offered.stream()
                    .filter(cipher -> EVERY_STRONG_CIPHER.contains(name)
                            || name.equals(cipher)
                            || name.equals(CipherSuiteConverter.toOpenSsl(cipher, false)))
                    .toList();
            if (named.isEmpty() && !(excludes && ABSENT_CIPHERS.contains(name))) {
                throw new ConfigException(setting + ": '" + name + "' is not the name of a cipher that is offered");
            }
            if (excludes) {
                named.forEach(word.startsWith("!") ? banned::add : chosen::remove);
            } else {
                chosen.addAll(named);
            }
        }
        chosen.removeAll(banned);
        if (chosen.isEmpty()) {
            throw new ConfigException(setting + ": no cipher is left");
        }
        return chosen;
    }

    private static Stream<String> words(String list) {
        return Arrays.stream(list.split("[:, ]")).filter(word -> !word.isEmpty());
    }
}
