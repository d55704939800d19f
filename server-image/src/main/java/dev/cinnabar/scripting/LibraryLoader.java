package dev.cinnabar.scripting;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Closure;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.ScriptKilled;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.upkeep.Clock;
import java.util.LinkedHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Lua world of functions, and the running of a library's code in it.
 *
 * <p>A library's globals are one empty table that defers to another. While a library loads, that is a table with little
 * but {@code redis.register_function}; at all other times it is the world's globals.
 */
final class LibraryLoader {
    private static final long TIMEOUT_NANOS = 500_000_000;
    private static final LuaString INDEX = LuaString.of("__index");
    private static final String BAD_NAME =
            "Library names can only contain letters, numbers, or underscores(_) and must be at least one character long";
    private static final String LONG_NAME = "Names can be at most " + Library.MAX_NAME_LENGTH + " characters long";

    private final Lua lua;
    private final Runnable usualHook;
    private final Clock clock;
    private final LuaTable environment;
    private final LuaTable redirection;
    private final LuaTable loadingGlobals;
    private @Nullable Library loading;

    LibraryLoader(RedisApi api, Clock clock) {
        this.lua = api.worldForFunctions();
        this.usualHook = api.hook();
        this.clock = clock;
        loadingGlobals = lua.table();
        for (String name : RedisApi.NAMES) {
            LuaTable redis = api.basics(lua);
            lua.define(redis, "register_function", call -> register(call, name + ".register_function"));
            lua.protect(redis);
            loadingGlobals.put(lua.name(name), redis);
        }
        lua.protect(loadingGlobals);
        redirection = lua.table();
        redirect(lua.globals());
        environment = lua.table();
        environment.setMetatable(redirection);
        environment.setReadOnly(true);
    }

    Lua lua() {
        return lua;
    }

    /**
     * Runs a library's code.
     *
     * @param keeper a table that is reachable from the registry, to which the library's values are added
     * @param checkName throws if the library's name is taken
     */
    Library load(LuaString code, LuaTable keeper, Consumer<String> checkName) {
        if (!Shebang.opens(code.bytes())) {
            throw CommandException.err("Missing library metadata");
        }
        Shebang shebang = Shebang.read(code.bytes(), "Invalid library metadata", "Invalid library metadata");
        String name = shebang.libraryName();
        String flaw = flawOf(name);
        if (flaw != null) {
            throw CommandException.err(flaw);
        }
        if (!shebang.engine().equalsIgnoreCase("lua")) {
            throw CommandException.err("Engine '" + shebang.engine() + "' not found");
        }
        checkName.accept(name);
        Library library = new Library(name, code, new LinkedHashMap<>(), lua.table());
        keeper.put(library.values(), true);
        library.values().put(1, code);
        run(library, compile(shebang.body(code.bytes())));
        if (library.functions().isEmpty()) {
            throw CommandException.err("No functions registered");
        }
        return library;
    }

    private Closure compile(byte[] body) {
        try {
            Closure chunk = lua.load(lua.compile(body, "@user_function"));
            chunk.setEnvironment(environment);
            return chunk;
        } catch (LuaError error) {
            throw CommandException.err("Error compiling function: " + Errors.whileLoading(error));
        }
    }

    private void run(Library library, Closure chunk) {
        long startNanos = clock.tick();
        lua.setHook(() -> {
            if (clock.tick() - startNanos > TIMEOUT_NANOS) {
                throw new ScriptKilled("FUNCTION LOAD timeout");
            }
        });
        loading = library;
        redirect(loadingGlobals);
        try {
            lua.call(chunk);
        } catch (LuaError error) {
            String line = error.isOutOfMemory() ? "ERR " + Errors.whileLoading(error) : Errors.describe(error.value());
            throw CommandException.err("Error registering functions: " + line);
        } catch (ScriptKilled timeout) {
            throw CommandException.err("Error registering functions: ERR " + timeout.getMessage());
        } finally {
            redirect(lua.globals());
            loading = null;
            lua.setHook(usualHook);
        }
    }

    private void redirect(LuaTable globals) {
        redirection.setReadOnly(false);
        redirection.put(INDEX, globals);
        redirection.setReadOnly(true);
    }

    private int register(Call call, String calledAs) {
        Library library = loading;
        if (library == null) {
            throw Errors.raise(lua, calledAs + " can only be called on FUNCTION LOAD command");
        }
        Registration registration = Registration.read(call, calledAs);
        String name = registration.name().excerpt();
        String flaw = flawOf(name);
        if (flaw != null) {
            throw Errors.raise(lua, flaw);
        }
        if (library.functions().containsKey(Library.key(name))) {
            throw Errors.raise(lua, "Function already exists in the library");
        }
        // The table and the copy of the name also pay for the function's objects on our side.
        LuaTable held = lua.table(8, 0);
        held.put(1, registration.callback());
        held.put(2, lua.string(name + name));
        held.put(3, registration.description());
        library.values().put(library.values().length() + 1, held);
        Program program = new Program(name, Program.Kind.FUNCTION, registration.flags());
        library.functions()
                .put(
                        Library.key(name),
                        new Library.Function(program, registration.description(), registration.callback()));
        return 0;
    }

    private static @Nullable String flawOf(String name) {
        if (name.length() > Library.MAX_NAME_LENGTH) {
            return LONG_NAME;
        }
        return name.matches("\\w+") ? null : BAD_NAME;
    }
}
