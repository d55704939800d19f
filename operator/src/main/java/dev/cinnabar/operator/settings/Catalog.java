package dev.cinnabar.operator.settings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The settings that the engine knows, as {@code cinnabar-server --list-settings} prints them. */
public final class Catalog {
    private final List<Setting> settings;
    private final Map<String, Setting> byNameOrAlias = new HashMap<>();

    private Catalog(List<Setting> settings) {
        this.settings = settings;
        for (Setting setting : settings) {
            byNameOrAlias.put(setting.name(), setting);
            setting.aliases().forEach(alias -> byNameOrAlias.put(alias, setting));
        }
    }

    /** The catalog of the engine that is released with this operator. */
    public static Catalog bundled() {
        try (InputStream table = requireNonNull(Catalog.class.getResourceAsStream("settings.tsv"))) {
            return parse(new String(table.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Catalog parse(String table) {
        return new Catalog(table.lines().skip(1).map(Catalog::row).toList());
    }

    public Optional<Setting> find(String nameOrAlias) {
        return Optional.ofNullable(byNameOrAlias.get(nameOrAlias));
    }

    public List<Setting> settings() {
        return settings;
    }

    private static Setting row(String line) {
        String[] cells = line.split("\t", -1);
        return new Setting(
                cells[0],
                cells[1].isEmpty() ? List.of() : List.of(cells[1].split(",", -1)),
                Setting.Kind.valueOf(constantName(cells[2])),
                cells[3],
                cells[4],
                cells[5].equals("live"),
                Setting.Support.valueOf(constantName(cells[6])));
    }

    private static String constantName(String cell) {
        return cell.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
