package dev.cinnabar.memory;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.foreign.Arena;

/** Test text off the heap, for as long as this is open. */
public final class Slices implements AutoCloseable {
    private final Arena arena = Arena.ofConfined();

    public Slice of(String octets) {
        return new Slice().point(arena.allocateFrom(octets, ISO_8859_1).address(), octets.length());
    }

    @Override
    public void close() {
        arena.close();
    }
}
