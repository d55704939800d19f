package dev.cinnabar.scripting;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import dev.cinnabar.lua.Lua;
import dev.cinnabar.lua.LuaString;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.function.Consumer;

/**
 * The payload of FUNCTION DUMP, in Redis's format.
 *
 * <pre>
 * payload  (0xF5 string)*  version:2  crc:8          both little-endian
 * string   length bytes  |  0xC3 length length bytes   packed with LZF: first the packed length
 * length   00xxxxxx  |  01xxxxxx x:1  |  0x80 x:4      big-endian
 * </pre>
 */
final class FunctionPayload implements FunctionStore.Source {
    private static final int LIBRARY = 0xF5;
    private static final int PRERELEASE_LIBRARY = 0xF6;
    private static final int FOUR_BYTE_LENGTH = 0x80;
    private static final int PACKED = 0xC3;
    private static final int FOOTER_BYTES = 10;
    /** That of Redis 7.0, the first with functions. Every later Redis and Valkey reads it. */
    private static final int VERSION = 10;

    private static final int NEWEST_REDIS_VERSION = 12;
    private static final int VALKEY_9_VERSION = 80;

    private static final CommandException MALFORMED = CommandException.err("can not read data type");

    private final Slice payload;

    private FunctionPayload(Slice payload) {
        this.payload = payload;
    }

    static void write(Collection<Library> libraries, Reply reply) {
        int length = FOOTER_BYTES;
        for (Library library : libraries) {
            length += 2 + Integer.BYTES + library.code().length();
        }
        long at = reply.claimBulk(length);
        if (at == 0) {
            return;
        }
        ByteBuffer out = Memory.view(at, length);
        for (Library library : libraries) {
            out.put((byte) LIBRARY).put((byte) FOUR_BYTE_LENGTH);
            out.putInt(library.code().length()).put(library.code().bytes());
        }
        Memory.putShort(at + length - FOOTER_BYTES, VERSION);
        Memory.putLong(at + length - Long.BYTES, Crc64.of(at, length - Long.BYTES));
    }

    /** Checks the version and the checksum. */
    static FunctionPayload open(Slice payload) {
        long end = payload.address() + payload.length();
        if (payload.length() < FOOTER_BYTES
                || !isKnown(Memory.getShort(end - FOOTER_BYTES))
                || Memory.getLong(end - Long.BYTES) != Crc64.of(payload.address(), payload.length() - Long.BYTES)) {
            throw CommandException.err("DUMP payload version or checksum are wrong");
        }
        return new FunctionPayload(payload);
    }

    @Override
    public void forEach(Lua lua, Consumer<LuaString> action) {
        ByteBuffer in = Memory.view(payload.address(), payload.length() - FOOTER_BYTES);
        while (in.hasRemaining()) {
            int opcode = Byte.toUnsignedInt(in.get());
            if (opcode != LIBRARY) {
                throw CommandException.err(
                        opcode == PRERELEASE_LIBRARY
                                ? "Pre-GA function format not supported"
                                : "given type is not a function");
            }
            action.accept(lua.adopt(string(lua, in)));
        }
    }

    private static boolean isKnown(int version) {
        return version <= NEWEST_REDIS_VERSION || version == VALKEY_9_VERSION;
    }

    private static byte[] string(Lua lua, ByteBuffer in) {
        try {
            if (Byte.toUnsignedInt(in.get(in.position())) != PACKED) {
                return bytes(lua, in, length(in));
            }
            in.get();
            int packedLength = length(in);
            byte[] text = lua.allocate(length(in));
            new VanillaChunkDecoder().decodeChunk(bytes(lua, in, packedLength), 0, packedLength, text, 0, text.length);
            return text;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | LZFException _) {
            throw MALFORMED;
        }
    }

    private static byte[] bytes(Lua lua, ByteBuffer in, int length) {
        if (length > in.remaining()) {
            throw MALFORMED;
        }
        byte[] bytes = lua.allocate(length);
        in.get(bytes);
        return bytes;
    }

    private static int length(ByteBuffer in) {
        int first = Byte.toUnsignedInt(in.get());
        int length = switch (first >> 6) {
            case 0 -> first;
            case 1 -> (first & 0x3F) << 8 | Byte.toUnsignedInt(in.get());
            default -> first == FOUR_BYTE_LENGTH ? in.getInt() : -1;
        };
        if (length < 0) {
            throw MALFORMED;
        }
        return length;
    }
}
