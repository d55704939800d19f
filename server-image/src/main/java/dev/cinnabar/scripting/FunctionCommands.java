package dev.cinnabar.scripting;

import static dev.cinnabar.command.Flag.ALLOW_BUSY;
import static dev.cinnabar.command.Flag.DENYOOM;
import static dev.cinnabar.command.Flag.NOSCRIPT;
import static dev.cinnabar.command.Flag.WRITE;

import dev.cinnabar.command.Call;
import dev.cinnabar.command.CommandTable;
import dev.cinnabar.command.Group;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.text.Glob;
import java.util.Locale;

/** FCALL and FUNCTION. */
final class FunctionCommands {
    private static final String ARGUMENTS = " function numkeys [key [key ...]] [arg [arg ...]]";
    private static final String ALL_SHARDS = "request_policy:all_shards";
    private static final String ALL_SUCCEEDED = "response_policy:all_succeeded";
    private static final CommandException BAD_KEY_COUNT = CommandException.err("Bad number of keys provided");

    private final FunctionStore store;
    private final Runner runner;
    private final Watchdog watchdog;

    FunctionCommands(FunctionStore store, Runner runner, Watchdog watchdog) {
        this.store = store;
        this.runner = runner;
        this.watchdog = watchdog;
    }

    void register(CommandTable table) {
        CommandTable.Section group = table.group(Group.SCRIPTING);
        Runner.declare(group.declare("FCALL" + ARGUMENTS, -3, "Calls a function."), false, this::call);
        Runner.declare(
                group.declare("FCALL_RO" + ARGUMENTS, -3, "Calls a function that does not write."), true, this::call);

        CommandTable.Section function = table.container(Group.SCRIPTING, "FUNCTION", "Manages libraries of functions.");
        function.declare("LOAD [REPLACE] function-code", -3, "Adds a library, and returns its name.")
                .flags(WRITE, DENYOOM, NOSCRIPT)
                .tips(ALL_SHARDS, ALL_SUCCEEDED)
                .runs(this::load);
        function.declare("DELETE library-name", 3, "Removes a library with its functions.")
                .flags(WRITE, NOSCRIPT)
                .tips(ALL_SHARDS, ALL_SUCCEEDED)
                .runs(call -> {
                    store.delete(call.argument(2));
                    call.reply().ok();
                });
        function.declare("FLUSH [ASYNC|SYNC]", -2, "Removes all libraries.")
                .flags(WRITE, NOSCRIPT)
                .tips(ALL_SHARDS, ALL_SUCCEEDED)
                .runs(this::flush);
        function.declare("LIST [LIBRARYNAME library-name-pattern] [WITHCODE]", -2, "Describes the libraries.")
                .flags(NOSCRIPT)
                .tips("nondeterministic_output_order")
                .runs(this::list);
        function.declare("STATS", 2, "Describes the running function, and counts the others.")
                .flags(NOSCRIPT, ALLOW_BUSY)
                .tips("nondeterministic_output", ALL_SHARDS, "response_policy:special")
                .runs(this::statistics);
        function.declare("KILL", 2, "Ends a slow function that has not written.")
                .flags(NOSCRIPT, ALLOW_BUSY)
                .tips(ALL_SHARDS, "response_policy:one_succeeded")
                .runs(call -> watchdog.kill(call, true));
        function.declare("DUMP", 2, "Returns all libraries as a payload for FUNCTION RESTORE.")
                .flags(NOSCRIPT)
                .runs(call -> FunctionPayload.write(store.libraries(), call.reply()));
        function.declare("RESTORE serialized-value [FLUSH|APPEND|REPLACE]", -3, "Adds the libraries of a payload.")
                .flags(WRITE, DENYOOM, NOSCRIPT)
                .tips(ALL_SHARDS, ALL_SUCCEEDED)
                .runs(this::restore);
    }

