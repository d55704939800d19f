package dev.cinnabar.scripting;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.upkeep.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The libraries and their functions. A change takes effect as a whole or not at all. */
final class FunctionStore {
    /** What happens to the libraries that are there when others are added. */
    enum Policy {
        /** A name that is taken is an error. */
        APPEND,
        REPLACE,
        FLUSH
    }

    /** The code of some libraries, which is read one at a time. */
    interface Source {
        void forEach(Lua lua, Consumer<LuaString> action);
    }

    /** The places in the registry of the values of libraries that are in use, and of those that are being added. */
    private static final int INSTALLED = 1;

    private static final int STAGED = 2;

    private final RedisApi api;
    private final Budget budget;
    private final Clock clock;
    private @Nullable LibraryLoader loader;
    private Map<String, Library> libraries = new LinkedHashMap<>();
    private Map<String, Library.Function> functions = new HashMap<>();

    FunctionStore(RedisApi api, Budget budget, Clock clock) {
        this.api = api;
        this.budget = budget;
        this.clock = clock;
    }

    Lua world() {
        return loader().lua();
    }

    @Nullable
    Lua worldIfMade() {
        return loader == null ? null : loader.lua();
    }

    Collection<Library> libraries() {
        return libraries.values();
    }

    int functionCount() {
        return functions.size();
    }

    Library.@Nullable Function find(Slice name) {
        return functions.get(Library.key(name.text(Library.MAX_NAME_LENGTH + 1)));
    }

    /** FUNCTION LOAD. Returns the library's name. */
    String load(Slice code, Policy policy) {
        Source source = (lua, action) -> action.accept(Bytes.toLua(lua, code.address(), code.length()));
        return add(source, policy, "Library '%s' already exists")
                .keySet()
                .iterator()
                .next();
    }

    void restore(Source source, Policy policy) {
        add(source, policy, "Library %s already exists");
    }

    void delete(Slice name) {
        Library library = libraries.remove(name.text(Library.MAX_NAME_LENGTH + 1));
        if (library == null) {
            throw CommandException.err("Library not found");
        }
        functions.keySet().removeAll(library.functions().keySet());
        // Emptying the table needs no memory, which may have run out. The next load drops the table itself.
        for (int index = library.values().length(); index > 0; index--) {
            library.values().put(index, null);
        }
    }

    void flush() {
        libraries = new LinkedHashMap<>();
        functions = new HashMap<>();
        loader = null;
    }

    private Map<String, Library> add(Source source, Policy policy, String taken) {
        Lua lua = world();
        lua.setMemoryBudget(budget.bytes());
        Map<String, Library> added = new LinkedHashMap<>();
        Consumer<String> checkName = name -> {
            if (added.containsKey(name) || (policy == Policy.APPEND && libraries.containsKey(name))) {
                throw CommandException.err(taken.replace("%s", name));
            }
        };
        try {
            LuaTable staged = lua.table();
            lua.registry().put(STAGED, staged);
            source.forEach(lua, code -> {
                Library library = loader().load(code, staged, checkName);
                added.put(library.name(), library);
            });
            Map<String, Library> next = new LinkedHashMap<>(policy == Policy.FLUSH ? Map.of() : libraries);
            next.keySet().removeAll(added.keySet());
            next.putAll(added);
            install(lua, next);
            return added;
        } catch (LuaError _) {
            throw tooLarge();
        } finally {
            lua.registry().put(STAGED, null);
            lua.forgetTemporaries();
        }
    }

    private void install(Lua lua, Map<String, Library> next) {
        Map<String, Library.Function> nextFunctions = new HashMap<>();
        LuaTable installed = lua.table();
        for (Library library : next.values()) {
            installed.put(library.values(), true);
            library.functions().forEach((key, function) -> {
                if (nextFunctions.putIfAbsent(key, function) != null) {
                    throw CommandException.err("Function " + function.program().name() + " already exists");
                }
            });
        }
        Object previous = lua.registry().get(INSTALLED);
        lua.registry().put(INSTALLED, installed);
        if (lua.usedBytes() > budget.codeBytes()) {
            lua.collectGarbage();
        }
        if (lua.usedBytes() > budget.codeBytes()) {
            lua.registry().put(INSTALLED, previous);
            throw tooLarge();
        }
        libraries = next;
        functions = nextFunctions;
    }

    private LibraryLoader loader() {
        if (loader == null) {
            loader = new LibraryLoader(api, clock);
        }
        return loader;
    }

    private static CommandException tooLarge() {
        return new CommandException(
                "OOM", "libraries may take half of 'script-memory-limit'; raise it or delete some.");
    }
}
