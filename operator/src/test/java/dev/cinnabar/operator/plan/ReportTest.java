package dev.cinnabar.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cinnabar.operator.api.Condition;
import dev.cinnabar.operator.instance.InstanceState;
import dev.cinnabar.operator.model.Credentials;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void readyNamesAGenerationOnlyOnceItsSettingsAreReadBack() {
        World world = new World("").settle();
        Condition before = world.condition(Condition.READY);

        world.edit("config: {timeout: '30'}").pass();
        assertThat(world.condition(Condition.READY)).isEqualTo(before);
        assertThat(world.cache.getStatus().observedGeneration()).isOne();

        world.pass();
        assertThat(world.condition(Condition.READY).observedGeneration()).isEqualTo(2);
        assertThat(world.condition(Condition.READY).lastTransitionTime()).isEqualTo(before.lastTransitionTime());
    }

    @Test
    void aCacheIsNotReadyFromTheFirstPassThatCallsForARestart() {
        World world = new World("").settle();

        world.edit("memory: 1Gi").pass();

        assertThat(world.condition(Condition.READY).holds()).isFalse();
        assertThat(world.condition(Condition.PROGRESSING).holds()).isTrue();
        assertThat(world.condition(Condition.PROGRESSING).message()).contains("change of memory");
    }

    @Test
    void aCacheWithoutAPodIsNotReady() {
        World world = new World("").settle();

        world.pod = null;
        world.pass();

        assertThat(world.condition(Condition.READY).status()).isEqualTo("False");
        assertThat(world.cache.getStatus().primary()).isNull();
    }

    @Test
    void aSilentEngineIsNotReadyWhateverItsPodSays() {
        World world = new World("").settle();

        world.engine = new InstanceState.Unreachable("it does not answer in time", true);
        world.settle();

        assertThat(world.condition(Condition.READY).status()).isEqualTo("False");
        assertThat(world.condition(Condition.DEGRADED).reason()).isEqualTo("Unreachable");
        assertThat(world.podsStarted).isOne();
    }

    @Test
    void aPodThatIsNotReadyIsStartingOnlyWhileItRefusesConnections() {
        World world = new World("").settle();
        world.pod.getStatus().getConditions().getFirst().setStatus("False");

        world.engine = new InstanceState.Unreachable("the connection fails", false);
        assertThat(world.settle().cache.getStatus().summary()).isEqualTo("Starting");

        world.engine = new InstanceState.Unreachable("it does not answer in time", true);
        assertThat(world.settle().cache.getStatus().summary()).isEqualTo("Unreachable");
    }

    @Test
    void aLockedOutOperatorSaysSoAndLeavesThePod() {
        World world = new World("").settle();

        world.engine = new InstanceState.LockedOut();
        world.settle();

        assertThat(world.condition(Condition.READY).status()).isEqualTo("Unknown");
        assertThat(world.condition(Condition.DEGRADED).reason()).isEqualTo("LockedOut");
        assertThat(world.podsStarted).isOne();
    }

    @Test
    void anOperatorThatHasJustStartedWritesNothing() {
        World world = new World("config: {nonsense: '1'}").settle();

        world.engine = new InstanceState.Connecting();
        world.spare = new Credentials("client-2", "operator-2");

        assertThat(world.wouldWrite()).isFalse();
    }

    @Test
    void aBadEntryIsAnnouncedOnceAndTheCacheStaysReady() {
        World world = new World("config: {nonsense: '1', hz: '20'}").settle().settle();

        assertThat(world.condition(Condition.READY).holds()).isTrue();
        assertThat(world.cache.getStatus().summary()).isEqualTo("InvalidConfig");
        assertThat(world.notices)
                .filteredOn(Report.Notice::warning)
                .singleElement()
                .asString()
                .contains("nonsense is not a setting");
    }
}
