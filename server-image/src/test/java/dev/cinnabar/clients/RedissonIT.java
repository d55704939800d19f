package dev.cinnabar.clients;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.redisson.Redisson;
import org.redisson.api.BatchOptions;
import org.redisson.api.RBatch;
import org.redisson.api.RBloomFilter;
import org.redisson.api.RFuture;
import org.redisson.api.RList;
import org.redisson.api.RListMultimap;
import org.redisson.api.RLocalCachedMap;
import org.redisson.api.RLock;
import org.redisson.api.RMap;
import org.redisson.api.RMapCache;
import org.redisson.api.RMapCacheNative;
import org.redisson.api.RPriorityQueue;
import org.redisson.api.RReliableTopic;
import org.redisson.api.RScoredSortedSet;
import org.redisson.api.RSemaphore;
import org.redisson.api.RSet;
import org.redisson.api.RTransaction;
import org.redisson.api.RateType;
import org.redisson.api.RedissonClient;
import org.redisson.api.TransactionOptions;
import org.redisson.api.options.LocalCachedMapOptions;
import org.redisson.config.Config;

/** Redisson with its default settings. Most of its objects are Lua scripts that signal through pub/sub. */
@Timeout(60)
class RedissonIT {
    private static final Duration LONG = Duration.ofMinutes(5);

    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    private static final RedissonClient ONE = connect();
    private static final RedissonClient OTHER = connect();

    private static RedissonClient connect() {
        var config = new Config();
        config.useSingleServer().setAddress("redis://127.0.0.1:" + SERVER.port());
        return Redisson.create(config);
    }

