package dev.cinnabar.lua.library;

import dev.cinnabar.lua.Buffer;
import dev.cinnabar.lua.Call;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaError;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.lua.LuaTable;
import dev.cinnabar.lua.Values;
import dev.cinnabar.lua.syntax.Numerals;
import org.jspecify.annotations.Nullable;

/** Writes one value as JSON. */
final class JsonEncoder {
    private static final int OBJECT = -1;

    private final JsonLibrary settings;
    private final Lua lua;
    private final Buffer out;

    JsonEncoder(JsonLibrary settings, Call call) {
        this.settings = settings;
        this.lua = call.lua();
        this.out = call.buffer();
    }

    LuaString encode(@Nullable Object value) {
        write(value, 0);
        return out.finish();
    }

    private void write(@Nullable Object value, int depth) {
        lua.work(1);
        // A pattern switch would make each level of this recursion take several times the stack.
        if (value instanceof LuaString text) {
            writeString(text);
        } else if (value instanceof Double number) {
            writeNumber(number);
        } else if (value instanceof LuaTable table) {
            writeTable(table, depth + 1);
        } else if (value instanceof Boolean truth) {
            out.add(truth.toString());
        } else if (value == null || value.equals(settings.nullValue)) {
            out.add("null");
        } else {
            throw refusal(value, "type not supported");
        }
    }

    private void writeTable(LuaTable table, int depth) {
        if (depth > settings.maxEncodeDepth()) {
            throw LuaError.of("Cannot serialise, excessive nesting (" + depth + ")");
        }
        int length = arrayLength(table);
        if (length > 0) {
            for (int i = 0; i < length; i++) {
                out.add(i == 0 ? '[' : ',');
                write(table.get(i + 1), depth);
            }
            out.add(']');
            return;
        }
        out.add('{');
        int first = table.next(0);
        for (int at = first; at != 0; at = table.next(at)) {
            if (at != first) {
                out.add(',');
            }
            Object key = table.keyAt(at);
            if (key instanceof LuaString name) {
                writeString(name);
            } else if (key instanceof Double number) {
                out.add('"');
                writeNumber(number);
                out.add('"');
            } else {
                throw refusal(key, "table key must be a number or string");
            }
            out.add(':');
            write(table.valueAt(at), depth);
        }
        out.add('}');
    }

    private int arrayLength(LuaTable table) {
        int greatest = 0;
        long items = 0;
        for (int at = table.next(0); at != 0; at = table.next(at)) {
            if (!(table.keyAt(at) instanceof Double key) || key < 1 || key != Math.floor(key)) {
                return OBJECT;
            }
            greatest = Math.max(greatest, key.intValue());
            items++;
        }
        int ratio = settings.sparseRatio.value;
        if (ratio == 0 || greatest <= items * ratio || greatest <= settings.sparseSafe.value) {
            return greatest;
        }
        if (settings.convertSparse.value == 0) {
            throw refusal(table, "excessively sparse array");
        }
        return OBJECT;
    }

    private void writeNumber(double number) {
        int precision = settings.precision.value;
        if (Double.isFinite(number)) {
            out.add(precision == 14 ? Numerals.format(number) : Numerals.format(number, 'g', precision, false));
            return;
        }
        switch (settings.encodeInvalidNumbers.value) {
            case 0 -> throw refusal(number, "must not be NaN or Inf");
            case 1 -> out.add(Double.isNaN(number) ? "nan" : Numerals.format(number));
            default -> out.add("null");
        }
    }

    private void writeString(LuaString text) {
        byte[] bytes = text.bytes();
        out.add('"');
        int copied = 0;
        for (int i = 0; i < bytes.length; i++) {
            int c = bytes[i] & 0xff;
            if (c < ' ' || c == '"' || c == '\\' || c == '/' || c == 127) {
                out.add(bytes, copied, i).add('\\');
                copied = i + 1;
                int named = JsonDecoder.ESCAPED.indexOf(c);
                if (named >= 0) {
                    out.add(JsonDecoder.ESCAPE_NAMES.charAt(named));
                } else {
                    out.add("u00").add(Character.forDigit(c >> 4, 16)).add(Character.forDigit(c & 0xf, 16));
                }
            }
        }
        out.add(bytes, copied, bytes.length).add('"');
    }

    private static LuaError refusal(Object value, String reason) {
        return LuaError.of("Cannot serialise " + Values.typeName(value) + ": " + reason);
    }
}
