package dev.cinnabar.operator.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.operator.api.CacheSpec;
import dev.cinnabar.operator.api.Specs;
import dev.cinnabar.operator.settings.Catalog;
import dev.cinnabar.operator.settings.WantedSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartInputsTest {
    /** Running pods carry this text. If it changes, upgrading the operator restarts them and loses their data. */
    @Test
    void theTextIsTheSameInEveryRelease() {
        assertThat(inputs("").text()).isEqualTo("memory=268435456");
        assertThat(inputs("""
                memory: 1Gi, image: 'example.com/server:1', config: {databases: '4', hz: '20'},
                resources: {requests: {cpu: 500m}, limits: {cpu: 2}},
                scheduling: {nodeSelector: {a: b}, tolerations: [{key: k, operator: Exists}], priorityClassName: high,
                  affinity: {podAntiAffinity: {requiredDuringSchedulingIgnoredDuringExecution: [
                    {topologyKey: zone, labelSelector: {matchLabels: {a: b}}}]}}}
                """).text())
                .isEqualTo("config=876b3cb62de6c160,cpu-limit=2,cpu-request=0.5,image=30dfc4f2c333ed40,"
                        + "memory=1073741824,scheduling=f7e66b354f8c19f6,settings=227abcb6bc3a44e6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            memory: 1Gi                        | memory: 1024Mi
            topology: Standalone               | memory: 256Mi
            resources: {limits: {cpu: '0.5'}}  | resources: {limits: {cpu: 500m}, requests: {}}
            scheduling: {}                     | scheduling: {nodeSelector: {}, tolerations: [], affinity: {}, priorityClassName: ''}
            config: {databases: '16'}          | config: {hz: '20', daemonize: 'yes', always-show-logo: 'yes'}
            imagePullPolicy: Always            | imagePullSecrets: [{name: registry}], podMetadata: {labels: {a: b}}
            """)
    void anEditThatMeansTheSamePodNeedsNoRestart(String before, String after) {
        assertThat(inputs(after).changedSince(StartInputs.parse(inputs(before).text()), true))
                .isEmpty();
    }

    @Test
    void anOperatorThatLearnsASettingRestartsNothing() {
        CacheSpec spec = Specs.spec("config: {databases: '4'}");
        Catalog older = Catalog.parse("header\nmaxmemory-policy\t\tenum\tnoeviction\tnoeviction\tlive\tfull\n");
        StartInputs started = StartInputs.of(spec, WantedSettings.of(older, spec, Map.of()));

        assertThat(inputs("config: {databases: '4'}").changedSince(started, true))
                .isEmpty();
        assertThat(inputs("config: {databases: '5'}").changedSince(started, true))
                .containsExactly("settings");
    }

    private static StartInputs inputs(String fields) {
        CacheSpec spec = Specs.spec(fields);
        return StartInputs.of(spec, WantedSettings.of(Catalog.bundled(), spec, Map.of()));
    }
}
