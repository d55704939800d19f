package dev.cinnabar.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.ServerProcess;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.GeoCoordinate;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.Response;
import redis.clients.jedis.StreamEntryID;
import redis.clients.jedis.Transaction;
import redis.clients.jedis.args.GeoUnit;
import redis.clients.jedis.csc.DefaultCache;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.params.SortingParams;
import redis.clients.jedis.params.XReadGroupParams;
import redis.clients.jedis.resps.Tuple;

/** Jedis with its default settings. Its typed results show that each reply has the shape that it expects. */
@Timeout(60)
class JedisIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RedisClient redis = RedisClient.create("127.0.0.1", SERVER.port());

    @BeforeEach
    void empty() {
        redis.flushAll();
    }

    @Test
    void everyType() {
        assertThat(redis.incrByFloat("number", 1.5)).isEqualTo(1.5);
        redis.rpush("list", "3", "1", "2");
        assertThat(redis.sort("list", new SortingParams().desc())).containsExactly("3", "2", "1");
        redis.hset("hash", Map.of("a", "1", "b", "2"));
        assertThat(redis.hexpire("hash", 600, "a", "none")).containsExactly(1L, -2L);
        assertThat(redis.hgetAll("hash")).isEqualTo(Map.of("a", "1", "b", "2"));
        assertThat(redis.hrandfieldWithValues("hash", -3)).hasSize(3);
        redis.sadd("set", "a", "b");
        assertThat(redis.sscan("set", "0").getResult()).containsExactlyInAnyOrder("a", "b");
        redis.zadd("zset", Map.of("a", 1.5, "b", Double.POSITIVE_INFINITY));
        assertThat(redis.zpopmax("zset", 1)).containsExactly(new Tuple("b", Double.POSITIVE_INFINITY));
        assertThat(redis.bitfield("bits", "INCRBY", "u8", "0", "7")).containsExactly(7L);
        redis.pfadd("visitors", "a", "b", "a");
        assertThat(redis.pfcount("visitors")).isEqualTo(2);
        redis.geoadd("places", 10, 50, "a");
        assertThat(redis.geosearch("places", new GeoCoordinate(10, 50.1), 20, GeoUnit.KM))
                .hasSize(1);
        assertThat(redis.bfMAdd("filter", "a", "a")).containsExactly(true, false);
        assertThat(redis.bfInfo("filter")).containsEntry("Number of items inserted", 1L);
        assertThatThrownBy(() -> redis.incr("list"))
                .isInstanceOf(JedisDataException.class)
                .hasMessageStartingWith("WRONGTYPE");
    }

    @Test
    void streamsAndTheirDescriptions() {
        StreamEntryID id = redis.xadd("stream", StreamEntryID.NEW_ENTRY, Map.of("a", "1"));
        redis.xgroupCreate("stream", "group", new StreamEntryID(), false);
        redis.xreadGroup(
                "group",
                "me",
                XReadGroupParams.xReadGroupParams(),
                Map.of("stream", StreamEntryID.XREADGROUP_UNDELIVERED_ENTRY));
        assertThat(redis.xinfoStream("stream").getLastGeneratedId()).isEqualTo(id);
        assertThat(redis.xinfoStreamFull("stream").getGroups()).hasSize(1);
        assertThat(redis.xinfoGroups("stream").getFirst().getPending()).isOne();
        assertThat(redis.xpending("stream", "group").getConsumerMessageCount()).isEqualTo(Map.of("me", 1L));
    }

    @Test
    void pipelinesKeepTheirOrder() {
        try (Pipeline pipeline = redis.pipelined()) {
            List<Response<Long>> counts = IntStream.range(0, 10_000)
                    .mapToObj(i -> pipeline.incr("count"))
                    .toList();
            pipeline.sync();
            assertThat(counts.stream().map(Response::get).toList())
                    .isSorted()
                    .startsWith(1L)
                    .endsWith(10_000L);
        }
    }

    @Test
    void aTransactionRunsUnlessAWatchedKeyChanged() {
        try (var jedis = new Jedis("127.0.0.1", SERVER.port())) {
            jedis.watch("count");
            Transaction disturbed = jedis.multi();
            disturbed.incr("count");
            redis.set("count", "10");
            assertThat(disturbed.exec()).isNull();

            Transaction alone = jedis.multi();
            alone.incr("count");
            alone.get("count");
            assertThat(alone.exec()).containsExactly(11L, "11");
        }
    }

    @Test
    void aSubscriberHearsAMessageAndLeaves() {
        var heard = new CompletableFuture<String>();
        redis.psubscribe(
                new JedisPubSub() {
                    @Override
                    public void onPSubscribe(String pattern, int subscriptions) {
                        redis.publish("news.today", "hello");
                    }

                    @Override
                    public void onPMessage(String pattern, String channel, String message) {
                        heard.complete(channel + " " + message);
                        punsubscribe();
                    }
                },
                "news.*");
        assertThat(heard).isCompletedWithValue("news.today hello");
    }

    @Test
    void aBlockedPopTimesOutOrIsServed() throws Exception {
        assertThat(redis.blpop(0.01, "jobs")).isNull();
        var popped = CompletableFuture.supplyAsync(() -> redis.blpop(30, "jobs"));
        await().until(() -> redis.info("clients").contains("blocked_clients:1"));
        redis.rpush("jobs", "job");
        assertThat(popped.get()).containsExactly("jobs", "job");
    }

    @Test
    void scriptsAndFunctions() {
        String sha = redis.scriptLoad("return {redis.call('INCRBY', KEYS[1], ARGV[1]), cjson.encode({a = 1})}");
        assertThat(redis.evalsha(sha, List.of("count"), List.of("5"))).isEqualTo(List.of(5L, "{\"a\":1}"));
        redis.functionLoad(
                "#!lua name=shop\nredis.register_function('first', function(keys, args) return args[1] end)");
        assertThat(redis.fcall("first", List.of(), List.of("x"))).isEqualTo("x");
        assertThat(redis.functionList().getFirst().getLibraryName()).isEqualTo("shop");
    }

    @Test
    void administration() {
        try (var jedis = new Jedis("127.0.0.1", SERVER.port())) {
            assertThat(jedis.configGet("maxmemory")).isEqualTo(Map.of("maxmemory", "0"));
            assertThat(jedis.clientInfo()).contains("cmd=client|info");
            assertThat(jedis.aclGetUser("default").getFlags()).contains("on", "nopass");
            assertThat(jedis.commandInfo("get").get("get").getArity()).isEqualTo(2);
            assertThat(jedis.memoryStats()).containsKey("total.allocated");
        }
    }

    /** Unless its cache is in compatibility mode, Jedis refuses to cache for any server that reports less than 7.4. */
    @Test
    void theClientSideCacheIsInvalidated() {
        var cache = new DefaultCache(100) {
            @Override
            public boolean compatibilityMode() {
                return true;
            }
        };
        try (RedisClient caching = RedisClient.builder()
                .hostAndPort("127.0.0.1", SERVER.port())
                .clientConfig(DefaultJedisClientConfig.builder().resp3().build())
                .cache(cache)
                .build()) {
            redis.set("colour", "red");
            assertThat(caching.get("colour")).isEqualTo("red");
            assertThat(caching.get("colour")).isEqualTo("red");
            assertThat(caching.getCache().getStats().getHitCount()).isOne();
            redis.set("colour", "blue");
            await().until(() -> caching.get("colour").equals("blue"));
        }
    }
}
