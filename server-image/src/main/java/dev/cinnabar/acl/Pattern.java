package dev.cinnabar.acl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.text.Glob;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;

/** A pattern of keys or channels. {@link Glob} reads off the heap, so a copy lies there for as long as this lives. */
final class Pattern {
    private final String text;
    private final MemorySegment copy;
    private final Slice bytes;

    Pattern(String text) {
        this.text = text;
        copy = Arena.ofAuto().allocateFrom(text, ISO_8859_1);
        bytes = new Slice().point(copy.address(), text.length());
    }

    String text() {
        return text;
    }

    boolean matches(Slice name) {
        try {
            return Glob.matches(bytes, name);
        } catch (Glob.TooCostlyException abandoned) {
            return false; // Patterns only grant, so this denies.
        } finally {
            Reference.reachabilityFence(copy);
        }
    }

    boolean isSpelled(Slice name) {
        try {
            return bytes.sameBytes(name);
        } finally {
            Reference.reachabilityFence(copy);
        }
    }
}
