package dev.cinnabar.operator.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks values, and spells them as CONFIG GET does so that comparing text is enough to read them back. A value passes
 * only by a grammar that is known here: free text is never handed on.
 */
final class Values {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,18}");
    private static final Pattern BYTES = Pattern.compile("([0-9]{1,19})([kmg]?)(b?)");
    private static final Pattern PERCENTILE = Pattern.compile("100(\\.0{1,6})?|[0-9]{1,2}(\\.[0-9]{1,6})?");
    private static final String ANY_SIZE = "0.." + Long.MAX_VALUE;
    private static final String EVENT_CLASSES = "g$lshzxetd";
    private static final String EVENT_LETTERS = EVENT_CLASSES + "nKEm";
    private static final String BUFFER_LIMIT_FORM =
            "must be groups of CLASS HARD-BYTES SOFT-BYTES SECONDS, where CLASS is normal, replica or pubsub";

    private Values() {}

    static String canonical(Setting setting, String text) throws BadValueException {
        String lowerCase = text.toLowerCase(Locale.ROOT);
        return switch (setting.kind()) {
            case BOOL, ENUM -> choice(setting.accepted(), text);
            case INTEGER -> within(setting.accepted(), integer(text, "must be a whole number"));
            case MEMORY -> within(setting.accepted(), bytes(lowerCase, "must be a size such as 1048576 or 64mb"));
            case TEXT, OTHER ->
                switch (setting.name()) {
                    case "client-output-buffer-limit" -> bufferLimits(setting.defaultValue() + " " + lowerCase);
                    case "latency-tracking-info-percentiles" -> percentiles(text);
                    case "maxmemory-clients" -> bytesOrPercent(lowerCase);
                    case "notify-keyspace-events" -> keyspaceEvents(text);
                    default -> onlyDefault(setting, text);
                };
        };
    }

    private static String choice(String accepted, String text) throws BadValueException {
        return Stream.of(accepted.split("\\|", -1))
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadValueException("must be one of " + accepted.replace("|", ", ")));
    }

    private static BigInteger integer(String text, String complaint) throws BadValueException {
        if (!INTEGER.matcher(text).matches()) {
            throw new BadValueException(complaint);
        }
        return new BigInteger(text);
    }

    /** As in redis.conf, {@code 1k} is 1000 and {@code 1kb} is 1024. */
    private static BigInteger bytes(String text, String complaint) throws BadValueException {
        Matcher size = BYTES.matcher(text);
        if (!size.matches()) {
            throw new BadValueException(complaint);
        }
        int power = List.of("", "k", "m", "g").indexOf(size.group(2));
        BigInteger base = BigInteger.valueOf(size.group(3).isEmpty() ? 1000 : 1024);
        return new BigInteger(size.group(1)).multiply(base.pow(power));
    }

    private static String within(String range, BigInteger value) throws BadValueException {
        String[] ends = range.split("\\.\\.", -1);
        if (value.compareTo(new BigInteger(ends[0])) < 0 || value.compareTo(new BigInteger(ends[1])) > 0) {
            throw new BadValueException("must be between " + ends[0] + " and " + ends[1]);
        }
        return value.toString();
    }

    private static String bytesOrPercent(String text) throws BadValueException {
        String form = "must be a size such as 64mb, or a share such as 10%";
        if (!text.endsWith("%")) {
            return within(ANY_SIZE, bytes(text, form));
        }
        String percent = within("0..100", integer(text.substring(0, text.length() - 1), form));
        return percent.equals("0") ? percent : percent + "%";
    }

    private static String percentiles(String text) throws BadValueException {
        List<String> percentiles = new ArrayList<>();
        for (String word : text.isEmpty() ? new String[0] : text.split(" +", -1)) {
            if (!PERCENTILE.matcher(word).matches()) {
                throw new BadValueException("must be numbers from 0 to 100, separated by spaces");
            }
            percentiles.add(new BigDecimal(word).stripTrailingZeros().toPlainString());
        }
        return String.join(" ", percentiles);
    }

    /** A later group replaces an earlier one of its class, so the defaults can stand in front of the user's. */
    private static String bufferLimits(String text) throws BadValueException {
        String[] words = text.strip().split(" +", -1);
        if (words.length % 4 != 0) {
            throw new BadValueException(BUFFER_LIMIT_FORM);
        }
        Map<String, String> groups = new LinkedHashMap<>();
        for (int i = 0; i < words.length; i += 4) {
            String clientClass = switch (words[i]) {
                case "normal", "slave", "pubsub" -> words[i];
                case "replica" -> "slave";
                default -> throw new BadValueException(BUFFER_LIMIT_FORM);
            };
            groups.put(
                    clientClass,
                    String.join(
                            " ",
                            clientClass,
                            within(ANY_SIZE, bytes(words[i + 1], BUFFER_LIMIT_FORM)),
                            within(ANY_SIZE, bytes(words[i + 2], BUFFER_LIMIT_FORM)),
                            within("0.." + Integer.MAX_VALUE, integer(words[i + 3], BUFFER_LIMIT_FORM))));
        }
        return String.join(" ", groups.values());
    }

    private static String keyspaceEvents(String text) throws BadValueException {
        String letters = text.replace("A", EVENT_CLASSES);
        if (!letters.chars().allMatch(letter -> EVENT_LETTERS.indexOf(letter) >= 0)) {
            throw new BadValueException("must consist of the letters A" + EVENT_LETTERS);
        }
        return EVENT_LETTERS
                .chars()
                .filter(letter -> letters.indexOf(letter) >= 0)
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replace(EVENT_CLASSES, "A");
    }

    private static String onlyDefault(Setting setting, String text) throws BadValueException {
        if (!text.equals(setting.defaultValue())) {
            throw new BadValueException("cannot be changed in a Cache");
        }
        return text;
    }
}
