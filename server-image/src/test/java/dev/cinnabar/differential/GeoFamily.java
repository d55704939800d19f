package dev.cinnabar.differential;

import dev.cinnabar.harness.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

final class GeoFamily implements Family {
    /** Where places gather: in a city, on the equator and the prime meridian, on the date line and near a pole. */
    private static final List<double[]> CENTRES =
            List.of(new double[] {13.4, 52.5}, new double[] {0, 0}, new double[] {179.9, -17}, new double[] {-70, 82});

    @Override
    public List<String> commands() {
        return List.of("""
                GEOADD GEOADD GEOPOS GEOHASH GEODIST GEOSEARCH GEOSEARCH GEOSEARCHSTORE GEORADIUS GEORADIUS_RO
                GEORADIUSBYMEMBER GEORADIUSBYMEMBER_RO""".split("\\s"));
    }

    @Override
    public boolean isInRedis70() {
        return false;
    }

    @Override
    public void generate(String command, Dice dice, Script script) {
        String key = dice.oneIn(15) ? dice.pick("missing", "not-places") : "places:" + dice.between(0, 2);
        Supplier<String> member = () -> "p" + dice.between(0, dice.oneIn(2) ? 20 : 300);
        if (key.equals("not-places")) {
            script.addIntact("SET", key, "text");
        }
        switch (command) {
            case "GEOADD" -> {
                if (dice.oneIn(40)) {
                    script.addIntact("DEL", key);
                }
                script.add(
                        command,
                        key.replace("missing", "places:0"),
                        dice.several(0, dice.oneIn(3) ? 2 : 0, () -> dice.option("NX", "XX", "CH")),
                        dice.several(1, dice.oneIn(4) ? 40 : 3, () -> List.of(point(dice), member.get())));
            }
            case "GEOPOS", "GEOHASH" -> script.add(command, key, dice.several(0, 4, member));
            case "GEODIST" ->
                script.add(command, key, member.get(), member.get(), dice.several(0, 1, () -> unit(dice)));
            case "GEOSEARCH" -> script.add(command, key, area(dice, member), options(dice, true));
            case "GEOSEARCHSTORE" -> {
                script.add(
                        command,
                        "found",
                        key,
                        area(dice, member),
                        options(dice, dice.oneIn(9)),
                        dice.several(0, 1, () -> dice.option("STOREDIST")));
                checkStored(script);
            }
            default -> {
                boolean stores = dice.oneIn(command.endsWith("_RO") ? 20 : 3);
                script.add(
                        command,
                        key,
                        command.contains("MEMBER") ? member.get() : point(dice),
                        length(dice),
                        unit(dice),
                        options(dice, !stores || dice.oneIn(9)),
                        stores ? List.of(dice.option("STORE", "STOREDIST"), "found") : List.of());
                checkStored(script);
            }
        }
    }

    /** A stored distance has all its bits, the last of which depend on the maths library. */
    private static void checkStored(Script script) {
        script.addIntact("OBJECT", "ENCODING", "found");
        script.commands()
                .add(Command.of("ZRANGE", "found", 0, -1, "WITHSCORES")
                        .comparedBy((expected, actual, _) -> nearly(expected, actual)));
        script.addIntact("DEL", "found");
    }

    private static boolean nearly(Reply expected, Reply actual) {
        if (expected instanceof Reply.Aggregate) {
            boolean same = expected.elements().size() == actual.elements().size();
            for (int i = 0; same && i < expected.elements().size(); i++) {
                same = nearly(expected.elements().get(i), actual.elements().get(i));
            }
            return same;
        }
        if (expected.equals(actual)
                || !expected.text().contains(".")
                || actual.text().startsWith("p")) {
            return expected.equals(actual);
        }
        return Math.abs(Double.parseDouble(actual.text()) / Double.parseDouble(expected.text()) - 1) < 1e-12;
    }

    private static List<?> area(Dice dice, Supplier<String> member) {
        var words = new ArrayList<Object>();
        for (int left = dice.oneIn(15) ? dice.between(0, 2) : 1; left > 0; left--) {
            words.add(
                    dice.oneIn(2)
                            ? List.of(dice.option("FROMMEMBER"), member.get())
                            : List.of(dice.option("FROMLONLAT"), point(dice)));
        }
        for (int left = dice.oneIn(15) ? dice.between(0, 2) : 1; left > 0; left--) {
            words.add(
                    dice.oneIn(2)
                            ? List.of(dice.option("BYRADIUS"), length(dice))
                            : List.of(dice.option("BYBOX"), length(dice), length(dice)));
            words.add(unit(dice));
        }
        return words;
    }

    private static List<String> options(Dice dice, boolean withExtras) {
        return dice.several(0, 4, () -> switch (dice.between(withExtras ? 0 : 2, 4)) {
            case 0, 1 -> dice.option("WITHDIST", "WITHHASH", "WITHCOORD");
            case 2 -> dice.oneIn(12) ? "ANY" : dice.option("ASC", "DESC");
            default ->
                List.of(
                        dice.option("COUNT"),
                        dice.oneIn(9) ? dice.integer() : dice.between(1, 9),
                        dice.several(0, 1, () -> dice.option("ANY")));
        });
    }

    private static List<String> point(Dice dice) {
        if (dice.oneIn(150)) {
            return List.of(
                    dice.pick("180", "-180", "180.0000001", "x", "inf", "0"),
                    dice.pick("85.05112878", "-85.05112878", "86", "-0"));
        }
        double[] centre = dice.pick(CENTRES);
        double spread = dice.pick(List.of(1e-9, 1e-7, 1e-6, 3e-6, 8e-5));
        double longitude = Math.IEEEremainder(centre[0] + spread * dice.between(-999_999, 999_999), 360);
        double latitude = Math.IEEEremainder(centre[1] + spread * dice.between(-999_999, 999_999), 170);
        return List.of(String.format(Locale.ROOT, "%.8f", longitude), String.format(Locale.ROOT, "%.8f", latitude));
    }

    private static String length(Dice dice) {
        return dice.oneIn(25) ? dice.pick("0", "-1", "x", "inf") : dice.between(1, 99) + "e" + dice.between(-1, 3);
    }

    private static String unit(Dice dice) {
        return dice.option("M", "KM", "KM", "FT", "MI");
    }
}
