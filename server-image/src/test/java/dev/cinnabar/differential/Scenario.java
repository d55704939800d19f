package dev.cinnabar.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * All that determines a run. System properties choose the scenarios:
 *
 * <ul>
 *   <li>{@code differential.family}: only this family, such as {@code String}, or {@code Mixed} for all at once
 *   <li>{@code differential.seed}: the first seed, and {@code differential.seeds}: how many
 *   <li>{@code differential.length}: commands in each run
 *   <li>{@code differential.history}: how many earlier commands a failure shows
 * </ul>
 */
record Scenario(String name, List<Family> families, long seed, int protocol, boolean pipelined, int length) {

    static List<Scenario> chosen() {
        var groups = new LinkedHashMap<String, List<Family>>();
        Family.all().forEach(family -> groups.put(family.name(), List.of(family)));
        groups.put("Mixed", Family.all());
        String only = System.getProperty("differential.family");
        if (only != null) {
            if (!groups.containsKey(only)) {
                throw new IllegalArgumentException("differential.family must be one of " + groups.keySet());
            }
            groups.keySet().retainAll(List.of(only));
        }
        long firstSeed = Long.getLong("differential.seed", 1);
        int seeds = Integer.getInteger("differential.seeds", 1);
        int length = Integer.getInteger("differential.length", 5000);
        var scenarios = new ArrayList<Scenario>();
        groups.forEach((name, families) -> {
            for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
                for (int protocol = 2; protocol <= 3; protocol++) {
                    scenarios.add(new Scenario(name, families, seed, protocol, false, length));
                    scenarios.add(new Scenario(name, families, seed, protocol, true, length));
                }
            }
        });
        return scenarios;
    }

    Scenario only(Predicate<Family> kept) {
        return new Scenario(name, families.stream().filter(kept).toList(), seed, protocol, pipelined, length);
    }

    /** Differs between the scenarios of one seed, so that they do not all play the same commands. */
    long diceSeed() {
        return Objects.hash(name, protocol, pipelined) * 1_000_003L + seed;
    }

    String properties() {
        return "-Ddifferential.family=%s -Ddifferential.seed=%d -Ddifferential.length=%d".formatted(name, seed, length);
    }

    @Override
    public String toString() {
        return "%s, seed %d, RESP%d, %s".formatted(name, seed, protocol, pipelined ? "pipelined" : "one at a time");
    }
}
