package recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.harness.InfoFields;
import dev.cinnabar.harness.RespClient;
import dev.cinnabar.harness.ServerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.RedisClient;

class CacheAsideIT {
    @AutoClose
    private static final ServerProcess SERVER = ServerProcess.cinnabar();

    @AutoClose
    private final RedisClient redis = RedisClient.create("127.0.0.1", SERVER.port());

    private final Map<String, String> table = new ConcurrentHashMap<>();
    private final AtomicInteger loads = new AtomicInteger();
    private volatile Runnable duringLoad = () -> {};
    private final CacheAside cache = new CacheAside(redis, "product", Duration.ofSeconds(1000), id -> {
        loads.incrementAndGet();
        Optional<String> row = Optional.ofNullable(table.get(id));
        duringLoad.run();
        return row;
    });

    @BeforeEach
    void fillTheDatabase() {
        redis.flushAll();
        IntStream.range(0, 200).forEach(id -> table.put("" + id, "row " + id));
        cache.buildFilter(table.keySet(), 200);
    }

    @Test
    void aStampedeLoadsOnce() throws Exception {
        try (RespClient admin = SERVER.connect()) {
            admin.call("CONFIG", "RESETSTAT");
            // The load lasts until the other readers have come back to the key several times.
            duringLoad = () -> await().until(() -> InfoFields.number(admin, "keyspace_hits") > 200);
            assertThat(Crowd.run(16, () -> cache.get("7"))).containsOnly(Optional.of("row 7"));
        }
        assertThat(loads).hasValue(1);
    }

    @Test
    void theFilterTurnsAwayNearlyAllUnknownIds() throws Exception {
        for (int id = 1000; id < 2000; id++) {
            assertThat(cache.get("" + id)).isEmpty();
        }
        assertThat(loads).hasValueLessThan(40);
    }

    @Test
    void aMissThatPassesTheFilterIsCachedUntilTheRowIsWritten() throws Exception {
        cache.write("7", () -> table.remove("7"));
        assertThat(cache.get("7")).isEmpty();
        assertThat(cache.get("7")).isEmpty();
        assertThat(loads).hasValue(1);

        cache.write("7", () -> table.put("7", "-"));
        assertThat(cache.get("7")).contains("-");
        assertThat(cache.get("7")).contains("-");
    }

    @Test
    void neitherANewRowNorALostFilterHidesARow() throws Exception {
        cache.write("new", () -> table.put("new", "row"));
        assertThat(cache.get("new")).contains("row");

        assertThat(redis.del("{product}:ids")).isOne();
        cache.write("newer", () -> table.put("newer", "row"));
        assertThat(cache.get("7")).contains("row 7");
    }

    @Test
    void rowsLoadedTogetherExpireApart() throws Exception {
        var lifetimes = new ArrayList<Long>();
        for (String id : table.keySet()) {
            assertThat(cache.get(id)).contains("row " + id);
            lifetimes.add(redis.ttl("product:" + id));
        }
        assertThat(lifetimes).allMatch(seconds -> seconds > 950 && seconds <= 1200);
        assertThat(Collections.max(lifetimes) - Collections.min(lifetimes)).isGreaterThan(150);
    }

    @Test
    void aSlowReaderCannotPutBackWhatAWriteReplaced() throws Exception {
        duringLoad = () -> cache.write("7", () -> table.put("7", "changed"));
        assertThat(cache.get("7")).contains("row 7");
        duringLoad = () -> {};
        assertThat(cache.get("7")).contains("changed");
    }
}
