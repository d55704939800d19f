package dev.cinnabar.lua;

import java.util.Arrays;

/** A string under construction, charged to the budget as it grows. {@link Call#buffer()} makes one. */
public final class Buffer extends HeapValue {
    private static final byte[] EMPTY = {};

    private final Lua lua;
    private byte[] bytes = EMPTY;
    private int length;

    Buffer(Lua lua) {
        this.lua = lua;
    }

    public int length() {
        return length;
    }

    public Buffer add(int b) {
        makeRoom(1);
        bytes[length++] = (byte) b;
        return this;
    }

    public Buffer add(byte[] source, int from, int to) {
        makeRoom(to - from);
        System.arraycopy(source, from, bytes, length, to - from);
        length += to - from;
        return this;
    }

    public Buffer add(LuaString text) {
        return add(text.bytes, 0, text.length());
    }

    public Buffer add(String text) {
        makeRoom(text.length());
        for (int i = 0; i < text.length(); i++) {
            bytes[length++] = (byte) text.charAt(i);
        }
        return this;
    }

    public Buffer repeat(int b, int count) {
        if (count > 0) {
            makeRoom(count);
            Arrays.fill(bytes, length, length + count, (byte) b);
            length += count;
        }
        return this;
    }

    /** Returns the contents and empties the buffer for another use. */
    public LuaString finish() {
        LuaString text = lua.string(bytes, 0, length);
        length = 0;
        return text;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - length) {
            byte[] larger = lua.allocate(Math.max((long) length + more, 64 + 3L * length / 2));
            System.arraycopy(bytes, 0, larger, 0, length);
            lua.memory.release(LuaString.OVERHEAD_BYTES + (long) larger.length);
            bytes = larger;
        }
    }

    @Override
    long trace(Census census) {
        return LuaString.OVERHEAD_BYTES + (long) bytes.length;
    }
}
