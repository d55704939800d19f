package recipes;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import redis.clients.jedis.RedisClient;

/**
 * Allows each caller so many requests in any window of time, with no double burst at a window's edge. It keeps the
 * time of each allowed request, by the server's clock, so all instances of an application agree.
 */
public final class RateLimiter {
    private static final String ACQUIRE = """
            local limit, window = tonumber(ARGV[1]), tonumber(ARGV[2])
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - window)
            if redis.call('ZCARD', KEYS[1]) >= limit then
              return redis.call('ZRANGE', KEYS[1], 0, 0, 'WITHSCORES')[2] + window - now
            end
            redis.call('ZADD', KEYS[1], now, ARGV[3])
            redis.call('PEXPIRE', KEYS[1], window)
            return 0
            """;

    private final RedisClient redis;
    private final int limit;
    private final Duration window;

    public RateLimiter(RedisClient redis, int limit, Duration window) {
        this.redis = redis;
        this.limit = limit;
        this.window = window;
    }

    /** Zero if the request is allowed, and otherwise how long to wait: the value for a Retry-After header. */
    public Duration tryAcquire(String caller) {
        List<String> arguments = List.of(
                Integer.toString(limit),
                Long.toString(window.toMillis()),
                UUID.randomUUID().toString());
        return Duration.ofMillis((Long) redis.eval(ACQUIRE, List.of("rate:" + caller), arguments));
    }

    public static void main(String[] arguments) {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var limiter = new RateLimiter(redis, 2, Duration.ofMinutes(1));
            for (int request = 1; request <= 3; request++) {
                Duration wait = limiter.tryAcquire("user-1");
                System.out.println(request + (wait.isZero() ? ": allowed" : ": retry in " + wait.toMillis() + " ms"));
            }
        }
    }
}
