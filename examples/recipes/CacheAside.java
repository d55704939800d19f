package recipes;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.params.SetParams;

/**
 * A cache in front of a database, which it shields in three ways.
 *
 * <ul>
 *   <li>Penetration: a Bloom filter turns away ids that do not exist, and the few that pass it are cached as misses.
 *   <li>Breakdown of a hot key: the first reader to miss leaves a lease in the key and loads. The others wait for it.
 *   <li>Avalanche: lifetimes vary, so what was loaded together does not expire together.
 * </ul>
 *
 * <p>A write deletes the key afterwards. That also voids a lease, so a slow reader cannot put the old row back.
 */
public final class CacheAside {
    private static final String ROW = "=";
    private static final String MISS = "-";
    private static final String LEASE = "?";
    private static final Duration LEASE_TIME = Duration.ofSeconds(10);
    private static final Duration MISS_TIME = Duration.ofSeconds(60);

    // A filter that is half built, or was evicted, must turn nobody away.
    private static final String MAY_EXIST = """
            if redis.call('EXISTS', KEYS[1], KEYS[2]) < 2 then return 1 end
            return redis.call('BF.EXISTS', KEYS[1], ARGV[1])
            """;
    private static final String ADMIT = """
            if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('BF.ADD', KEYS[1], ARGV[1]) end
            """;
    private static final String FILL = """
            if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
            """;

    private final RedisClient redis;
    private final String name;
    private final Duration lifetime;
    private final Function<String, Optional<String>> database;
    private final String filter;
    private final String filterIsComplete;

    public CacheAside(RedisClient redis, String name, Duration lifetime, Function<String, Optional<String>> database) {
        this.redis = redis;
        this.name = name;
        this.lifetime = lifetime;
        this.database = database;
        this.filter = "{" + name + "}:ids";
        this.filterIsComplete = filter + ":complete";
    }

    /** Builds the filter from a scan of the database's ids. Run it in one place at a time. */
    public void buildFilter(Iterable<String> ids, long expectedCount) {
        redis.del(filterIsComplete, filter);
        redis.bfReserve(filter, 0.01, expectedCount);
        ids.forEach(this::admit);
        redis.set(filterIsComplete, "1");
    }

    public Optional<String> get(String id) throws InterruptedException {
        while (true) {
            String cached = redis.get(key(id));
            if (cached == null) {
                if (redis.eval(MAY_EXIST, List.of(filter, filterIsComplete), List.of(id))
                        .equals(0L)) {
                    return Optional.empty();
                }
                String lease = LEASE + UUID.randomUUID();
                if (redis.set(key(id), lease, SetParams.setParams().nx().px(LEASE_TIME.toMillis())) != null) {
                    return load(id, lease);
                }
            } else if (cached.startsWith(LEASE)) {
                Thread.sleep(20);
            } else {
                return cached.equals(MISS) ? Optional.empty() : Optional.of(cached.substring(ROW.length()));
            }
        }
    }

    /** Runs a change that inserts, updates or deletes a row, and has committed when it returns. */
    public void write(String id, Runnable change) {
        admit(id); // Before, so that a crash cannot hide a new row.
        try {
            change.run();
        } finally {
            admit(id); // And after, in case the filter was rebuilt in between.
            redis.del(key(id));
        }
    }

    /** If the database fails, the lease stays until it expires, which spaces out the retries. */
    private Optional<String> load(String id, String lease) {
        Optional<String> row = database.apply(id);
        long millis = (row.isPresent() ? lifetime : MISS_TIME).toMillis();
        long jittered = millis + ThreadLocalRandom.current().nextLong(millis / 5 + 1);
        String entry = row.map(value -> ROW + value).orElse(MISS);
        redis.eval(FILL, List.of(key(id)), List.of(lease, entry, Long.toString(jittered)));
        return row;
    }

    private void admit(String id) {
        redis.eval(ADMIT, List.of(filter), List.of(id));
    }

    private String key(String id) {
        return name + ":" + id;
    }

    public static void main(String[] arguments) throws InterruptedException {
        var table = new ConcurrentHashMap<>(Map.of("1", "teapot"));
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var products =
                    new CacheAside(redis, "product", Duration.ofMinutes(10), id -> Optional.ofNullable(table.get(id)));
            products.buildFilter(table.keySet(), 1000);
            products.write("1", () -> table.put("1", "kettle"));
            System.out.println("1: " + products.get("1").orElse("none") + ", 2: "
                    + products.get("2").orElse("none"));
        }
    }
}
