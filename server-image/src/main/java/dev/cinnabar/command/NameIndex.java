package dev.cinnabar.command;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.util.Collection;
import java.util.Collections;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds a command by its name in any letter case, without making a string of it. */
final class NameIndex {
    /** Setting this bit in a letter makes it lower case, and makes no other byte a letter. */
    private static final long LOWER_CASE = 0x2020202020202020L;

    /** A name's first eight bytes, and whether they are enough to know it by. */
    private record Slot(long prefix, int length, boolean decisive, Command command) {}

    private final TreeMap<String, Command> byWord = new TreeMap<>();
    private @Nullable Slot[] slots = new Slot[1];

    void add(Command command) {
        if (byWord.putIfAbsent(command.word(), command) != null) {
            throw new IllegalStateException(command.name() + " is declared twice");
        }
        if (byWord.size() * 4 > slots.length) {
            slots = new Slot[slots.length * 8];
            byWord.values().forEach(this::place);
        } else {
            place(command);
        }
    }

    Collection<Command> all() {
        return Collections.unmodifiableCollection(byWord.values());
    }

    boolean isEmpty() {
        return byWord.isEmpty();
    }

    @Nullable
    Command find(String word) {
        return byWord.get(word);
    }

    @Nullable
    Command find(Slice word) {
        long prefix = Memory.getPartialLong(word.address(), Math.min(word.length(), 8)) | LOWER_CASE;
        for (int i = home(prefix, word.length()); ; i = (i + 1) & (slots.length - 1)) {
            Slot slot = slots[i];
            if (slot == null) {
                return null;
            }
            if (slot.prefix == prefix
                    && slot.length == word.length()
                    && (slot.decisive || word.is(slot.command.word()))) {
                return slot.command;
            }
        }
    }

    private void place(Command command) {
        String word = command.word();
        long prefix = LOWER_CASE;
        for (int i = 0; i < Math.min(word.length(), 8); i++) {
            prefix |= (long) word.charAt(i) << (8 * i);
        }
        int i = home(prefix, word.length());
        while (slots[i] != null) {
            i = (i + 1) & (slots.length - 1);
        }
        slots[i] = new Slot(
                prefix, word.length(), word.length() <= 8 && word.chars().allMatch(Character::isLetter), command);
    }

    private int home(long prefix, int length) {
        return (int) (((prefix + length) * 0x9E3779B97F4A7C15L) >>> 48) & (slots.length - 1);
    }
}
