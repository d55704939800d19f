package dev.cinnabar.bench;

import java.util.List;

/** Every row of the benchmark. {@link Request} explains the placeholders. */
final class Workloads {
    private static final Request SET =
            Request.of("SET", "key:{key}", "{bytes:64}").expecting("+OK");
    private static final Request GET = Request.of("GET", "key:{key}").expecting("$64\r\n");
    private static final Dataset STRINGS = Dataset.of(1_000_000, SET);

    private static final Request SADD_FIVE = Request.of("SADD", "set:{key}", "red", "green", "blue", "yellow", "black")
            .expecting(":");
    private static final Dataset ONE_LARGE_SET =
            new Dataset(1, List.of(new Fill(1_000_000, Request.of("SADD", "set", "member:{key}"))));
    private static final Request SISMEMBER_LARGE =
            Request.of("SISMEMBER", "set", "member:{random:1000000}").expecting(":1");
    private static final Request SISMEMBER =
            Request.of("SISMEMBER", "set:{key}", "blue").expecting(":1");
    private static final Request HSET_THREE = Request.of(
                    "HSET", "hash:{key}", "name", "{bytes:16}", "visits", "{random:1000}", "token", "{bytes:32}")
            .expecting(":");
    private static final Request HGET =
            Request.of("HGET", "hash:{key}", "token").expecting("$32\r\n");
    private static final Dataset HASHES = Dataset.of(1_000_000, HSET_THREE);
    private static final Request XADD = Request.of("XADD", "key:{key}", "MAXLEN", "~", "100", "*", "f", "{bytes:64}")
            .expecting("$");
    private static final Request PFADD =
            Request.of("PFADD", "key:{key}", "{random:1000}").expecting(":");

    private static final Request RPUSH_FIVE = Request.of(
                    "RPUSH", "list:{key}", "{bytes:16}", "{bytes:16}", "{bytes:16}", "{bytes:16}", "{bytes:16}")
            .expecting(":");
    private static final Request LRANGE =
            Request.of("LRANGE", "list:{key}", "0", "-1").expecting("*5\r\n");
    private static final Dataset ONE_LONG_LIST =
            new Dataset(1, List.of(new Fill(1_000_000, Request.of("RPUSH", "queue", "{bytes:64}"))));
    private static final Request ROTATE =
            Request.of("LMOVE", "queue", "queue", "LEFT", "RIGHT").expecting("$64\r\n");
    private static final Request BITCOUNT = Request.of("BITCOUNT", "key:{key}").expecting(":");
    private static final Request LOAD_SCRIPT =
            Request.of("SCRIPT", "LOAD", "redis.call('get', KEYS[1]) return redis.call('set', KEYS[1], ARGV[1])");
    private static final Dataset SCRIPTED =
            new Dataset(1_000_000, List.of(new Fill(1_000_000, SET), new Fill(1, LOAD_SCRIPT)));
    private static final Request EVALSHA = Request.of(
                    "EVALSHA", "68c3d2068721dc258a1f68ab1efd64d1d15a2cfa", "1", "key:{key}", "{bytes:64}")
            .expecting("+OK");

    private static final Request ZADD_THREE =
            Request.of("ZADD", "zset:{key}", "{random:1000}", "red", "{random:1000}", "green", "1.5", "blue");
    private static final Request ZADD_LARGE = Request.of("ZADD", "board", "{random:1000000}", "player:{key}");
    private static final Request ZRANK_LARGE = Request.of("ZRANK", "board", "player:{random:1000000}");
    private static final Request ZRESCORE_LARGE =
            Request.of("ZADD", "board", "{random:1000000}", "player:{random:1000000}");
    private static final Dataset LEADERBOARD = new Dataset(1, List.of(new Fill(1_000_000, ZADD_LARGE.expecting(":1"))));

    private static final Request GEOADD = Request.of(
                    "GEOADD", "geo:{key}", "13.361389", "38.115556", "place:{random:10}")
            .expecting(":");

    static final List<Speed> SPEED = List.of(
            new Speed("get", STRINGS, GET, 1),
            new Speed("get", STRINGS, GET, 16),
            new Speed("get", STRINGS, GET, 64),
            new Speed("set", STRINGS, SET, 1),
            new Speed("set", STRINGS, SET, 16),
            new Speed("set", STRINGS, SET, 64),
            new Speed("xadd", Dataset.of(10_000, XADD), XADD, 16),
            new Speed("pfadd", Dataset.of(10_000, PFADD), PFADD, 16),
            new Speed("bitcount", STRINGS, BITCOUNT, 16),
            new Speed("lrange", Dataset.of(1_000_000, RPUSH_FIVE), LRANGE, 16),
            new Speed("lmove-long", ONE_LONG_LIST, ROTATE, 16),
            new Speed("evalsha", SCRIPTED, EVALSHA, 16),
            new Speed("sismember", Dataset.of(1_000_000, SADD_FIVE), SISMEMBER, 16),
            new Speed("sismember-large", ONE_LARGE_SET, SISMEMBER_LARGE, 16),
            new Speed("zadd", Dataset.of(1_000_000, ZADD_THREE.expecting(":3")), ZADD_THREE.expecting(":0"), 16),
            new Speed("zadd-large", LEADERBOARD, ZRESCORE_LARGE.expecting(":0"), 16),
            new Speed("zrank-large", LEADERBOARD, ZRANK_LARGE.expecting(":"), 16),
            new Speed("geoadd", Dataset.of(100_000, GEOADD), GEOADD, 16),
            new Speed("hget", HASHES, HGET, 16),
            new Speed("hset", HASHES, HSET_THREE, 16));

    static final List<Footprint> FOOTPRINT = List.of(
            new Footprint("string-64", Dataset.of(5_000_000, SET)),
            new Footprint("stream-64", Dataset.of(200_000, XADD)),
            new Footprint("hyperloglog-1", Dataset.of(2_000_000, PFADD)),
            new Footprint("list-5", Dataset.of(2_000_000, RPUSH_FIVE)),
            new Footprint("set-5", Dataset.of(2_000_000, SADD_FIVE)),
            new Footprint("zset-3", Dataset.of(2_000_000, ZADD_THREE.expecting(":3"))),
            new Footprint("hash-3", Dataset.of(2_000_000, HSET_THREE)));

    private Workloads() {}

    /** Sends one request over and over, for keys drawn uniformly from the dataset. */
    record Speed(String group, Dataset dataset, Request request, int depth) {
        String name() {
            return group + "/" + depth;
        }
    }

    /** Weighs a dataset. */
    record Footprint(String kind, Dataset dataset) {
        String name() {
            return "memory/" + kind;
        }
    }

    /** What a server holds. Rows with equal datasets run one after another on the same server processes. */
    record Dataset(int keys, List<Fill> fills) {
        static Dataset of(int keys, Request perKey) {
            return new Dataset(keys, List.of(new Fill(keys, perKey)));
        }
    }

    /** Sends a request once for each key number below {@code times}. Once is enough for SCRIPT LOAD. */
    record Fill(int times, Request request) {}
}
