package dev.cinnabar.scripting;

import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.Script;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiled scripts by their SHA-1. Those of SCRIPT LOAD stay until a flush. Those that only EVAL has sent give way, the
 * least recently used first, when there are too many or when room is needed.
 */
final class ScriptCache {
    private static final int MAX_EVICTABLE = 500;
    private static final int ENTRY_BYTES = 256;
    private static final String CHUNK_NAME = "@user_script";

    record Cached(Program program, Script script, LuaString source, long bytes) {}

    private final RedisApi api;
    private final Budget budget;
    private final Map<Sha, Cached> loaded = new HashMap<>();
    private final LinkedHashMap<Sha, Cached> evictable = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Lua world;
    private long loadedBytes;
    private long evictableBytes;
    private long evictions;

    ScriptCache(RedisApi api, Budget budget) {
        this.api = api;
        this.budget = budget;
    }

    Lua world() {
        if (world == null) {
            world = api.worldForScripts();
        }
        return world;
    }

    @Nullable
    Lua worldIfMade() {
        return world;
    }

    @Nullable
    Cached find(Sha sha) {
        Cached cached = loaded.get(sha);
        return cached != null ? cached : evictable.get(sha);
    }

    /** The script for an EVAL. One that does not fit beside the loaded ones still runs, but is not kept. */
    Cached obtain(Sha sha, Slice source) {
        Cached cached = find(sha);
        if (cached == null) {
            cached = compile(sha, source);
            if (loadedBytes + cached.bytes() <= budget.codeBytes()) {
                evictable.put(sha, cached);
                evictableBytes += cached.bytes();
                evict();
            }
        }
        return cached;
    }

    void load(Sha sha, Slice source) {
        if (loaded.containsKey(sha)) {
            return;
        }
        Cached known = evictable.get(sha);
        Cached cached = known != null ? known : compile(sha, source);
        if (loadedBytes + cached.bytes() > budget.codeBytes()) {
            throw new CommandException(
                    "OOM", "loaded scripts may take half of 'script-memory-limit'; raise it or run SCRIPT FLUSH.");
        }
        if (evictable.remove(sha) != null) {
            evictableBytes -= cached.bytes();
        }
        loaded.put(sha, cached);
        loadedBytes += cached.bytes();
        evict();
    }

    void flush() {
        loaded.clear();
        evictable.clear();
        loadedBytes = 0;
        evictableBytes = 0;
        world = null;
    }

    int size() {
        return loaded.size() + evictable.size();
    }

    long bytes() {
        return loadedBytes + evictableBytes;
    }

    long evictions() {
        return evictions;
    }

    void resetStatistics() {
        evictions = 0;
    }

    private void evict() {
        while (evictable.size() > MAX_EVICTABLE || (!evictable.isEmpty() && bytes() > budget.codeBytes())) {
            evictableBytes -= evictable.pollFirstEntry().getValue().bytes();
            evictions++;
        }
    }

    private Cached compile(Sha sha, Slice text) {
        Lua lua = world();
        lua.setMemoryBudget(budget.bytes());
        try {
            LuaString sent = Bytes.toLua(lua, text.address(), text.length());
            byte[] source = sent.bytes();
            Program program = new Program(sha.hex(), Program.Kind.PLAIN_SCRIPT, Set.of());
            if (Shebang.opens(source)) {
                Shebang shebang = Shebang.read(source, "Invalid script shebang", "Invalid engine in script shebang");
                program = new Program(sha.hex(), Program.Kind.FLAGGED_SCRIPT, shebang.scriptFlags());
                source = shebang.body(source);
            }
            Script script = lua.compile(source, CHUNK_NAME);
            return new Cached(program, script, sent, ENTRY_BYTES + script.sizeBytes() + sent.length());
        } catch (LuaError error) {
            throw CommandException.err("Error compiling script (new function): " + Errors.whileLoading(error));
        } finally {
            lua.forgetTemporaries();
        }
    }
}
