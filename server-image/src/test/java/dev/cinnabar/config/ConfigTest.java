package dev.cinnabar.config;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    private final Config config = Config.defaults();

    @Test
    void setGivesTypedValues() {
        config.set(List.of(entry("MAXMEMORY", "2gb"), entry("maxmemory-policy", "ALLKEYS-lru")));
        assertThat(config.get(MemorySettings.MAXMEMORY)).isEqualTo(2L << 30);
        assertThat(config.get(MemorySettings.MAXMEMORY_POLICY)).isEqualTo(EvictionPolicy.ALLKEYS_LRU);
        assertThat(config.isSet(MemorySettings.MAXMEMORY)).isTrue();
        assertThat(config.isSet(GeneralSettings.HZ)).isFalse();
    }

    @Test
    void oneBadValueChangesNothing() {
        List<Integer> seen = new ArrayList<>();
        config.watch(GeneralSettings.HZ, seen::add);
        assertThatThrownBy(() -> config.set(List.of(entry("hz", "20"), entry("timeout", "soon"))))
                .hasMessageContaining("'timeout'");
        assertThat(config.get(GeneralSettings.HZ)).isEqualTo(10);
        assertThat(seen).containsExactly(10);
    }

    @Test
    void watcherHearsOnlyChangesAndSeesTheWholeSet() {
        List<String> seen = new ArrayList<>();
        config.watch(GeneralSettings.HZ, hz -> seen.add(hz + "/" + config.get(NetworkSettings.TIMEOUT)));
        config.set(List.of(entry("hz", "20"), entry("timeout", "5")));
        config.set(List.of(entry("hz", "20"), entry("timeout", "6")));
        assertThat(seen).containsExactly("10/0", "20/5");
    }

    @Test
    void refusalByAWatcherRollsEverythingBack() {
        List<Integer> seen = new ArrayList<>();
        config.watch(GeneralSettings.HZ, seen::add);
        config.watch(NetworkSettings.TIMEOUT, seconds -> {
            if (seconds > 0) {
                throw new ConfigException("not now");
            }
        });
        assertThatThrownBy(() -> config.set(List.of(entry("hz", "20"), entry("timeout", "5"))))
                .isInstanceOf(ConfigException.class)
                .hasMessage("CONFIG SET failed (possibly related to argument 'timeout') - not now");
        assertThat(seen).containsExactly(10, 20, 10);
        assertThat(config.describe()).isEqualTo(Config.defaults().describe());
        assertThat(config.isSet(GeneralSettings.HZ)).isFalse();
    }

    @Test
    void absentFeatureTakesOnlyItsDefault() {
        config.set(List.of(entry("rdma-port", "0")));
        assertThatThrownBy(() -> config.set(List.of(entry("rdma-port", "1"))))
                .hasMessageEndingWith("Cinnabar supports only rdma-port 0");
    }

    @ParameterizedTest
    @CsvSource({"no,false,false", "no,true,false", "local,false,false", "local,true,true", "yes,false,true"})
    void protectedSettingsNeedPermission(String access, boolean local, boolean allowed) {
        Config guarded =
                ConfigLoader.load(new String[] {"--enable-protected-configs", access}, InputStream.nullInputStream());
        List<Map.Entry<String, String>> change = List.of(entry("dir", "/"));
        if (allowed) {
            guarded.set(change, local);
        } else {
            assertThatThrownBy(() -> guarded.set(change, local)).hasMessageEndingWith("can't set protected config");
        }
        assertThat(guarded.isSet(GeneralSettings.DIR)).isEqualTo(allowed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mb", "1.5gb", "9223372036854775808", "17179869184gb"})
    void sizeThatRedisWouldMisreadIsRefused(String size) {
        assertThatThrownBy(() -> config.set(List.of(entry("maxmemory", size)))).isInstanceOf(ConfigException.class);
    }

    @Test
    void unknownNameCannotBreakTheReplyLine() {
        assertThatThrownBy(() -> config.set(List.of(entry("a\r\n+OK", "1")))).hasMessageEndingWith("'a  +OK'");
    }

    @Test
    void settingsWithoutEffectAreReported() {
        config.set(List.of(entry("jemalloc-bg-thread", "no"), entry("hz", "20")));
        assertThat(config.warnings()).containsExactly("These settings have no effect in Cinnabar: jemalloc-bg-thread");
    }

    @Test
    void clientMemoryLimitIsBytesOrAShare() {
        assertThat(ClientMemoryLimit.parse("1kb").bytes(5000)).isEqualTo(1024);
        assertThat(ClientMemoryLimit.parse("10%").bytes(1250)).isEqualTo(125);
        assertThat(ClientMemoryLimit.parse("100%").bytes(Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
    }
}
