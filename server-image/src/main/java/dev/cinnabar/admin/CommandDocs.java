package dev.cinnabar.admin;

import dev.cinnabar.command.Command;
import dev.cinnabar.protocol.Reply;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** The reply of COMMAND DOCS. */
final class CommandDocs {
    private static final Pattern KEY = Pattern.compile("(new|dest|source)?key\\d?|source|destination");
    private static final Pattern INTEGER = Pattern.compile(
            "(milli)?seconds|count|num\\w+|db|index\\d?|offset|length|(in|de)crement|protover|client-id");

    private CommandDocs() {}

    static void write(Reply reply, Collection<Command> commands) {
        reply.map(commands.size());
        for (Command command : commands) {
            List<Syntax.Argument> arguments = Syntax.parse(command.syntax());
            reply.bulk(command.name());
            reply.map(2L
                    + count(!arguments.isEmpty())
                    + count(!command.subcommands().isEmpty()));
            pair(reply, "summary", command.summary());
            pair(reply, "group", command.group().redisName());
            writeArguments(reply, arguments);
            if (!command.subcommands().isEmpty()) {
                reply.bulk("subcommands");
                write(reply, command.subcommands());
            }
        }
    }

    private static void writeArguments(Reply reply, List<Syntax.Argument> arguments) {
        if (!arguments.isEmpty()) {
            reply.bulk("arguments");
            reply.array(arguments.size());
            arguments.forEach(argument -> writeArgument(reply, argument));
        }
    }

    private static void writeArgument(Reply reply, Syntax.Argument argument) {
        int flags = count(argument.optional()) + count(argument.multiple());
        String token = argument.token();
        reply.map(2L
                + count(token != null)
                + count(flags > 0)
                + count(!argument.parts().isEmpty()));
        pair(reply, "name", argument.name());
        pair(reply, "type", type(argument));
        if (token != null) {
            pair(reply, "token", token);
        }
        if (flags > 0) {
            reply.bulk("flags");
            reply.set(flags);
            if (argument.optional()) {
                reply.simple("optional");
            }
            if (argument.multiple()) {
                reply.simple("multiple");
            }
        }
        writeArguments(reply, argument.parts());
    }

    /** A value's type follows from its name. */
    private static String type(Syntax.Argument argument) {
        String name = argument.name();
        return switch (argument.kind()) {
            case PURE_TOKEN -> "pure-token";
            case ONE_OF -> "oneof";
            case BLOCK -> "block";
            case VALUE -> {
                if (KEY.matcher(name).matches()) {
                    yield "key";
                } else if (INTEGER.matcher(name).matches()) {
                    yield "integer";
                } else if (name.startsWith("unix-time")) {
                    yield "unix-time";
                }
                yield name.equals("pattern") ? "pattern" : "string";
            }
        };
    }

    private static int count(boolean present) {
        return present ? 1 : 0;
    }

    private static void pair(Reply reply, String name, String value) {
        reply.bulk(name);
        reply.bulk(value);
    }
}
