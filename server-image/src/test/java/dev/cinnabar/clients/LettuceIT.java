package dev.cinnabar.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.ServerProcess;
import io.lettuce.core.KeyValue;
import io.lettuce.core.KillArgs;
import io.lettuce.core.LMPopArgs;
import io.lettuce.core.Range;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisNoScriptException;
import io.lettuce.core.ScanIterator;
import io.lettuce.core.ScoredValue;
import io.lettuce.core.ScriptOutputType;
import io.lettuce.core.SetArgs;
import io.lettuce.core.StreamMessage;
import io.lettuce.core.TrackingArgs;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Lettuce with its default settings, under which it speaks RESP3 and reconnects by itself. */
@Timeout(60)
class LettuceIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RedisClient client = RedisClient.create("redis://127.0.0.1:" + SERVER.port());

    private final StatefulRedisConnection<String, String> connection = client.connect();
    private final RedisCommands<String, String> redis = connection.sync();

    @BeforeEach
    void empty() {
        redis.flushall();
    }

    @Test
    void everyTypeInResp3() {
        assertThat(redis.clientInfo()).contains("resp=3", "lib-name=Lettuce");
        redis.hset("hash", Map.of("a", "1"));
        assertThat(redis.hgetall("hash")).isEqualTo(Map.of("a", "1"));
        assertThat(redis.hrandfieldWithvalues("hash", 1)).containsExactly(KeyValue.just("a", "1"));
        redis.sadd("set", "a", "b");
        assertThat(redis.smembers("set")).containsExactlyInAnyOrder("a", "b");
        redis.zadd("zset", 1.5, "a");
        assertThat(redis.zrangeWithScores("zset", 0, -1)).containsExactly(ScoredValue.just(1.5, "a"));
        redis.rpush("list", "a", "b");
        assertThat(redis.lmpop(LMPopArgs.Builder.right().count(2), "list").getValue())
                .containsExactly("b", "a");
        redis.geoadd("places", 10, 50, "a");
        assertThat(redis.geopos("places", "a").getFirst().getY().doubleValue()).isBetween(49.999, 50.001);
        String id = redis.xadd("stream", Map.of("a", "1"));
        assertThat(redis.xrange("stream", Range.unbounded()))
                .containsExactly(new StreamMessage<>("stream", id, Map.of("a", "1")));
        assertThat(ScanIterator.scan(redis).stream()).containsOnly("hash", "set", "zset", "places", "stream");
    }

    @Test
    void asynchronousCommandsKeepTheirOrder() {
        var counts = IntStream.range(0, 5000)
                .mapToObj(i -> connection.async().rpush("list", "" + i).toCompletableFuture())
                .toList();
        assertThat(counts.stream().map(CompletableFuture::join).toList())
                .isSorted()
                .endsWith(5000L);
        assertThat(redis.lrange("list", 0, -1).stream().map(Integer::valueOf).toList())
                .hasSize(5000)
                .isSorted();
    }

    @Test
    void aTransactionRunsUnlessAWatchedKeyChanged() {
        redis.watch("count");
        client.connect().sync().set("count", "10");
        redis.multi();
        redis.incr("count");
        assertThat(redis.exec().wasDiscarded()).isTrue();

        redis.multi();
        redis.incr("count");
        redis.get("count");
        assertThat(redis.exec().stream()).containsExactly(11L, "11");
    }

    @Test
    void subscriptionsHearMessagesAndKeyEventsAndOutliveTheirConnection() throws Exception {
        var heard = new LinkedBlockingQueue<String>();
        var subscriber = client.connectPubSub();
        subscriber.addListener(new RedisPubSubAdapter<>() {
            @Override
            public void message(String channel, String message) {
                heard.add(message);
            }
        });
        subscriber.sync().subscribe("news", "__keyevent@0__:expired");
        redis.configSet("notify-keyspace-events", "Ex");
        redis.set("brief", "x", SetArgs.Builder.px(1));
        assertThat(heard.take()).isEqualTo("brief");

        assertThat(redis.clientKill(KillArgs.Builder.typePubsub())).isOne();
        await().until(() -> redis.publish("news", "again") == 1);
        assertThat(heard.take()).isEqualTo("again");
    }

    @Test
    void aBlockedPopIsServed() throws Exception {
        var popped = client.connect().async().bzpopmin(30, "jobs");
        await().until(() -> redis.info("clients").contains("blocked_clients:1"));
        redis.zadd("jobs", 2, "job");
        assertThat(popped.get()).isEqualTo(KeyValue.just("jobs", ScoredValue.just(2, "job")));
    }

    @Test
    void scriptsAreFoundByTheClientsOwnDigest() {
        String script = "return redis.call('INCR', KEYS[1])";
        assertThatThrownBy(() -> redis.evalsha(redis.digest(script), ScriptOutputType.INTEGER, "count"))
                .isInstanceOf(RedisNoScriptException.class);
        assertThat(redis.<Long>eval(script, ScriptOutputType.INTEGER, "count")).isOne();
        assertThat(redis.<Long>evalsha(redis.digest(script), ScriptOutputType.INTEGER, "count"))
                .isEqualTo(2);
    }

    @Test
    void trackingPushesAnInvalidation() throws Exception {
        var pushes = new LinkedBlockingQueue<List<Object>>();
        connection.addListener(message -> pushes.add(message.getContent(StringCodec.UTF8::decodeKey)));
        redis.set("colour", "red");
        redis.clientTracking(TrackingArgs.Builder.enabled());
        assertThat(redis.get("colour")).isEqualTo("red");
        client.connect().sync().set("colour", "blue");
        assertThat(pushes.take()).containsExactly("invalidate", List.of("colour"));
    }
}
