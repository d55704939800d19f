package dev.cinnabar.lua;

import java.util.Random;

/** Seeded random cases. */
final class Generator {
    private final Random random;

    Generator(long seed) {
        random = new Random(seed);
    }

    String expression() {
        return "local a, b, s, t, n, up = 3, -0.5, '10', {x = 2, 7}, nil, 4 local function f(...) up = up return ..."
                + " end "
                + pick(
                                "return E",
                                "a = E return a",
                                "if E then return 1 else return 2 end",
                                "t.x, b = E return t.x, b",
                                "return {E}",
                                "up = E return up")
                        .replace("E", expression(1 + random.nextInt(4)));
    }

    private String expression(int depth) {
        if (depth == 0) {
            return pick(
                    "a", "b", "s", "up", "t.x", "t[1]", "1", "2", "7.25", "a", "b", "'3'", "n", "true", "false", "'x'");
        }
        return switch (random.nextInt(10)) {
            case 0 -> pick("not ", "- ", "not ", "#") + expression(depth - 1);
            case 1, 2 -> "(" + expression(depth - 1) + ")";
            case 3 -> "f(" + expression(depth - 1) + pick(")", ", 5)");
            case 4, 5, 6 ->
                expression(depth - 1) + pick(" and ", " or ", " and ", " or ", " == ", " ~= ") + expression(depth - 1);
            default ->
                expression(depth - 1)
                        + pick(" + ", " - ", " * ", " / ", " % ", " ^ ", " + ", " < ", " <= ", " > ", " >= ")
                        + expression(depth - 1);
        };
    }

    String pattern() {
        StringBuilder pattern = new StringBuilder(pick("", "", "", "^"));
        for (int i = random.nextInt(4); i >= 0; i--) {
            String item = pick(
                            "a", "b", ".", "%a", "%d", "%s", "%W", "%p", "%u", "%x", "[ab]", "[^a]", "[a-c1]", "[%d-]",
                            "[]]", "%(")
                    + pick("", "", "*", "+", "-", "?");
            pattern.append(
                    switch (random.nextInt(8)) {
                        case 0, 1 -> "(" + item + ")";
                        case 2 -> pick("()", "%1", "%b()", "%f[%w]", "(", ")", "[", "%", "$", "^");
                        default -> item;
                    });
        }
        StringBuilder subject = new StringBuilder();
        for (int i = random.nextInt(12); i > 0; i--) {
            subject.append(pick("a", "a", "b", "c", "1", " ", "(", ")", "-", "Z", "]"));
        }
        return "local s, p = '" + subject + "', '" + pattern + pick("", "", "", "$") + "' "
                + pick(
                        "return s:find(p)",
                        "return s:match(p)",
                        "return s:find(p, -4)",
                        "return s:gsub(p, '<%1%0>')",
                        "return s:gsub(p, function(a, b) return b or a end, 2)",
                        "local out = {} for a, b in s:gmatch(p) do out[#out + 1] = {a, b} end return out");
    }

    String format() {
        String conversion = pick("d", "i", "u", "o", "x", "X", "e", "E", "f", "g", "G", "s");
        String number =
                "diuoxX".contains(conversion) ? Long.toString(random.nextLong() >> (1 + random.nextInt(63))) : number();
        return "local n = " + number + " return n, string.format('%"
                + pick("", "", "-", "+", " ", "#", "0", "+0", "#0", "-#") + pick("", "", "1", "8", "25")
                + pick("", "", ".", ".1", ".3", ".14", ".17", ".40") + conversion + "', n)";
    }

    private String number() {
        double anyBits = Double.longBitsToDouble(random.nextLong());
        return switch (random.nextInt(5)) {
            case 0 -> Double.isFinite(anyBits) ? Double.toString(anyBits) : "1/0";
            case 1 -> Double.toString(random.nextInt(4000) / 16.0);
            case 2 -> pick("0", "1/0", "-1/0", "1e14", "1e15", "0.0001", "0.00001");
            default -> Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(24) - 7));
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
