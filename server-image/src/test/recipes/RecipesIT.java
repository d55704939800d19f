package recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.Locations;
import dev.cinnabar.harness.ServerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import recipes.Leaderboard.Standing;
import redis.clients.jedis.RedisClient;

/** The recipes other than the cache and the locks, and every recipe as a program. */
class RecipesIT {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final Duration SHORT = Duration.ofMillis(200);

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RedisClient redis = RedisClient.create("127.0.0.1", SERVER.port());

    @BeforeEach
    void empty() {
        redis.flushAll();
    }

    @Test
    void activityExtendsASessionAndNothingRevivesOneThatEnded() {
        var sessions = new Sessions(redis, LONG);
        String token = sessions.logIn("user-1");
        assertThat(sessions.put(token, "theme", "dark")).isTrue();
        redis.expire("session:" + token, 60);
        assertThat(sessions.read(token)).isEqualTo(Map.of("user", "user-1", "theme", "dark"));
        assertThat(redis.ttl("session:" + token)).isGreaterThan(60);

        sessions.logOut(token);
        String idle = new Sessions(redis, SHORT).logIn("user-2");
        await().until(() -> redis.dbSize() == 0);
        for (String ended : List.of(token, idle)) {
            assertThat(sessions.put(ended, "theme", "light")).isFalse();
            assertThat(sessions.read(ended)).isEmpty();
        }
    }

    @Test
    void theRateLimiterAllowsExactlyItsLimitToEachCaller() throws Exception {
        var limiter = new RateLimiter(redis, 10, LONG);
        List<Duration> waits = Crowd.run(32, () -> limiter.tryAcquire("greedy"));
        assertThat(waits).filteredOn(Duration::isZero).hasSize(10);
        assertThat(waits).allSatisfy(wait -> assertThat(wait).isBetween(Duration.ZERO, LONG));
        assertThat(limiter.tryAcquire("modest")).isZero();
    }

    @Test
    void theRateLimiterAllowsMoreOnlyOnceTheWindowHasPassed() {
        var limiter = new RateLimiter(redis, 1, SHORT);
        long start = System.currentTimeMillis();
        assertThat(limiter.tryAcquire("caller")).isZero();
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> limiter.tryAcquire("caller").isZero());
        assertThat(System.currentTimeMillis() - start).isGreaterThanOrEqualTo(SHORT.toMillis());
    }

    @Test
    void theLeaderboardLosesNoPointsAndSharesPlaces() throws Exception {
        var board = new Leaderboard(redis, "weekly");
        Crowd.run(10, () -> {
            Map.of("a", 5, "b", 3, "c", 3, "d", 1).forEach(board::award);
            return true;
        });
        List<Standing> expected = List.of(
                new Standing(1, "a", 50), new Standing(2, "c", 30), new Standing(2, "b", 30), new Standing(4, "d", 10));
        assertThat(board.top(10)).isEqualTo(expected);
        assertThat(board.top(2)).isEqualTo(expected.subList(0, 2));
        expected.forEach(
                standing -> assertThat(board.standing(standing.player())).contains(standing));
        assertThat(board.standing("nobody")).isEmpty();
    }

    @Test
    void aDelayedJobIsNeverEarlyAndComesBackIfItsWorkerDies() {
        var queue = new DelayQueue(redis, "reminders");
        long start = System.currentTimeMillis();
        queue.schedule("much later", LONG);
        queue.schedule("quite soon", SHORT);
        DelayQueue.Job abandoned = eventually(() -> queue.take(SHORT));
        assertThat(abandoned.payload()).isEqualTo("quite soon");

        assertThat(eventually(() -> queue.take(Duration.ZERO))).isEqualTo(abandoned);
        assertThat(System.currentTimeMillis() - start).isGreaterThanOrEqualTo(2 * SHORT.toMillis());
        queue.finish(abandoned);
        assertThat(queue.take(LONG)).isEmpty();
    }

    @Test
    void eachDueJobGoesToOneWorker() throws Exception {
        var queue = new DelayQueue(redis, "reminders");
        IntStream.range(0, 20).forEach(i -> queue.schedule("the same payload", Duration.ZERO));
        assertThat(Crowd.run(32, () -> queue.take(LONG)).stream().flatMap(Optional::stream))
                .hasSize(20)
                .doesNotHaveDuplicates();
    }

    @Test
    void workersShareAStreamAndDoEachJobOnce() throws Exception {
        List<String> jobs = IntStream.range(0, 200).mapToObj(i -> "job " + i).toList();
        jobs.forEach(new WorkQueue(redis, "photos", "producer", LONG)::submit);
        var done = new ConcurrentLinkedQueue<String>();
        Crowd.run(4, () -> {
            var queue = new WorkQueue(redis, "photos", Thread.currentThread().getName(), LONG);
            for (Optional<WorkQueue.Job> job = queue.take(); job.isPresent(); job = queue.take()) {
                done.add(job.get().payload());
                queue.finish(job.get());
            }
            return true;
        });
        assertThat(done).containsExactlyInAnyOrderElementsOf(jobs);
        assertThat(redis.xlen("work:photos")).isZero();
    }

    @Test
    void aCrashedWorkersJobIsReclaimedAfterTheWorkTime() {
        WorkQueue.Job abandoned;
        try (RedisClient doomed = RedisClient.create("127.0.0.1", SERVER.port())) {
            var queue = new WorkQueue(doomed, "photos", "doomed", LONG);
            queue.submit("resize");
            abandoned = queue.take().orElseThrow();
        }
        assertThat(new WorkQueue(redis, "photos", "patient", LONG).take()).isEmpty();

        var rescuer = new WorkQueue(redis, "photos", "rescuer", SHORT);
        assertThat(eventually(rescuer::take)).isEqualTo(abandoned);
        rescuer.finish(abandoned);
        assertThat(redis.xpending("work:photos", "workers").getTotal()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CacheAside  | 1: kettle, 2: none
            Lock        | Holding the lock with fence 1
            Redlock     | Holding the lock on a majority of 1
            Sessions    | Logged in as user-1
            RateLimiter | 3: retry in
            Leaderboard | place=1, player=blue, points=50
            DelayQueue  | Due: cancel order 7
            WorkQueue   | Working on: resize photo 7
            """)
    void runsFromItsSourceFile(String recipe, String expected, @TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Locations.repository()
                        .resolve("examples/recipes/" + recipe + ".java")
                        .toString());
        builder.environment().put("REDIS_URL", "redis://127.0.0.1:" + SERVER.port());
        Process program = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(program.waitFor(Duration.ofSeconds(60))).isTrue();
            assertThat(Files.readString(output)).contains(expected);
            assertThat(program.exitValue()).isZero();
        } finally {
            program.destroyForcibly();
        }
    }

    private static <T> T eventually(Callable<Optional<T>> attempt) {
        return await().pollInterval(Duration.ofMillis(5))
                .until(attempt, Optional::isPresent)
                .orElseThrow();
    }
}
