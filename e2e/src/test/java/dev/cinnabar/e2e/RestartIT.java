package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import io.fabric8.kubernetes.api.model.Quantity;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Which edits cost a pod, and that a bad one is undone by reverting it. The tests share one cache. */
@KubernetesTest
class RestartIT {
    private static CacheUnderTest cache;

    @BeforeAll
    static void start(Cluster cluster, Sandbox sandbox) {
        cluster.installOperator();
        cache = CacheUnderTest.start(sandbox, "");
    }

    @AfterEach
    void revertingRecovers() {
        cache.apply("").awaitReady().awaitCondition("Degraded", "False", "AsSpecified");
        assertThat(cache.<String>ask(client -> client.set("a", "b"))).isEqualTo("OK");
    }

    @Test
    void newMemoryAndARestartOnlySettingComeWithOneNewPod() {
        Map<String, String> binding = cache.sandbox().secret("shop");
        long restartsBefore = restartEvents();

        cache.apply("memory: 320Mi, config: {databases: '2', timeout: '600'}").awaitReady();

        // 90% of what is left of 320Mi after 38.4Mi of heap and 80Mi for the runtime.
        assertThat(Long.parseLong(cache.setting("maxmemory")) >> 20).isEqualTo(181);
        assertThat(cache.pod()
                        .getSpec()
                        .getContainers()
                        .getFirst()
                        .getResources()
                        .getLimits())
                .containsEntry("memory", new Quantity("320Mi"));
        assertThat(cache.setting("databases")).isEqualTo("2");
        assertThat(cache.setting("timeout")).isEqualTo("600");
        assertThat(cache.sandbox().secret("shop")).isEqualTo(binding);
        assertThat(restartEvents()).isEqualTo(restartsBefore + 1);
    }

    @Test
    void aWrongImageIsReported() {
        cache.apply("image: 'cinnabar/absent:0', imagePullPolicy: Never");

        assertThat(cache.awaitCondition("Ready", "False", "ImageUnavailable")).contains("cinnabar/absent:0");
    }

    @Test
    void aPlacementThatNoNodeMeetsIsReported() {
        cache.apply("scheduling: {nodeSelector: {example.com/pool: absent}}");

        assertThat(cache.awaitCondition("Ready", "False", "Unschedulable"))
                .contains("didn't match Pod's node affinity/selector");
    }

    @Test
    void aTemplateThatKubernetesRefusesLeavesThePodServing() {
        String process = cache.runId();

        cache.apply("scheduling: {tolerations: [{key: k, operator: Sometimes}]}");

        assertThat(cache.awaitCondition("Degraded", "True", "ApplyRefused")).contains("Sometimes");
        assertThat(cache.awaitReady().apply("").awaitReady().runId()).isEqualTo(process);
    }

    @Test
    void podLabelsAndAnnotationsChangeInPlace() {
        String process = cache.runId();

        cache.apply("podMetadata: {labels: {team: a, tier: b}, annotations: {note: c}}")
                .awaitReady();
        assertThat(cache.pod().getMetadata().getLabels()).contains(entry("team", "a"), entry("tier", "b"));
        assertThat(cache.pod().getMetadata().getAnnotations()).containsEntry("note", "c");

        cache.apply("podMetadata: {labels: {team: z}}").awaitReady();
        assertThat(cache.pod().getMetadata().getLabels())
                .containsEntry("team", "z")
                .doesNotContainKey("tier");
        assertThat(cache.pod().getMetadata().getAnnotations()).doesNotContainKey("note");
        assertThat(cache.runId()).isEqualTo(process);
    }

    private static long restartEvents() {
        return cache.events().stream()
                .filter(event -> event.getReason().equals("Restarting"))
                .count();
    }
}
