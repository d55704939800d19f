package dev.cinnabar.differential;

import java.util.ArrayList;
import java.util.List;

/** Collects generated commands, and spoils the arity of some so that no family has to. */
final class Script {
    private final Dice dice;
    private final List<Command> commands = new ArrayList<>();

    Script(Dice dice) {
        this.dice = dice;
    }

    /** Adds a command whose replies must be equal. */
    void add(Object... words) {
        add(Command.of(words));
    }

    /** Adds a command, now and then cut short or with a word too many. The words that remain keep their places. */
    void add(Command command) {
        var words = new ArrayList<>(command.words());
        words.set(0, dice.anyCase(words.getFirst()));
        if (dice.oneIn(30)) {
            words.subList(dice.between(1, words.size()), words.size()).clear();
        } else if (dice.oneIn(30)) {
            words.add("extra");
        }
        commands.add(command.withWords(words));
    }

    /** Adds a command that others rely on, and so is never spoiled. */
    void addIntact(Object... words) {
        commands.add(Command.of(words));
    }

    List<Command> commands() {
        return commands;
    }
}
