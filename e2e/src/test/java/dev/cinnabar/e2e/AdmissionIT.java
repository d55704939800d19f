package dev.cinnabar.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cinnabar.e2e.kit.Cluster;
import dev.cinnabar.e2e.kit.KubernetesTest;
import dev.cinnabar.e2e.kit.Sandbox;
import dev.cinnabar.e2e.kit.Tool;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the API server makes of a manifest. Server-side dry runs pass the same checks and start no pod. */
@KubernetesTest
class AdmissionIT {
    private static Sandbox sandbox;

    @BeforeAll
    static void install(Cluster cluster, Sandbox shared) {
        cluster.installOperator();
        sandbox = shared;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            topology: Replication                                  | runs only the Standalone topology
            instances: 3                                           | set 1, or leave the field out
            shards: 3                                              | remove shards
            className: gold                                        | remove className
            persistence: {mode: Hybrid}                            | keeps data in memory only
            durability: {syncReplicas: 1}                          | remove durability
            memory: 191Mi                                          | raise memory to at least 192Mi
            memory: 512m                                           | such as 512Mi
            memory: 1GB                                            | such as 512Mi
            memory: 999999999Ti                                    | at most 16Ti
            eviction: {policy: lru}                                | supported values: "allkeys-lfu"
            config: {timeout: "1\\nport 1"}                        | write each value on one line
            config: {timeout: "1\\r"}                              | write each value on one line
            config: {"timeout\\nport": '1'}                        | write each setting's name as in redis.conf
            config: {Requirepass: x}                               | write each setting's name as in redis.conf
            config: {hz: '20', requirepass: x}                     | remove requirepass: the operator owns
            config: {include: /etc/passwd}                         | remove include: the operator owns
            config: {maxmemory: 1gb}                               | set spec.memory instead
            config: {maxmemory-policy: allkeys-lru}                | set spec.eviction.policy instead
            image: ''                                              | name an image
            imagePullPolicy: Sometimes                             | use Always, IfNotPresent or Never
            resources: {limits: {memory: 1Gi}}                     | set memory in spec.memory
            resources: {requests: {cpu: lots}}                     | such as 2 or 500m
            resources: {requests: {cpu: 2}, limits: {cpu: 500m}}   | the request must not exceed it
            podMetadata: {labels: {cinnabar.dev/role: primary}}    | remove the reserved label
            podMetadata: {labels: {controller-revision-hash: x}}   | remove the reserved label
            podMetadata: {labels: {team: 'a b'}}                   | write each label value
            podMetadata: {labels: {'a,b': c}}                      | write each key as NAME or DOMAIN/NAME
            podMetadata: {annotations: {cinnabar.dev/files: x}}    | remove the reserved annotation
            scheduling: {topologySpreadConstraints: [{maxSkew: 9999999999}]} | should be less than or equal to
            """)
    void rejectsABadSpecAndSaysWhatToDo(String spec, String advice) {
        assertRejected(CacheUnderTest.manifest("shop", spec), advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a2345678901234567890123456789012345678901 | at most 40 characters
            1st                                       | must start with a letter
            shop.eu                                   | must start with a letter
            shop-replicas                             | does not end in -replicas
            shop-internal                             | does not end in -replicas
            """)
    void rejectsANameThatItsPartsCannotHave(String name, String advice) {
        assertRejected(CacheUnderTest.manifest(name, ""), advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "topology: Standalone, instances: 1, memory: 192Mi",
                "memory: 1.5Gi, resources: {requests: {cpu: '0.5'}, limits: {cpu: 1}}",
                "config: {slowlog-log-slower-than: '5000', a-setting-of-a-later-engine: 'yes'}",
                "podMetadata: {labels: {app.kubernetes.io/part-of: shop, empty: ''}, annotations: {note: \"two\\nlines\"}}"
            })
    void acceptsAGoodSpecAndAddsNothingToIt(String spec) {
        String manifest = CacheUnderTest.manifest("a234567890123456789012345678901234567890", spec);
        KubernetesSerialization yaml = new KubernetesSerialization();

        Tool.Result result = dryRun(manifest);

        assertThat(result.exitCode()).as(result.errors()).isZero();
        assertThat(yaml.unmarshal(result.output(), JsonNode.class).get("spec"))
                .isEqualTo(yaml.unmarshal(manifest, JsonNode.class).get("spec"));
    }

    private static void assertRejected(String manifest, String advice) {
        Tool.Result result = dryRun(manifest);

        assertThat(result.exitCode()).isNotZero();
        assertThat(result.errors()).contains(advice);
    }

    /** Without strict field checks, as Helm and many other clients send it. */
    private static Tool.Result dryRun(String manifest) {
        return sandbox.kubectl()
                .withInput(manifest)
                .attempt("create", "--dry-run=server", "--validate=false", "--output=json", "--filename=-");
    }
}
