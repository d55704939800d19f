package dev.cinnabar.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsCatalogTest {
    private static final String MARKER = "<!-- Generated from here on.";

    @Test
    void checkedInCatalogIsCurrent() throws IOException {
        assertCurrent(Path.of("settings.tsv"), SettingsCatalog.tsv());
    }

    @Test
    void manualIsCurrent() throws IOException {
        Path manual = Path.of("../docs/configuration.md");
        String text = Files.readString(manual);
        assertThat(text).contains(MARKER);
        String prose = text.substring(0, text.indexOf('\n', text.indexOf(MARKER)) + 1);
        assertCurrent(manual, prose + SettingsReference.markdown());
    }

    @Test
    void catalogHasSevenColumnsAndSortedRows() {
        List<List<String>> rows = SettingsCatalog.tsv()
                .lines()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
        assertThat(rows.getFirst())
                .containsExactly("name", "aliases", "kind", "accepted", "default", "change", "support");
        assertThat(rows)
                .allSatisfy(row -> assertThat(row).hasSize(7))
                .contains(List.of("port", "", "integer", "0..65535", "6379", "restart", "full"));
        assertThat(rows.stream().skip(1).map(List::getFirst).toList()).isSorted();
    }

    @Test
    void everyValueThatConfigGetShowsLoadsAgain() {
        Map<String, String> shown = Config.defaults().describe();
        String[] args = shown.entrySet().stream()
                .flatMap(setting -> Stream.of("--" + setting.getKey(), setting.getValue()))
                .toArray(String[]::new);
        Config loaded = ConfigLoader.load(args, InputStream.nullInputStream());
        assertThat(loaded.describe()).isEqualTo(shown);
        assertThat(loaded.warnings()).isEmpty();
    }

    @Test
    void passwordsAreMarkedSensitive() {
        assertThat(SettingsCatalog.all())
                .filteredOn(setting -> setting.name().matches(".*(pass|auth)"))
                .isNotEmpty()
                .allMatch(Setting::isSensitive);
    }

    private static void assertCurrent(Path file, String expected) throws IOException {
        if (Boolean.getBoolean("cinnabar.regenerate")) {
            Files.writeString(file, expected);
        }
        assertThat(file)
                .as(
                        "%s is stale; run scripts/mvn -pl server-image test -Dtest=SettingsCatalogTest -Dcinnabar.regenerate=true",
                        file.getFileName())
                .hasContent(expected);
    }
}
