package dev.cinnabar.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;

/** The seeded source of every choice in a run, and of the arguments that all families share. */
final class Dice {
    private static final String[] ODD_KEYS = {
        "",
        " ",
        "K1",
        "\0",
        "k\0z",
        "a\r\nb",
        "\u00ff\u0080",
        "k*",
        "k[1]",
        "k\\",
        "{tag}k",
        "12",
        "k".repeat(300),
        "K".repeat(70_000)
    };

    private final Random random;
    private final Deadlines deadlines;

    Dice(long seed) {
        random = new Random(seed);
        deadlines = new Deadlines(this);
    }

    Deadlines deadlines() {
        return deadlines;
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Between {@code least} and {@code most} draws, flattened into words. */
    List<String> several(int least, int most, Supplier<?> draw) {
        var draws = new ArrayList<Object>();
        for (int left = between(least, most); left > 0; left--) {
            draws.add(draw.get());
        }
        return Command.flatten(draws);
    }

    /** Mostly one of a few hot keys; else one of enough others to resize the table, or an awkward one. */
    String key() {
        if (oneIn(10)) {
            return pick(ODD_KEYS);
        }
        return oneIn(6) ? "cold:" + between(0, 499) : "k" + between(0, 11);
    }

    /** A key that mostly only one family writes, so that its values get to grow in a mixed run. */
    String key(String prefix) {
        return oneIn(4) ? key() : prefix + ":" + between(0, 4);
    }

    /** One of the keywords in some letter case, or now and then a word that no command knows. */
    String option(String... keywords) {
        return oneIn(30) ? pick("bogus", "") : anyCase(pick(keywords));
    }

    String anyCase(String word) {
        if (!oneIn(3)) {
            return word;
        }
        var mixed = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            String letter = word.substring(i, i + 1);
            mixed.append(oneIn(2) ? letter.toLowerCase(Locale.ROOT) : letter.toUpperCase(Locale.ROOT));
        }
        return mixed.toString();
    }

    /** A number, text or binary string of up to 100 KB. */
    String value() {
        return switch (between(0, 9)) {
            case 0, 1, 2 -> integer();
            case 3 -> decimal();
            case 4 -> pick("", "", "\0", "\r\n", "$-1\r\n", " ");
            case 5, 6 -> text("abcdef", 12);
            case 7 -> binary(between(0, 300));
            case 8 -> binary((1 << between(3, 8)) + between(-2, 2));
            default -> binary(oneIn(5) ? between(0, 100 * 1024) : between(0, 5000));
        };
    }

    String text(String alphabet, int longest) {
        return String.join("", several(0, longest, () -> alphabet.charAt(random.nextInt(alphabet.length()))));
    }

    String binary(int length) {
        var bytes = new byte[length];
        random.nextBytes(bytes);
        return new String(bytes, ISO_8859_1);
    }

    /** Mostly a small integer; else one at the edge of some width, or something that only looks like one. */
    String integer() {
        return switch (between(0, 9)) {
            case 0 -> notAnInteger();
            case 1 -> Long.toString((oneIn(2) ? 1L : -1L) * (1L << pick(List.of(7, 8, 15, 16))) + between(-1, 1));
            case 2 -> Long.toString((oneIn(2) ? 1L : -1L) * (1L << pick(List.of(31, 32, 53, 63))) + between(-1, 1));
            default -> Integer.toString(between(-12, 20));
        };
    }

    String notAnInteger() {
        return pick(
                "",
                "x",
                "-",
                "1.5",
                "1e3",
                " 1",
                "1 ",
                "+1",
                "01",
                "-0",
                "0x10",
                "1\0",
                "9223372036854775808",
                "-9223372036854775809",
                "18446744073709551617");
    }

    String decimal() {
        return switch (between(0, 7)) {
            case 0 -> pick("inf", "-inf", "+Infinity", "nan", "", ".", "1e", "1.5x", "1.5f", " 1.5", "1.5 ", "1,5");
            case 1 -> pick("-0.0", ".5", "5.", "+2.5", "5.0e3", "1E-5", "1e17", "1e-20", "1e308", "1e5000", "0x1p4");
            case 2 -> integer();
            default -> between(-200, 200) + "." + between(0, 999);
        };
    }

    /** A glob over the names that {@link #key} gives, malformed ones included. */
    String pattern() {
        return oneIn(3)
                ? text("k1*?[]^-\\:c", 5)
                : pick("*", "k*", "k?", "*1", "k[0-4]", "k[^1]", "k[9-5]", "k\\*", "k\\[1\\]", "cold:*7*", "k1", "");
    }
}
