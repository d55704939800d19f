package recipes;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import redis.clients.jedis.RedisClient;

/**
 * A lock on one instance. It is a lease, so a holder that crashes does not block the others for ever. A holder that
 * stalls can outlive its lease: pass {@link Lease#fence} to the guarded resource, and have that refuse a lower number
 * than it has seen.
 */
public final class Lock {
    /** The fence rises with every grant, for as long as the instance keeps its data. */
    public record Lease(String owner, long fence) {}

    private static final String ACQUIRE = """
            if redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2]) then return redis.call('INCR', KEYS[2]) end
            """;
    private static final String EXTEND = """
            return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('PEXPIRE', KEYS[1], ARGV[2]) or 0
            """;
    private static final String RELEASE = """
            return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0
            """;

    private final RedisClient redis;
    private final String key;

    public Lock(RedisClient redis, String name) {
        this.redis = redis;
        this.key = "lock:{" + name + "}";
    }

    public Optional<Lease> tryAcquire(Duration time) {
        String owner = UUID.randomUUID().toString();
        Object fence =
                redis.eval(ACQUIRE, List.of(key, key + ":fence"), List.of(owner, Long.toString(time.toMillis())));
        return Optional.ofNullable((Long) fence).map(number -> new Lease(owner, number));
    }

    /** False if the lease has run out. */
    public boolean extend(Lease lease, Duration time) {
        return redis.eval(EXTEND, List.of(key), List.of(lease.owner(), Long.toString(time.toMillis())))
                .equals(1L);
    }

    /** False if the lease had run out. Whoever holds the lock now keeps it. */
    public boolean release(Lease lease) {
        return redis.eval(RELEASE, List.of(key), List.of(lease.owner())).equals(1L);
    }

    public static void main(String[] arguments) {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var lock = new Lock(redis, "invoices");
            Lease lease = lock.tryAcquire(Duration.ofSeconds(30)).orElseThrow();
            try {
                System.out.println("Holding the lock with fence " + lease.fence());
            } finally {
                lock.release(lease);
            }
        }
    }
}
