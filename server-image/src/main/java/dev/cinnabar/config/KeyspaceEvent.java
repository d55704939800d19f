package dev.cinnabar.config;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The letters of {@code notify-keyspace-events}, in the order that CONFIG GET shows them. */
public enum KeyspaceEvent {
    GENERIC('g'),
    STRING('$'),
    LIST('l'),
    SET('s'),
    HASH('h'),
    SORTED_SET('z'),
    EXPIRED('x'),
    EVICTED('e'),
    STREAM('t'),
    MODULE('d'),
    NEW_KEY('n'),
    KEYSPACE_CHANNEL('K'),
    KEYEVENT_CHANNEL('E'),
    KEY_MISS('m');

    /** What {@code A} stands for. */
    private static final String ALL = "g$lshzxetd";

    private final char letter;

    KeyspaceEvent(char letter) {
        this.letter = letter;
    }

    static Set<KeyspaceEvent> parse(String text) {
        Set<KeyspaceEvent> events = EnumSet.noneOf(KeyspaceEvent.class);
        text.replace("A", ALL).chars().forEach(letter -> events.add(of(letter)));
        return Collections.unmodifiableSet(events);
    }

    static String format(Set<KeyspaceEvent> events) {
        return events.stream()
                .sorted()
                .map(event -> String.valueOf(event.letter))
                .collect(Collectors.joining())
                .replace(ALL, "A");
    }

    private static KeyspaceEvent of(int letter) {
        return Stream.of(values())
                .filter(event -> event.letter == letter)
                .findFirst()
                .orElseThrow(() -> new ConfigException("Invalid event class character. Use 'Ag$lshzxeKEtmdn'."));
    }
}
