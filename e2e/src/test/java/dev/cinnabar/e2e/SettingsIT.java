package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisAccessControlException;

/** Settings change in a running engine. The tests share one. */
@KubernetesTest
class SettingsIT {
    private static CacheUnderTest cache;

    @BeforeAll
    static void start(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        cache = CacheUnderTest.start(sandbox, "");
    }

    @BeforeEach
    void reset() {
        cache.apply("").awaitReady();
    }

    @Test
    void aNewEvictionPolicyTakesEffectWithoutARestart() {
        String process = cache.runId();
        cache.ask(client -> client.set("kept", "yes"));
        assertThatThrownBy(() -> cache.ask(client -> client.objectFreq("kept"))).hasMessageContaining("LFU");

        cache.apply("eviction: {policy: allkeys-lfu}").awaitReady();

        assertThat(cache.setting("maxmemory-policy")).isEqualTo("allkeys-lfu");
        assertThat(cache.<Long>ask(client -> client.objectFreq("kept"))).isNotNull();
        assertThat(cache.runId()).isEqualTo(process);
    }

    @Test
    void anEntryAppliesLiveAndItsRemovalRestoresTheDefault() {
        String process = cache.runId();

        cache.apply("config: {timeout: '600', proto-max-bulk-len: 2mb}").awaitReady();
        assertThat(cache.setting("timeout")).isEqualTo("600");
        assertThat(cache.setting("proto-max-bulk-len")).isEqualTo("2097152");

        cache.apply("config: {timeout: '600'}").awaitReady();
        assertThat(cache.setting("proto-max-bulk-len")).isEqualTo("536870912");
        assertThat(cache.runId()).isEqualTo(process);
    }

    @Test
    void theEngineSpellsEveryKindOfValueAsTheOperatorExpects() {
        cache.apply("""
                config: {loglevel: WARNING, lazyfree-lazy-user-flush: 'Yes', client-query-buffer-limit: 2m,
                  set-max-intset-entries: '7', list-max-ziplist-size: '-1', notify-keyspace-events: KEA,
                  client-output-buffer-limit: replica 1kb 0 5, maxmemory-clients: 10%,
                  latency-tracking-info-percentiles: 50.0 99.99 100}""").awaitReady();

        assertThat(cache.condition("Degraded").path("message").asText()).isEqualTo("Nothing needs attention.");
        assertThat(cache.settingsFile()).hasLineCount(9);
    }

    @Test
    void driftIsMended() {
        cache.apply("config: {timeout: '600'}").awaitReady();
        String maxmemory = cache.setting("maxmemory");

        try (Jedis intruder = cache.connectAsOperator()) {
            intruder.configSet(Map.of("timeout", "700", "hz", "50", "maxmemory", "0"));
        }

        await().untilAsserted(() -> assertThat(
                        List.of(cache.setting("timeout"), cache.setting("hz"), cache.setting("maxmemory")))
                .containsExactly("600", "10", maxmemory));
    }

    @Test
    void badEntriesAreExplainedAndSurviveNeitherLiveNorARestart() {
        cache.apply("""
                config: {timeuot: '5', loglevel: 'debug" port "1', maxmemory-samples: '0', gopher-enabled: 'yes', hz: '9999',
                  timeout: '900', client-output-buffer-limit: pubsub 1mb 0 0}""").awaitReady();

        String message = cache.awaitCondition("Degraded", "True", "InvalidConfig");
        assertThat(message)
                .contains(
                        "timeuot is not a setting",
                        "loglevel must be one of",
                        "maxmemory-samples must be between 1 and 64",
                        "gopher-enabled needs a feature",
                        "hz: it uses 500 instead");
        await().until(
                        cache::events,
                        events -> events.stream()
                                .anyMatch(event -> event.getType().equals("Warning")
                                        && event.getMessage().equals(message)));
        assertThat(cache.setting("timeout")).isEqualTo("900");
        assertThat(cache.settingsFile().lines().map(line -> line.substring(0, line.indexOf(' '))))
                .containsExactly("client-output-buffer-limit", "timeout");

        String pod = cache.pod().getMetadata().getUid();
        cache.restartEngine();
        assertThat(cache.pod().getMetadata().getUid()).isEqualTo(pod);
        await().untilAsserted(() ->
                assertThat(cache.setting("client-output-buffer-limit")).endsWith("pubsub 1048576 0 0"));

        cache.apply("").awaitCondition("Degraded", "False", "AsSpecified");
    }

    @Test
    void clientsCanLookAroundButNotTakeOver() {
        try (Jedis client = cache.connect()) {
            assertThat(client.flushAll()).isEqualTo("OK");
            assertThat(client.slowlogLen()).isNotNegative();
            assertThat(client.clientList()).contains("user=cinnabar-operator");
            assertThat(client.configGet("*").values())
                    .isNotEmpty()
                    .doesNotContainAnyElementsOf(
                            cache.sandbox().secret("shop-internal").values());

            assertThatThrownBy(() -> client.configSet("maxmemory", "0"))
                    .isInstanceOf(JedisAccessControlException.class);
            assertThatThrownBy(() -> client.aclSetUser("default", "+@all"))
                    .isInstanceOf(JedisAccessControlException.class);
            assertThatThrownBy(client::shutdown).isInstanceOf(JedisAccessControlException.class);
        }
    }
}
