package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.HostFunction;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Userdata;
import dev.cinnabar.lua.Values;
import java.util.List;

/** The {@code cjson} library. An instance holds the settings of one copy of it. */
final class JsonLibrary {
    /** The deepest nesting, whatever the settings ask for. */
    private static final int MAX_DEPTH = 1000;

    private static final List<String> SWITCH = List.of("off", "on");
    private static final List<String> INVALID_NUMBERS = List.of("off", "on", "null");

    final Userdata nullValue;
    final Setting convertSparse = new Setting(0, SWITCH);
    final Setting sparseRatio = new Setting(2, 0, Integer.MAX_VALUE);
    final Setting sparseSafe = new Setting(10, 0, Integer.MAX_VALUE);
    final Setting precision = new Setting(14, 1, 14);
    final Setting encodeInvalidNumbers = new Setting(0, INVALID_NUMBERS);
    final Setting decodeInvalidNumbers = new Setting(1, SWITCH);
    private final Setting encodeDepth = new Setting(MAX_DEPTH, 1, Integer.MAX_VALUE);
    private final Setting decodeDepth = new Setting(MAX_DEPTH, 1, Integer.MAX_VALUE);

    private JsonLibrary(Userdata nullValue) {
        this.nullValue = nullValue;
    }

    static void install(Lua lua, LuaTable module, Userdata nullValue) {
        JsonLibrary json = new JsonLibrary(nullValue);
        lua.define(
                module, "encode", call -> call.result(new JsonEncoder(json, onlyArgument(call)).encode(call.get(1))));
        lua.define(module, "decode", call -> call.result(new JsonDecoder(json, onlyArgument(call)).decode()));
        lua.define(module, "encode_sparse_array", configure(json.convertSparse, json.sparseRatio, json.sparseSafe));
        lua.define(module, "encode_max_depth", configure(json.encodeDepth));
        lua.define(module, "decode_max_depth", configure(json.decodeDepth));
        lua.define(module, "encode_number_precision", configure(json.precision));
        lua.define(module, "encode_keep_buffer", configure(new Setting(1, SWITCH)));
        lua.define(module, "encode_invalid_numbers", configure(json.encodeInvalidNumbers));
        lua.define(module, "decode_invalid_numbers", configure(json.decodeInvalidNumbers));
        lua.define(module, "new", call -> {
            LuaTable copy = lua.table();
            install(lua, copy, nullValue);
            return call.result(copy);
        });
        module.put(lua.name("null"), nullValue);
        module.put(lua.name("_NAME"), lua.string("cjson"));
        module.put(lua.name("_VERSION"), lua.string("2.1.0"));
    }

    int maxEncodeDepth() {
        return Math.min(MAX_DEPTH, encodeDepth.value);
    }

    int maxDecodeDepth() {
        return Math.min(MAX_DEPTH, decodeDepth.value);
    }

    private static Call onlyArgument(Call call) {
        if (call.count() != 1) {
            throw call.badArgument(1, "expected 1 argument");
        }
        return call;
    }

    /** A function that changes the settings for which it has an argument, and returns them all. */
    private static HostFunction configure(Setting... settings) {
        return call -> {
            if (call.count() > settings.length) {
                throw call.badArgument(settings.length + 1, "found too many arguments");
            }
            for (int i = 0; i < settings.length; i++) {
                call.push(settings[i].update(call, i + 1));
            }
            return settings.length;
        };
    }

    /** An integer in a range, or an index into a list of choices. */
    static final class Setting {
        int value;
        private final int least;
        private final int most;
        private final List<String> choices;

        Setting(int value, int least, int most) {
            this.value = value;
            this.least = least;
            this.most = most;
            this.choices = List.of();
        }

        Setting(int value, List<String> choices) {
            this.value = value;
            this.least = 0;
            this.most = choices.size() - 1;
            this.choices = choices;
        }

        private Object update(Call call, int n) {
            if (choices.isEmpty()) {
                int wanted = call.integer(n, value);
                if (wanted < least || wanted > most) {
                    throw call.badArgument(1, "expected integer between " + least + " and " + most);
                }
                value = wanted;
                return Values.number(value);
            }
            if (call.get(n) instanceof Boolean on) {
                value = on ? 1 : 0;
            } else if (call.get(n) != null) {
                String choice = call.string(n).excerpt();
                if (!choices.contains(choice)) {
                    throw call.badArgument(n, "invalid option '" + choice + "'");
                }
                value = choices.indexOf(choice);
            }
            return value < SWITCH.size() ? (Object) (value == 1) : call.lua().string(choices.get(value));
        }
    }
}
