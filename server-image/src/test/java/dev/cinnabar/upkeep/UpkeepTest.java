package dev.cinnabar.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class UpkeepTest {
    private record Scheduled(long atNanos, Runnable task) {}

    private final List<Scheduled> scheduled = new ArrayList<>();
    private long nanos;
    private long busyNanos;

    @Test
    void anEndlessChoreRunsInShortSlicesAndTakesAQuarterOfTheTime() {
        Clock clock = new Clock(() -> nanos, () -> Instant.EPOCH.plusNanos(nanos));
        Upkeep upkeep = new Upkeep(clock, (task, delay) -> scheduled.add(new Scheduled(nanos + delay, task)));
        upkeep.add(() -> {
            nanos += 10_000;
            busyNanos += 10_000;
            return true;
        });
        upkeep.start();

        while (nanos < 10_000_000_000L) {
            Scheduled next = Collections.min(scheduled, Comparator.comparingLong(Scheduled::atNanos));
            scheduled.remove(next);
            nanos = Math.max(nanos, next.atNanos);
            long start = nanos;
            next.task.run();
            assertThat(nanos - start).isLessThanOrEqualTo(500_000);
        }
        assertThat((double) busyNanos / (double) nanos).isBetween(0.24, 0.26);
    }
}
