package dev.cinnabar.e2e;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.cinnabar.e2e.kit.Address;
import dev.cinnabar.e2e.kit.Sandbox;
import io.fabric8.kubernetes.api.model.Event;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisConnectionException;

/** A Cache in a sandbox, handled as its user would: through manifests, its status, and the Secret and Service. */
record CacheUnderTest(Sandbox sandbox, String name) {
    private static final KubernetesSerialization JSON = new KubernetesSerialization();
    private static final int TIMEOUT_MILLIS = 30_000;

    /** {@code spec} is the inside of a YAML flow mapping, such as {@code memory: 1Gi}. */
    static String manifest(String name, String spec) {
        return "apiVersion: cinnabar.dev/v1\nkind: Cache\nmetadata: {name: '%s'}\nspec: {%s}\n".formatted(name, spec);
    }

    /** Applies a Cache named {@code shop} and waits until it is ready. */
    static CacheUnderTest start(Sandbox sandbox, String spec) {
        return new CacheUnderTest(sandbox, "shop").apply(spec).awaitReady();
    }

    CacheUnderTest apply(String spec) {
        sandbox.apply(manifest(name, spec));
        return this;
    }

    JsonNode resource() {
        return JSON.convertValue(
                sandbox.client()
                        .genericKubernetesResources("cinnabar.dev/v1", "Cache")
                        .withName(name)
                        .require(),
                JsonNode.class);
    }

    CacheUnderTest awaitReady() {
        awaitCondition("Ready", "True", "Serving");
        return this;
    }

    /** Waits until a condition is so for the current generation, and returns its message. */
    String awaitCondition(String type, String status, String reason) {
        return await(type + " is " + status + " for reason " + reason)
                .until(
                        () -> condition(type),
                        condition -> condition.path("status").asText().equals(status)
                                && condition.path("reason").asText().equals(reason))
                .path("message")
                .asText();
    }

    /** An empty object unless the condition names the current generation. */
    JsonNode condition(String type) {
        JsonNode cache = resource();
        return cache.at("/status/conditions")
                .valueStream()
                .filter(condition -> condition.path("type").asText().equals(type))
                .filter(condition -> condition.path("observedGeneration").asLong()
                        == cache.at("/metadata/generation").asLong())
                .findFirst()
                .orElseGet(JsonNodeFactory.instance::objectNode);
    }

    List<Event> events() {
        return sandbox.client()
                .v1()
                .events()
                .withField("involvedObject.kind", "Cache")
                .list()
                .getItems();
    }

    String podName() {
        return name + "-0-0";
    }

    Pod pod() {
        return sandbox.client().pods().withName(podName()).require();
    }

    /** Waits for a ready pod other than this one. */
    Pod awaitSuccessorOf(Pod old) {
        await("pod " + podName() + " is replaced")
                .until(
                        () -> sandbox.client().pods().withName(podName()).get(),
                        pod -> pod != null
                                && !pod.getMetadata()
                                        .getUid()
                                        .equals(old.getMetadata().getUid()));
        return sandbox.awaitReadyPod(podName());
    }

    String settingsFile() {
        return sandbox.client()
                .configMaps()
                .withName(name + "-internal")
                .require()
                .getData()
                .get("cinnabar.conf");
    }

    /** A stock client, through the Service and with the binding Secret's credentials. */
    Jedis connect() {
        Map<String, String> binding = sandbox.secret(name);
        return connect(binding.get("username"), binding.get("password"));
    }

    /** With the operator's rights, to do to the engine what a client may not. */
    Jedis connectAsOperator() {
        return connect("cinnabar-operator", sandbox.secret(name + "-internal").get("operator-password"));
    }

    <T> T ask(Function<Jedis, T> question) {
        try (Jedis client = connect()) {
            return question.apply(client);
        }
    }

    String setting(String setting) {
        return ask(client -> client.configGet(setting).get(setting));
    }

    /** Changes whenever the engine's process does. */
    String runId() {
        return info("run_id");
    }

    String info(String field) {
        return ask(Jedis::info)
                .lines()
                .filter(line -> line.startsWith(field + ":"))
                .findFirst()
                .orElseThrow()
                .substring(field.length() + 1);
    }

    /** Ends the engine's process, and waits until the kubelet has started another in the same pod. */
    void restartEngine() {
        int restarts = restarts();
        try (Jedis operator = connectAsOperator()) {
            operator.shutdown();
        } catch (JedisConnectionException _) {
            // A server that shuts down closes the connection and does not reply.
        }
        await("the engine has started again").until(() -> restarts() > restarts);
        sandbox.awaitReadyPod(podName());
    }

    int restarts() {
        return pod().getStatus().getContainerStatuses().getFirst().getRestartCount();
    }

    private Jedis connect(String user, String password) {
        Address address = sandbox.service(name, 6379);
        return new Jedis(
                new HostAndPort(address.host(), address.port()),
                DefaultJedisClientConfig.builder()
                        .user(user)
                        .password(password)
                        .timeoutMillis(TIMEOUT_MILLIS)
                        .autoNegotiateProtocol(false)
                        .build());
    }
}
