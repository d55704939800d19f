package dev.cinnabar.differential;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Generates the commands of one family. A class in this package named {@code SomethingFamily} is found by that name,
 * and runs both alone and mixed with all others. Families share their keys, which is how wrong types get tested.
 */
interface Family {
    /** The commands covered. A name listed twice is drawn twice as often. Each must succeed at least once in a run. */
    List<String> commands();

    /** Adds one use of the command to the script, drawing every choice from the dice. */
    void generate(String command, Dice dice, Script script);

    /** For each TYPE that this family creates, the command that reads a key's whole content. */
    default Map<String, Function<String, Command>> readers() {
        return Map.of();
    }

    /** The settings that this family changes, with the values that every run starts from. */
    default Map<String, String> settings() {
        return Map.of();
    }

    /** False for commands that Redis 7.0 lacks or answers in an older way, so that it cannot vouch for them. */
    default boolean isInRedis70() {
        return true;
    }

    default String name() {
        return getClass().getSimpleName().replace("Family", "");
    }

    static List<Family> all() {
        try (Stream<Path> files = Files.list(
                Path.of(Family.class.getResource("Family.class").toURI()).getParent())) {
            var families = new ArrayList<Family>();
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.matches("\\w+Family\\.class")) {
                    Class<?> type = Class.forName(Family.class.getPackageName() + "." + name.replace(".class", ""));
                    families.add(type.asSubclass(Family.class)
                            .getDeclaredConstructor()
                            .newInstance());
                }
            }
            return families;
        } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot load the command families", e);
        }
    }
}
