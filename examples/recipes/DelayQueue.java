package recipes;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import redis.clients.jedis.RedisClient;

/**
 * Jobs that become due later, in a sorted set scored by the server's clock. Taking a job only postpones it, so it comes
 * back if its worker dies before {@link #finish}. A job can therefore run twice, and should be idempotent.
 */
public final class DelayQueue {
    public record Job(String id, String payload) {}

    private static final String NOW = """
            local time = redis.call('TIME')
            local now = time[1] * 1000 + math.floor(time[2] / 1000)
            """;
    private static final String SCHEDULE = NOW + """
            redis.call('ZADD', KEYS[1], now + ARGV[1], ARGV[2])
            """;
    private static final String TAKE = NOW + """
            local job = redis.call('ZRANGE', KEYS[1], '-inf', now, 'BYSCORE', 'LIMIT', 0, 1)[1]
            if job then redis.call('ZADD', KEYS[1], now + ARGV[1], job) end
            return job
            """;

    private final RedisClient redis;
    private final String key;

    public DelayQueue(RedisClient redis, String name) {
        this.redis = redis;
        this.key = "delayed:" + name;
    }

    public void schedule(String payload, Duration delay) {
        var job = new Job(UUID.randomUUID().toString(), payload);
        redis.eval(SCHEDULE, List.of(key), List.of(Long.toString(delay.toMillis()), member(job)));
    }

    /** The job that has been due for longest. No other worker gets it within {@code workTime}. */
    public Optional<Job> take(Duration workTime) {
        return Optional.ofNullable((String) redis.eval(TAKE, List.of(key), List.of(Long.toString(workTime.toMillis()))))
                .map(member -> member.split(" ", 2))
                .map(parts -> new Job(parts[0], parts[1]));
    }

    public void finish(Job job) {
        redis.zrem(key, member(job));
    }

    private static String member(Job job) {
        return job.id() + " " + job.payload();
    }

    public static void main(String[] arguments) throws InterruptedException {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var queue = new DelayQueue(redis, "reminders");
            queue.schedule("cancel order 7", Duration.ofMillis(300));
            Optional<Job> due = Optional.empty();
            while (due.isEmpty()) {
                Thread.sleep(100);
                due = queue.take(Duration.ofSeconds(30));
            }
            System.out.println("Due: " + due.get().payload());
            queue.finish(due.get());
        }
    }
}
