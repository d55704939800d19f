package dev.cinnabar.scripting;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaFunction;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code redis.register_function}, which come by position or by name. */
record Registration(
        LuaString name, LuaFunction callback, @Nullable LuaString description, Set<ScriptFlag> flags) {
    /** {@code calledAs} is the function's name for errors. */
    static Registration read(Call call, String calledAs) {
        return new Reader(call.lua(), calledAs).read(call);
    }

    private record Reader(Lua lua, String calledAs) {
        Registration read(Call call) {
            if (call.count() == 1) {
                if (call.get(1) instanceof LuaTable table) {
                    return named(table);
                }
                throw refusal(
                        "calling %s with a single argument is only applicable to Lua table (representing named arguments).");
            }
            if (call.count() != 2) {
                throw refusal("wrong number of arguments to %s");
            }
            LuaString name = text(call.get(1), "first argument to %s must be a string");
            if (call.get(2) instanceof LuaFunction callback) {
                return new Registration(name, callback, null, Set.of());
            }
            throw refusal("second argument to %s must be a function");
        }

        private Registration named(LuaTable table) {
            LuaString name = null;
            LuaString description = null;
            LuaFunction callback = null;
            Set<ScriptFlag> flags = Set.of();
            for (int at = table.next(0); at != 0; at = table.next(at)) {
                Object value = table.valueAt(at);
                LuaString key = text(table.keyAt(at), "named argument key given to %s is not a string");
                switch (key.excerpt().toLowerCase(Locale.ROOT)) {
                    case "function_name" -> name = text(value, "function_name argument given to %s must be a string");
                    case "description" ->
                        description = text(value, "description argument given to %s must be a string");
                    case "flags" -> flags = flags(value);
                    case "callback" -> {
                        if (!(value instanceof LuaFunction function)) {
                            throw refusal("callback argument given to %s must be a function");
                        }
                        callback = function;
                    }
                    default -> throw refusal("unknown argument given to %s");
                }
            }
            if (name == null) {
                throw refusal("%s must get a function name argument");
            }
            if (callback == null) {
                throw refusal("%s must get a callback argument");
            }
            return new Registration(name, callback, description, flags);
        }

        private Set<ScriptFlag> flags(@Nullable Object value) {
            if (!(value instanceof LuaTable names)) {
                throw refusal("flags argument to %s must be a table representing function flags");
            }
            Set<ScriptFlag> flags = EnumSet.noneOf(ScriptFlag.class);
            for (int index = 1; names.get(index) != null; index++) {
                lua.work(16);
                ScriptFlag flag = names.get(index) instanceof LuaString name
                        ? ScriptFlag.named(name.excerpt().toLowerCase(Locale.ROOT))
                        : null;
                if (flag == null) {
                    throw Errors.raise(lua, "unknown flag given");
                }
                flags.add(flag);
            }
            return flags;
        }

        private LuaString text(@Nullable Object value, String otherwise) {
            LuaString text = Values.toText(value);
            if (text == null) {
                throw refusal(otherwise);
            }
            return text;
        }

        private LuaError refusal(String template) {
            return Errors.raise(lua, template.replace("%s", calledAs));
        }
    }
}
