package dev.cinnabar.operator.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.cinnabar.operator.api.ReservedSettings;
import dev.cinnabar.operator.api.Specs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WantedSettingsTest {
    private static final Catalog CATALOG = Catalog.bundled();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timeout                    | 30                 | timeout                    | 30
            loglevel                   | WARNING            | loglevel                   | warning
            lazyfree-lazy-user-flush   | Yes                | lazyfree-lazy-user-flush   | yes
            proto-max-bulk-len         | 2MB                | proto-max-bulk-len         | 2097152
            proto-max-bulk-len         | 2m                 | proto-max-bulk-len         | 2000000
            maxmemory-clients          | 10%                | maxmemory-clients          | 10%
            maxmemory-clients          | 1KB                | maxmemory-clients          | 1024
            hash-max-ziplist-entries   | 7                  | hash-max-listpack-entries  | 7
            client-output-buffer-limit | replica 1kb 0 5    | client-output-buffer-limit | normal 0 0 0 slave 1024 0 5 pubsub 33554432 8388608 60
            """)
    void spellsAnEntryAsTheEngineReportsIt(String name, String text, String mainName, String value) {
        WantedSettings wanted = review(Map.of(name, text));

        assertThat(wanted.complaints()).isEmpty();
        assertThat(wanted.chosen()).containsOnly(entry(mainName, value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timeuot                    | 3000                 | is not a setting
            requirepass                | hunter2              | belongs to the operator
            primaryauth                | hunter2              | belongs to the operator
            maxmemory                  | 1gb                  | belongs to the operator
            include                    | /etc/passwd          | belongs to the operator
            logfile                    | /tmp/log             | belongs to the operator
            timeout                    | soon                 | must be a whole number
            timeout                    | -5                   | must be between 0 and 2147483647
            maxmemory-samples          | 9223372036854775808  | must be between 1 and 64
            loglevel                   | loud                 | must be one of debug, verbose
            proto-max-bulk-len         | 1Gi                  | must be a size
            proto-max-bulk-len         | 99999999999999gb     | must be between
            client-output-buffer-limit | normal 1mb           | must be groups of
            client-output-buffer-limit | master 1 1 1         | must be groups of
            notify-keyspace-events     | Kq                   | must consist of the letters
            maxmemory-clients          | 101%                 | must be between 0 and 100
            gopher-enabled             | yes                  | needs a feature
            proc-title-template        | anything             | cannot be changed
            """)
    void setsABadEntryAsideWithoutRepeatingItsValue(String name, String text, String complaint) {
        WantedSettings wanted = review(Map.of(name, text, "hz", "20"));

        assertThat(wanted.chosen()).containsOnly(entry("hz", "20"));
        assertThat(wanted.complaints())
                .singleElement()
                .asString()
                .startsWith(name + " " + complaint)
                .doesNotContain(text);
    }

    @Test
    void noSettingTakesAValueWithASecondLine() {
        for (Setting setting : CATALOG.settings()) {
            for (String lineBreak : List.of("\n", "\r", "\0")) {
                WantedSettings wanted = review(Map.of(setting.name(), setting.defaultValue() + lineBreak + "port 1"));

                assertThat(wanted.chosen()).as(setting.name()).isEmpty();
                assertThat(wanted.complaints()).as(setting.name()).hasSize(1);
            }
        }
    }

    @Test
    void everySettingThatUsersMayGiveAcceptsItsDefault() {
        List<Setting> open = CATALOG.settings().stream()
                .filter(setting -> !ReservedSettings.contains(setting.name()))
                .toList();

        assertThat(open)
                .hasSizeGreaterThan(50)
                .allSatisfy(setting -> assertThat(Values.canonical(setting, setting.defaultValue()))
                        .isEqualTo(setting.defaultValue()));
    }

    /** When this fails, the engine has a new setting: give it a grammar in Values. */
    @Test
    void everyWorkingSettingIsReservedOrCanBeChanged() {
        assertThat(CATALOG.settings())
                .filteredOn(setting ->
                        setting.support() == Setting.Support.FULL && !ReservedSettings.contains(setting.name()))
                .isNotEmpty()
                .allSatisfy(setting -> assertThat(
                                review(Map.of(setting.name(), "?")).complaints())
                        .noneMatch(text -> text.contains("cannot be changed")));
    }

    @Test
    void keyspaceEventsAreOrderedAsTheEngineOrdersThem() throws BadValueException {
        Setting events = CATALOG.find("notify-keyspace-events").orElseThrow();

        assertThat(Values.canonical(events, "KEA")).isEqualTo("AKE");
        assertThat(Values.canonical(events, "Exg")).isEqualTo("gxE");
    }

    @Test
    void twoNamesForOneSettingAreReported() {
        WantedSettings wanted = review(Map.of("hash-max-listpack-entries", "1", "hash-max-ziplist-entries", "2"));

        assertThat(wanted.chosen()).containsOnly(entry("hash-max-listpack-entries", "1"));
        assertThat(wanted.complaints()).singleElement().asString().contains("another name");
    }

    @Test
    void anEntryThatTurnsBadKeepsItsOldValue() {
        WantedSettings wanted = WantedSettings.of(
                CATALOG, Specs.config(Map.of("databases", "3x")), Map.of("databases", "32", "hz", "20"));

        assertThat(wanted.chosen()).containsOnly(entry("databases", "32"));
    }

    private static WantedSettings review(Map<String, String> entries) {
        return WantedSettings.of(CATALOG, Specs.config(entries), Map.of());
    }
}
