package dev.cinnabar.command;

import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every command that the server has. */
public final class CommandTable {
    private final NameIndex commands = new NameIndex();
    private int size;

    /** Declares commands of one group, or the subcommands of one command. */
    public final class Section {
        private final Group group;
        private final @Nullable Command parent;

        private Section(Group group, @Nullable Command parent) {
            this.group = group;
            this.parent = parent;
        }

        /**
         * Begins a declaration.
         *
         * @param syntax the name and the arguments: {@code [optional]}, {@code <one|other>}, {@code x [x ...]}, with
         *     keywords in upper case
         * @param arity the number of arguments with all words of the name; if negative, the least number
         */
        public Declaration declare(String syntax, int arity, String summary) {
            return new Declaration(CommandTable.this, parent, group, syntax, arity, summary);
        }
    }

    public Section group(Group group) {
        return new Section(group, null);
    }

    /** The subcommands of a command such as CONFIG. The first call declares that command, if need be, and its HELP. */
    public Section container(Group group, String name, String summary) {
        Command parent = commands.find(name.toLowerCase(Locale.ROOT));
        if (parent == null) {
            Declaration declaration = group(group).declare(name, -2, summary);
            declaration.categories.clear();
            parent = declaration.runs(call -> {
                throw call.wrongArity();
            });
        }
        Section section = new Section(group, parent);
        if (parent.subcommands.isEmpty()) {
            section.declare("HELP", 2, "Lists the subcommands.")
                    .flags(Flag.LOADING, Flag.STALE)
                    .categories(parent.categories().toArray(Category[]::new))
                    .runs(CommandTable::help);
        }
        return section;
    }

    /** The commands without their subcommands, by name. */
    public Collection<Command> topLevel() {
        return commands.all();
    }

    /** The commands, each followed by its subcommands. */
    public Stream<Command> all() {
        return commands.all().stream()
                .flatMap(command -> Stream.concat(Stream.of(command), command.subcommands().stream()));
    }

    /** The command with a name such as {@code get} or {@code CONFIG|set}. */
    public @Nullable Command find(String name) {
        String[] words = name.toLowerCase(Locale.ROOT).split("\\|", 2);
        Command command = commands.find(words[0]);
        return command == null || words.length == 1 ? command : command.subcommands.find(words[1]);
    }

    /** The command or subcommand that a request names. */
    public @Nullable Command find(Request request) {
        Command command = commands.find(request.get(0));
        return command == null || command.subcommands.isEmpty() || request.count() == 1
                ? command
                : command.subcommands.find(request.get(1));
    }

    /** The error for a request that {@link #find(Request)} does not know. */
    public CommandException unknown(Request request) {
        int quoted = CommandException.QUOTED_BYTES;
        Command container = commands.find(request.get(0));
        if (container != null) {
            return CommandException.err("unknown subcommand '%s'. Try %s HELP."
                    .formatted(quote(request.get(1), quoted), container.name().toUpperCase(Locale.ROOT)));
        }
        StringBuilder arguments = new StringBuilder();
        for (int i = 1; i < request.count() && arguments.length() < quoted; i++) {
            String argument = quote(request.get(i), quoted - arguments.length());
            arguments.append('\'').append(argument).append("' ");
        }
        return CommandException.err(
                "unknown command '" + quote(request.get(0), quoted) + "', with args beginning with: " + arguments);
    }

    /** An argument as Redis quotes it in errors: up to a limit, and up to its first zero byte. */
    static String quote(Slice argument, int limit) {
        String text = argument.text(limit);
        int zero = text.indexOf('\0');
        return zero < 0 ? text : text.substring(0, zero);
    }

    int size() {
        return size;
    }

    Command add(Command command) {
        size++;
        Command parent = command.parent();
        (parent == null ? commands : parent.subcommands).add(command);
        return command;
    }

    private static void help(Call call) {
        Command container = Objects.requireNonNull(call.command().parent());
        Reply reply = call.reply();
        reply.array(1 + 2L * container.subcommands().size());
        reply.simple(container.name().toUpperCase(Locale.ROOT)
                + " <subcommand> [<arg> [value] [opt] ...]. Subcommands are:");
        for (Command subcommand : container.subcommands()) {
            reply.simple(subcommand.syntax());
            reply.simple("    " + subcommand.summary());
        }
    }
}
