package recipes;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.params.SetParams;

/**
 * A lock held on a majority of independent instances, so that it works while two of five are down.
 *
 * <p>It assumes that clocks run at nearly the same rate, and that an instance which has lost its data stays away for
 * the longest lease. Give the clients timeouts far below the lease, and retry after a random pause.
 */
public final class Redlock {
    public record Lease(String owner, long deadlineNanos) {
        /** The guarded work must end while this holds. */
        public boolean isValid() {
            return deadlineNanos - System.nanoTime() > 0;
        }
    }

    private static final String RELEASE = """
            return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0
            """;

    private final List<RedisClient> instances;
    private final String key;

    public Redlock(List<RedisClient> instances, String name) {
        this.instances = List.copyOf(instances);
        this.key = "redlock:" + name;
    }

    public Optional<Lease> tryAcquire(Duration time) {
        Duration clockDrift = time.dividedBy(100).plusMillis(2);
        var lease = new Lease(
                UUID.randomUUID().toString(),
                System.nanoTime() + time.minus(clockDrift).toNanos());
        SetParams ifFree = SetParams.setParams().nx().px(time.toMillis());
        int grants = askAll(redis -> redis.set(key, lease.owner(), ifFree) != null);
        if (grants > instances.size() / 2 && lease.isValid()) {
            return Optional.of(lease);
        }
        release(lease);
        return Optional.empty();
    }

    /** Asks every instance, since one may have granted the lock though its reply was lost. */
    public void release(Lease lease) {
        askAll(redis ->
                redis.eval(RELEASE, List.of(key), List.of(lease.owner())).equals(1L));
    }

    private int askAll(Predicate<RedisClient> request) {
        int agreed = 0;
        for (RedisClient instance : instances) {
            try {
                agreed += request.test(instance) ? 1 : 0;
            } catch (JedisException unreachable) {
                // An instance that does not answer counts as a refusal.
            }
        }
        return agreed;
    }

    public static void main(String[] arguments) {
        List<RedisClient> instances = Arrays.stream(System.getenv("REDIS_URL").split(","))
                .map(RedisClient::create)
                .toList();
        try {
            var lock = new Redlock(instances, "invoices");
            Lease lease = lock.tryAcquire(Duration.ofSeconds(30)).orElseThrow();
            System.out.println("Holding the lock on a majority of " + instances.size());
            lock.release(lease);
        } finally {
            instances.forEach(RedisClient::close);
        }
    }
}
