package dev.cinnabar.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.cinnabar.operator.api.Condition;
import dev.cinnabar.operator.api.Labels;
import dev.cinnabar.operator.instance.InstanceState;
import dev.cinnabar.operator.instance.Orders;
import dev.cinnabar.operator.model.Annotations;
import dev.cinnabar.operator.model.Credentials;
import dev.cinnabar.operator.model.EngineImage;
import dev.cinnabar.operator.model.MemoryBudget;
import dev.cinnabar.operator.settings.Catalog;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    @Test
    void anEmptySpecConvergesAndThenWritesNothing() {
        World world = new World("").settle();

        assertThat(world.condition(Condition.READY).holds()).isTrue();
        assertThat(world.cache.getStatus().primary()).isEqualTo("shop-0-0");
        assertThat(world.wouldWrite()).isFalse();
    }

    @Test
    void liveSettingsChangeInPlaceAndReturnToTheirDefaults() {
        World world = new World("").settle();

        world.edit("eviction: {policy: allkeys-lfu}, config: {timeout: '30'}").settle();
        assertThat(world.running().settings())
                .containsEntry("timeout", "30")
                .containsEntry("maxmemory-policy", "allkeys-lfu");
        assertThat(world.file()).containsOnly(entry("timeout", "30"), entry("maxmemory-policy", "allkeys-lfu"));

        world.edit("").settle();
        assertThat(world.running().settings())
                .containsEntry("timeout", "0")
                .containsEntry("maxmemory-policy", "noeviction");
        assertThat(world.file()).isEmpty();
        assertThat(world.podsStarted).isOne();
    }

    @Test
    void driftInTheEngineIsMended() {
        World world = new World("config: {timeout: '30'}").settle();
        Map<String, String> before = world.running().settings();

        world.configure(new Orders(Map.of(), Map.of("timeout", "1", "hz", "99", "maxmemory", "0")));

        assertThat(world.settle().running().settings()).isEqualTo(before);
    }

    @Test
    void aValueThatTheEngineRefusesNeverEntersItsFile() {
        World world = new World("").settle();
        world.refusedSettings = Set.of("timeout");

        world.edit("config: {timeout: '30', hz: '20'}").pass();
        assertThat(world.file()).isEmpty();
        world.settle();
        world.engine = new InstanceState.Unreachable("down", false);
        world.settle();

        assertThat(world.file()).containsOnly(entry("hz", "20"));
        assertThat(world.notices)
                .anyMatch(
                        notice -> notice.warning() && notice.finding().message().contains("timeout: ERR no"));
    }

    @Test
    void linesThatSomebodyAddsToTheFileAreRemoved() {
        World world = new World("config: {timeout: '30'}").settle();

        world.get(ConfigMap.class, "shop-internal").getData().put("cinnabar.conf", "timeout \"never\"\nport \"1\"\n");
        world.edit("config: {timeout: 'later', hz: '20'}").settle();

        assertThat(world.file()).containsOnly(entry("hz", "20"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "memory: 1Gi",
                "image: 'server:2'",
                "config: {databases: '4'}",
                "scheduling: {nodeSelector: {disk: ssd}}",
                "resources: {limits: {cpu: 1}}"
            })
    void aChangeThatNeedsARestartReplacesThePodOnce(String change) {
        World world = new World("").settle();

        world.edit(change).settle();
        assertThat(world.podsStarted).isEqualTo(2);
        assertThat(world.condition(Condition.DEGRADED).holds()).isFalse();

        world.edit("").settle();
        assertThat(world.podsStarted).isEqualTo(3);
    }

    @Test
    void aPodStaysUntilTheControllerHasSeenTheNewTemplate() {
        World world = new World("").settle().edit("memory: 1Gi");

        world.pass();
        world.pass();

        assertThat(world.pod).isNotNull();
        assertThat(world.running().settings())
                .containsEntry(
                        "maxmemory",
                        Long.toString(MemoryBudget.of(new Quantity("256Mi")).maxmemoryBytes()));
    }

    @Test
    void aTemplateThatKubernetesRefusesCostsNoPod() {
        World world = new World("").settle();
        world.refusedObjects = StatefulSet.class::isInstance;

        world.edit("scheduling: {tolerations: [{operator: Sometimes}]}").pass();
        world.pass();
        assertThat(world.condition(Condition.READY).holds()).isTrue();
        assertThat(world.condition(Condition.DEGRADED).reason()).isEqualTo("ApplyRefused");

        assertThat(world.edit("").settle().podsStarted).isOne();
    }

    @Test
    void aTypingErrorInARestartOnlySettingCostsNoPod() {
        World world = new World("config: {databases: '4'}").settle();

        world.edit("config: {databases: '4x'}").settle();

        assertThat(world.podsStarted).isOne();
        assertThat(world.file()).containsOnly(entry("databases", "4"));
    }

    @Test
    void aNewDefaultImageWaitsForTheNextPod() {
        World world = new World("").settle();
        world.edit("image: 'server:1'").settle().edit("").settle();

        world.planner = new Planner(Catalog.bundled(), new EngineImage("server:2", "Always"));
        assertThat(world.settle().podsStarted).isOne();

        world.pod = null;
        assertThat(world.settle().pod.getSpec().getContainers().getFirst().getImage())
                .isEqualTo("server:2");
    }

    @Test
    void aPodThatCannotStartIsReplacedWhenItsTemplateChanges() {
        World world = new World("");
        world.podsCanStart = false;
        assertThat(world.settle().condition(Condition.DEGRADED).reason()).isEqualTo("ImageUnavailable");
        assertThat(world.podsStarted).isOne();

        world.podsCanStart = true;
        world.edit("imagePullSecrets: [{name: registry}]").settle();

        assertThat(world.condition(Condition.READY).holds()).isTrue();
    }

    @Test
    void anEngineThatExitsKeepsItsPodUntilItDoesSoAgain() {
        World world = new World("").settle().edit("config: {timeout: '30'}").settle();
        ContainerStatus container = world.pod.getStatus().getContainerStatuses().getFirst();
        container.setState(container
                .getState()
                .edit()
                .withRunning(null)
                .withNewTerminated()
                .withExitCode(1)
                .endTerminated()
                .build());

        container.setRestartCount(0);
        assertThat(world.settle().condition(Condition.DEGRADED).reason()).isEqualTo("PodFailing");
        assertThat(world.podsStarted).isOne();

        container.setRestartCount(1);
        assertThat(world.settle().podsStarted).isEqualTo(2);
    }

    @Test
    void podMetadataChangesInPlaceAndSparesWhatOthersAdded() {
        World world = new World("podMetadata: {labels: {a: '1', b: '1'}, annotations: {note: x}}").settle();
        world.pod.getMetadata().getLabels().put("theirs", "yes");
        world.pod.getMetadata().getLabels().remove(Labels.ROLE);

        world.edit("podMetadata: {labels: {b: '2'}}").settle();

        assertThat(world.pod.getMetadata().getLabels())
                .contains(entry("b", "2"), entry("theirs", "yes"), entry(Labels.ROLE, "primary"))
                .doesNotContainKey("a");
        assertThat(world.pod.getMetadata().getAnnotations()).doesNotContainKeys("note", Annotations.CUSTOM_ANNOTATIONS);
        assertThat(world.podsStarted).isOne();
    }

    @Test
    void anInstanceThatFollowsAnotherLeavesTheService() {
        World world = new World("").settle();
        InstanceState.Reachable was = world.running();

        world.engine = new InstanceState.Reachable(
                was.runId(), was.version(), false, was.settings(), was.users(), Map.of(), Map.of());

        assertThat(world.settle().pod.getMetadata().getLabels()).containsEntry(Labels.ROLE, "replica");
        assertThat(world.condition(Condition.READY).reason()).isEqualTo("NoPrimary");
    }

    @Test
    void eitherSecretRestoresTheClientsPassword() {
        World world = new World("").settle();
        Map<String, String> binding = world.get(Secret.class, "shop").getData();
        world.spare = new Credentials("client-2", "operator-2");

        world.delete(Secret.class, "shop");
        assertThat(world.settle().get(Secret.class, "shop").getData()).isEqualTo(binding);
        world.delete(Secret.class, "shop-internal");
        assertThat(world.settle().get(Secret.class, "shop").getData()).isEqualTo(binding);

        assertThat(world.running().users()).isEqualTo(new Credentials("client-1", "operator-2").users());
        assertThat(world.podsStarted).isOne();
    }

    @Test
    void aForeignObjectIsLeftAloneAndNothingIsBuiltAroundIt() {
        World world = new World("");
        world.put(new SecretBuilder()
                .withNewMetadata()
                .withName("shop")
                .endMetadata()
                .addToData("password", "dGhlaXJz")
                .build());

        assertThat(world.pass()).isEmpty();
        assertThat(world.condition(Condition.READY).message())
                .startsWith("Secret shop exists and does not belong to this Cache");

        world.delete(Secret.class, "shop");
        assertThat(world.settle().condition(Condition.READY).holds()).isTrue();
    }

    @Test
    void driftInAnObjectIsMendedAndAdditionsAreTolerated() {
        World world = new World("memory: 1024Mi").settle();
        Service service = world.get(Service.class, "shop");
        service.getMetadata().getLabels().put("theirs", "yes");
        service.getSpec().setClusterIP("192.0.2.1");
        world.get(StatefulSet.class, "shop-0")
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .getFirst()
                .getResources()
                .getLimits()
                .put("memory", new Quantity("1Gi"));
        assertThat(world.wouldWrite()).isFalse();

        service.getSpec().getSelector().put("extra", "filter");

        assertThat(world.pass()).singleElement().isInstanceOf(Step.Update.class);
    }

    @Test
    void nothingThatCannotChangeDependsOnTheSpec() {
        StatefulSet set = new World("podMetadata: {labels: {a: b}}").settle().get(StatefulSet.class, "shop-0");

        assertThat(set.getSpec().getSelector().getMatchLabels())
                .containsOnly(entry("cinnabar.dev/cache", "shop"), entry("cinnabar.dev/shard", "0"));
        assertThat(set.getSpec().getServiceName()).isEqualTo("shop-pods");
        assertThat(set.getSpec().getPodManagementPolicy()).isEqualTo("Parallel");
        assertThat(set.getSpec().getUpdateStrategy().getType()).isEqualTo("OnDelete");
    }
}