    @AfterAll
    static void disconnect() {
        ONE.shutdown();
        OTHER.shutdown();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "fair", "fenced", "write"})
    void aLockIsReentrantAndPassesToItsWaiter(String kind) throws Exception {
        RLock held = lock(ONE, kind);
        assertThat(held.tryLock()).isTrue();
        assertThat(held.tryLock()).isTrue();
        assertThat(held.getHoldCount()).isEqualTo(2);
        assertThat(lock(OTHER, kind).tryLock()).isFalse();

        RFuture<Void> waiter = lock(OTHER, kind).lockAsync();
        try (RespClient admin = SERVER.connect()) {
            await().until(() -> !admin.call("PUBSUB", "CHANNELS", "*" + kind + "*")
                    .elements()
                    .isEmpty());
        }
        held.unlock();
        assertThat(waiter.isDone()).isFalse();
        held.unlock();
        waiter.get(20, SECONDS);
        assertThat(held.tryLock()).isFalse();
    }

    private static RLock lock(RedissonClient client, String kind) {
        return switch (kind) {
            case "fair" -> client.getFairLock(kind);
            case "fenced" -> client.getFencedLock(kind);
            case "write" -> client.getReadWriteLock(kind).writeLock();
            default -> client.getLock(kind);
        };
    }

    @Test
    void semaphoresAndLatches() throws Exception {
        RSemaphore semaphore = ONE.getSemaphore("semaphore");
        semaphore.trySetPermits(1);
        assertThat(semaphore.tryAcquire()).isTrue();
        assertThat(semaphore.tryAcquire()).isFalse();
        RFuture<Void> acquired = OTHER.getSemaphore("semaphore").acquireAsync();
        semaphore.release();
        acquired.get();

        ONE.getCountDownLatch("latch").trySetCount(1);
        // Not awaitAsync, which misses a count-down that comes as it starts to listen, on Redis as well.
        var opened = new FutureTask<Void>(() -> {
            OTHER.getCountDownLatch("latch").await();
            return null;
        });
        Thread.ofPlatform().daemon().start(opened);
        try (RespClient admin = SERVER.connect()) {
            await().until(() ->
                    !admin.call("PUBSUB", "CHANNELS", "*latch*").elements().isEmpty());
        }
        assertThat(opened.isDone()).isFalse();
        ONE.getCountDownLatch("latch").countDown();
        opened.get();
        assertThat(OTHER.getCountDownLatch("latch").getCount()).isZero();
    }

    @Test
    void maps() {
        RMap<String, List<Integer>> map = ONE.getMap("map");
        assertThat(map.putIfAbsent("a", List.of(1))).isNull();
        assertThat(map.replace("a", List.of(1), List.of(1, 2))).isTrue();
        assertThat(map.readAllMap()).isEqualTo(Map.of("a", List.of(1, 2)));

        RListMultimap<String, Integer> multimap = ONE.getListMultimap("multimap");
        multimap.putAll("a", List.of(1, 2));
        assertThat(multimap.removeAll("a")).containsExactly(1, 2);
    }

    @Test
    void entriesOfCachesExpireOrAreEvicted() {
        RMapCache<String, String> scripted = ONE.getMapCache("scripted");
        scripted.put("brief", "x", 50, TimeUnit.MILLISECONDS);
        scripted.put("lasting", "y", 600, SECONDS);
        RMapCacheNative<String, String> byField = ONE.getMapCacheNative("byField");
        byField.put("brief", "x", Duration.ofMillis(50));
        byField.put("lasting", "y", LONG);
        await().until(() -> scripted.get("brief") == null && byField.get("brief") == null);
        assertThat(List.of(scripted.get("lasting"), byField.get("lasting"))).containsOnly("y");

        RMapCache<Integer, Integer> bounded = ONE.getMapCache("bounded");
        bounded.setMaxSize(3);
        IntStream.range(0, 10).forEach(i -> bounded.put(i, i));
        assertThat(bounded.size()).isEqualTo(3);
    }

    @Test
    void aLocalCacheHearsOfAnotherClientsWrite() {
        RLocalCachedMap<String, String> reader = ONE.getLocalCachedMap(LocalCachedMapOptions.name("local"));
        RLocalCachedMap<String, String> writer = OTHER.getLocalCachedMap(LocalCachedMapOptions.name("local"));
        reader.put("colour", "red");
        assertThat(reader.getCachedMap()).containsEntry("colour", "red");
        writer.put("colour", "blue");
        await().until(() -> reader.get("colour").equals("blue"));
    }

    @Test
    void collections() {
        RList<String> list = ONE.getList("list");
        list.addAll(List.of("a", "c"));
        list.add(1, "b");
        assertThat(list.readAll()).containsExactly("a", "b", "c");
        RSet<Integer> set = ONE.getSet("set");
        set.addAll(IntStream.range(0, 500).boxed().toList());
        assertThat(set.retainAll(List.of(7, 900))).isTrue();
        assertThat(set.readAll()).containsExactly(7);
        RScoredSortedSet<String> scores = ONE.getScoredSortedSet("scores");
        scores.add(2, "a");
        assertThat(scores.addAndGetRank(1, "b")).isZero();
        assertThat(scores.pollLast()).isEqualTo("a");
        RBloomFilter<String> filter = ONE.getBloomFilter("filter");
        filter.tryInit(1000, 0.001);
        filter.add("a");
        assertThat(Stream.of("a", "b").filter(filter::contains)).containsExactly("a");
    }

    @Test
    void queuesAndTopics() throws Exception {
        RFuture<String> taken = ONE.<String>getBlockingQueue("queue").takeAsync();
        OTHER.getBlockingQueue("queue").add("job");
        assertThat(taken.get()).isEqualTo("job");

        RPriorityQueue<Integer> priorities = ONE.getPriorityQueue("priorities");
        priorities.addAll(List.of(3, 1, 2));
        assertThat(priorities.poll()).isOne();

        var heard = new LinkedBlockingQueue<String>();
        ONE.getTopic("topic").addListener(String.class, (channel, message) -> heard.add(message));
        OTHER.getTopic("topic").publish("plain");
        assertThat(heard.take()).isEqualTo("plain");
        RReliableTopic reliable = ONE.getReliableTopic("reliable");
        reliable.addListener(String.class, (channel, message) -> heard.add(message));
        OTHER.getReliableTopic("reliable").publish("streamed");
        assertThat(heard.take()).isEqualTo("streamed");
        reliable.removeAllListeners();
    }

    @Test
    void aRateLimiterIsSharedByClients() {
        ONE.getRateLimiter("limiter").trySetRate(RateType.OVERALL, 5, LONG);
        assertThat(ONE.getRateLimiter("limiter").tryAcquire(3)).isTrue();
        assertThat(OTHER.getRateLimiter("limiter").tryAcquire(3)).isFalse();
        assertThat(OTHER.getRateLimiter("limiter").availablePermits()).isEqualTo(2);
    }

    @Test
    void batchesAndTransactions() throws Exception {
        RBatch batch =
                ONE.createBatch(BatchOptions.defaults().executionMode(BatchOptions.ExecutionMode.REDIS_WRITE_ATOMIC));
        RFuture<Long> sum = batch.getAtomicLong("count").addAndGetAsync(5);
        RFuture<Boolean> swapped = batch.getAtomicLong("count").compareAndSetAsync(5, 6);
        batch.execute();
        assertThat(sum.get()).isEqualTo(5);
        assertThat(swapped.get()).isTrue();

        RTransaction transaction = ONE.createTransaction(TransactionOptions.defaults());
        transaction.getBucket("bucket").set("committed");
        assertThat(OTHER.getBucket("bucket").get()).isNull();
        transaction.commit();
        assertThat(OTHER.getBucket("bucket").get()).isEqualTo("committed");
    }
}
