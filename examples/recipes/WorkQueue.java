package recipes;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import redis.clients.jedis.AbstractTransaction;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.StreamEntryID;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.params.XAutoClaimParams;
import redis.clients.jedis.params.XReadGroupParams;
import redis.clients.jedis.resps.StreamEntry;

/**
 * Jobs shared among workers by a stream's consumer group. A job that is not finished within the work time goes to
 * another worker, so it can run twice, and should be idempotent. Each worker has a name and an instance of its own.
 */
public final class WorkQueue {
    public record Job(StreamEntryID id, String payload) {}

    private static final String GROUP = "workers";
    private static final int WAIT_MILLIS = 500;

    private final RedisClient redis;
    private final String key;
    private final String worker;
    private final Duration workTime;
    private StreamEntryID reclaimFrom = new StreamEntryID();

    public WorkQueue(RedisClient redis, String name, String worker, Duration workTime) {
        this.redis = redis;
        this.key = "work:" + name;
        this.worker = worker;
        this.workTime = workTime;
        try {
            redis.xgroupCreate(key, GROUP, new StreamEntryID(), true);
        } catch (JedisDataException refusal) {
            if (!refusal.getMessage().startsWith("BUSYGROUP")) {
                throw refusal;
            }
        }
    }

    public void submit(String payload) {
        redis.xadd(key, StreamEntryID.NEW_ENTRY, Map.of("payload", payload));
    }

    /** An abandoned job, or else a new one, for which it waits a moment. */
    public Optional<Job> take() {
        return reclaim()
                .or(this::readNew)
                .map(entry -> new Job(entry.getID(), entry.getFields().get("payload")));
    }

    /** Also deletes the entry, so the stream holds only unfinished work. */
    public void finish(Job job) {
        try (AbstractTransaction transaction = redis.multi()) {
            transaction.xack(key, GROUP, job.id());
            transaction.xdel(key, job.id());
            transaction.exec();
        }
    }

    private Optional<StreamEntry> reclaim() {
        XAutoClaimParams one = XAutoClaimParams.xAutoClaimParams().count(1);
        Map.Entry<StreamEntryID, List<StreamEntry>> page =
                redis.xautoclaim(key, GROUP, worker, workTime.toMillis(), reclaimFrom, one);
        reclaimFrom = page.getKey();
        return page.getValue().stream().findFirst();
    }

    private Optional<StreamEntry> readNew() {
        XReadGroupParams one = XReadGroupParams.xReadGroupParams().count(1).block(WAIT_MILLIS);
        Map<String, List<StreamEntry>> read =
                redis.xreadGroupAsMap(GROUP, worker, one, Map.of(key, StreamEntryID.XREADGROUP_UNDELIVERED_ENTRY));
        return read == null ? Optional.empty() : read.get(key).stream().findFirst();
    }

    public static void main(String[] arguments) {
        try (RedisClient redis = RedisClient.create(System.getenv("REDIS_URL"))) {
            var queue = new WorkQueue(redis, "thumbnails", "worker-1", Duration.ofSeconds(30));
            queue.submit("resize photo 7");
            Job job = queue.take().orElseThrow();
            System.out.println("Working on: " + job.payload());
            queue.finish(job);
        }
    }
}
