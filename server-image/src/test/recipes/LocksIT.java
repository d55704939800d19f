package recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.RedisClient;

class LocksIT {
    private static final Duration LONG = Duration.ofMinutes(5);

    private final List<ServerProcess> running = new ArrayList<>();
    private final List<RedisClient> clients = new ArrayList<>();
    private final AtomicInteger counter = new AtomicInteger();

    @AfterEach
    void stop() {
        clients.forEach(RedisClient::close);
        running.forEach(ServerProcess::close);
    }

    @Test
    void aLockHasOneHolderAtATimeAndRisingFences() throws Exception {
        start(1);
        var lock = new Lock(clients.getFirst(), "counter");
        var fences = new ConcurrentLinkedQueue<Long>();
        Crowd.run(4, () -> {
            for (int i = 0; i < 25; i++) {
                Lock.Lease lease = acquire(() -> lock.tryAcquire(LONG));
                incrementUnsafely();
                fences.add(lease.fence());
                assertThat(lock.release(lease)).isTrue();
            }
            return true;
        });
        assertThat(counter).hasValue(100);
        assertThat(List.copyOf(fences)).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aHolderThatStallsLosesTheLockAndCannotDisturbTheNext() {
        start(1);
        var lock = new Lock(clients.getFirst(), "report");
        Lock.Lease stalled = lock.tryAcquire(Duration.ofMillis(50)).orElseThrow();
        Lock.Lease next = acquire(() -> lock.tryAcquire(LONG));

        assertThat(next.fence()).isGreaterThan(stalled.fence());
        assertThat(lock.extend(stalled, LONG)).isFalse();
        assertThat(lock.release(stalled)).isFalse();
        assertThat(lock.tryAcquire(LONG)).isEmpty();
        assertThat(lock.extend(next, Duration.ofHours(1))).isTrue();
        assertThat(clients.getFirst().ttl("lock:{report}")).isGreaterThan(LONG.toSeconds());
    }

    @Test
    void redlockExcludesWithAMinorityDownAndRefusesWithAMajorityDown() throws Exception {
        start(5);
        var lock = new Redlock(clients, "counter");
        assertThat(lock.tryAcquire(Duration.ofMillis(2)))
                .as("a lease shorter than the drift")
                .isEmpty();
        contend(lock);
        assertThat(counter).hasValue(30);

        Redlock.Lease held = lock.tryAcquire(LONG).orElseThrow();
        running.removeFirst().close();
        running.removeFirst().close();
        assertThat(lock.tryAcquire(LONG)).isEmpty();
        lock.release(held);
        contend(lock);
        assertThat(counter).hasValue(60);

        running.removeFirst().close();
        assertThat(lock.tryAcquire(LONG)).isEmpty();
        assertThat(clients.getLast().dbSize())
                .as("grants left by the failed attempt")
                .isZero();
    }

    private void contend(Redlock lock) throws Exception {
        Crowd.run(3, () -> {
            for (int i = 0; i < 10; i++) {
                Redlock.Lease lease = acquire(() -> lock.tryAcquire(LONG));
                incrementUnsafely();
                lock.release(lease);
            }
            return true;
        });
    }

    /** Loses updates unless a lock guards it: there is a round trip between the read and the write. */
    private void incrementUnsafely() {
        int seen = counter.get();
        clients.getLast().ping();
        counter.set(seen + 1);
    }

    private static <T> T acquire(Callable<Optional<T>> attempt) {
        return await().atMost(Duration.ofSeconds(60))
                .pollDelay(Duration.ZERO)
                .pollInterval((count, previous) ->
                        Duration.ofMillis(ThreadLocalRandom.current().nextInt(1, 20)))
                .until(attempt, Optional::isPresent)
                .orElseThrow();
    }

    private void start(int instances) {
        for (int i = 0; i < instances; i++) {
            running.add(ServerProcess.cinnabar());
            clients.add(RedisClient.create("127.0.0.1", running.getLast().port()));
        }
    }
}
