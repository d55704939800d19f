package dev.cinnabar.admin;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.Category;
import dev.cinnabar.command.Command;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Flag;
import dev.cinnabar.command.Group;
import dev.cinnabar.command.KeyUse;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.Request;
import dev.cinnabar.text.Glob;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** COMMAND: the command table, as clients ask for it. */
public final class CommandCommands {
    private final CommandTable table;

    private CommandCommands(CommandTable table) {
        this.table = table;
    }

    public static void register(CommandTable table) {
        CommandCommands commands = new CommandCommands(table);
        Flag[] flags = {Flag.LOADING, Flag.STALE};
        String unordered = "nondeterministic_output_order";
        String summary = "Describes the server's commands.";
        table.group(Group.SERVER)
                .declare("COMMAND", -1, summary)
                .flags(flags)
                .categories(Category.CONNECTION)
                .tips(unordered)
                .runs(commands::info);
        CommandTable.Section section = table.container(Group.SERVER, "COMMAND", summary);
        section.declare("COUNT", 2, "Counts the commands.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .runs(call -> call.reply().integer(table.topLevel().size()));
        section.declare("INFO [name [name ...]]", -2, "Returns the arity, flags and key positions of commands.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .tips(unordered)
                .runs(commands::info);
        section.declare("DOCS [name [name ...]]", -2, "Returns the summaries and arguments of commands.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .tips(unordered)
                .runs(commands::docs);
        section.declare(
                        "LIST [FILTERBY <MODULE module|ACLCAT category|PATTERN pattern>]",
                        -2,
                        "Lists the names of commands.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .tips(unordered)
                .runs(commands::list);
        section.declare("GETKEYS command [arg [arg ...]]", -3, "Returns the keys in a request.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .runs(call -> commands.keys(call, false));
        section.declare(
                        "GETKEYSANDFLAGS command [arg [arg ...]]",
                        -3,
                        "Returns the keys in a request, and how it uses them.")
                .flags(flags)
                .categories(Category.CONNECTION)
                .runs(call -> commands.keys(call, true));
    }

    private void info(Call call) {
        Reply reply = call.reply();
        if (call.count() <= 2) {
            reply.array(table.topLevel().size());
            table.topLevel().forEach(command -> CommandInfo.write(reply, command));
            return;
        }
        reply.array(call.count() - 2L);
        for (int i = 2; i < call.count(); i++) {
            Command command = table.find(call.quote(i));
            if (command == null) {
                reply.nil();
            } else {
                CommandInfo.write(reply, command);
            }
        }
    }

    private void docs(Call call) {
        Collection<Command> commands = call.count() == 2
                ? table.topLevel()
                : IntStream.range(2, call.count())
                        .boxed()
                        .flatMap(i -> Stream.ofNullable(table.find(call.quote(i))))
                        .distinct()
                        .toList();
        CommandDocs.write(call.reply(), commands);
    }

    private void list(Call call) {
        List<Command> commands = table.all().filter(filter(call)).toList();
        call.reply().array(commands.size());
        commands.forEach(command -> call.reply().bulk(command.name()));
    }

    private static Predicate<Command> filter(Call call) {
        if (call.count() == 2) {
            return command -> true;
        }
        if (call.count() != 5 || !call.is(2, "filterby")) {
            throw CommandException.SYNTAX;
        }
        return switch (call.quote(3).toLowerCase(Locale.ROOT)) {
            case "module" -> command -> false;
            case "aclcat" ->
                command -> command.categories().stream().anyMatch(category -> call.is(4, category.redisName()));
            case "pattern" -> command -> Glob.matchesIgnoringCase(call.argument(4), command.name());
            default -> throw CommandException.SYNTAX;
        };
    }

    private void keys(Call call, boolean withUses) {
        try (Request request = new Request(call.keyspace().allocator())) {
            for (int i = 2; i < call.count(); i++) {
                request.add(call.argument(i));
            }
            Command command = table.find(request);
            if (command == null) {
                throw CommandException.err("Invalid command specified");
            }
            if (command.keys().stream().allMatch(spec -> spec.uses().contains(KeyUse.NOT_KEY))) {
                throw CommandException.err("The command has no key arguments");
            }
            if (!command.accepts(request.count())) {
                throw CommandException.err("Invalid number of arguments specified for command");
            }
            Reply reply = call.reply();
            long mark = reply.mark();
            long[] keys = {0};
            boolean understood = command.visitKeys(request, (position, uses) -> {
                keys[0]++;
                if (withUses) {
                    reply.array(2);
                }
                reply.bulk(request.get(position));
                if (withUses) {
                    CommandInfo.writeUses(reply, uses);
                }
            });
            if ((!understood || keys[0] == 0) && !command.has(Flag.NO_MANDATORY_KEYS)) {
                throw CommandException.err("Invalid arguments specified for command");
            }
            reply.arrayAt(mark, keys[0]);
        }
    }
}