    private void call(Call call) {
        Library.Function function = store.find(call.argument(1));
        if (function == null) {
            throw CommandException.err("Function not found");
        }
        runner.run(call, Runner.keyCount(call, BAD_KEY_COUNT), function.program(), store.world(), function.callback());
    }

    private void load(Call call) {
        int last = call.count() - 1;
        for (int i = 2; i < last; i++) {
            if (!call.is(i, "replace")) {
                throw CommandException.err("Unknown option given: " + call.quote(i));
            }
        }
        call.reply()
                .bulk(store.load(
                        call.argument(last), last > 2 ? FunctionStore.Policy.REPLACE : FunctionStore.Policy.APPEND));
    }

    private void flush(Call call) {
        if (call.count() > 3) {
            throw call.unknownSubcommandOrArity();
        }
        if (call.count() == 3 && !call.is(2, "sync") && !call.is(2, "async")) {
            throw CommandException.err("FUNCTION FLUSH only supports SYNC|ASYNC option");
        }
        store.flush();
        call.reply().ok();
    }

    private void restore(Call call) {
        if (call.count() > 4) {
            throw call.unknownSubcommandOrArity();
        }
        FunctionStore.Policy policy =
                switch (call.count() == 3 ? "append" : call.quote(3).toLowerCase(Locale.ROOT)) {
                    case "append" -> FunctionStore.Policy.APPEND;
                    case "replace" -> FunctionStore.Policy.REPLACE;
                    case "flush" -> FunctionStore.Policy.FLUSH;
                    default ->
                        throw CommandException.err(
                                "Wrong restore policy given, value should be either FLUSH, APPEND or REPLACE.");
                };
        store.restore(FunctionPayload.open(call.argument(2)), policy);
        call.reply().ok();
    }

    private void list(Call call) {
        boolean withCode = false;
        Slice pattern = null;
        int position = 2;
        while (position < call.count()) {
            if (!withCode && call.is(position, "withcode")) {
                withCode = true;
            } else if (pattern != null || !call.is(position, "libraryname")) {
                throw CommandException.err("Unknown argument " + call.quote(position));
            } else if (++position == call.count()) {
                throw CommandException.err("library name argument was not given");
            } else {
                pattern = call.argument(position);
            }
            position++;
        }
        long mark = call.reply().mark();
        int count = 0;
        for (Library library : store.libraries()) {
            if (pattern == null || Glob.matchesIgnoringCase(pattern, library.name())) {
                describe(library, withCode, call.reply());
                count++;
            }
        }
        call.reply().arrayAt(mark, count);
    }

    private static void describe(Library library, boolean withCode, Reply reply) {
        reply.map(withCode ? 4 : 3);
        reply.bulk("library_name");
        reply.bulk(library.name());
        reply.bulk("engine");
        reply.bulk("LUA");
        reply.bulk("functions");
        reply.array(library.functions().size());
        library.functions().values().forEach(function -> describe(function, reply));
        if (withCode) {
            reply.bulk("library_code");
            Bytes.bulk(reply, library.code());
        }
    }

    private static void describe(Library.Function function, Reply reply) {
        reply.map(3);
        reply.bulk("name");
        reply.bulk(function.program().name());
        reply.bulk("description");
        LuaString description = function.description();
        if (description == null) {
            reply.nil();
        } else {
            Bytes.bulk(reply, description);
        }
        reply.bulk("flags");
        reply.set(function.program().flags().size());
        function.program().flags().forEach(flag -> reply.simple(flag.redisName()));
    }

    private void statistics(Call call) {
        Reply reply = call.reply();
        reply.map(2);
        reply.bulk("running_script");
        watchdog.describeFunction(reply);
        reply.bulk("engines");
        reply.map(1);
        reply.bulk("LUA");
        reply.map(2);
        reply.bulk("libraries_count");
        reply.integer(store.libraries().size());
        reply.bulk("functions_count");
        reply.integer(store.functionCount());
    }
}
