package dev.cinnabar.bitmaps;

import dev.cinnabar.command.Call;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.KeyEvent;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.strings.Strings;

/** GETBIT and SETBIT. */
final class SingleBits {
    static final KeyEvent SETBIT = new KeyEvent("setbit", KeyEvent.Category.STRING);
    static final CommandException BAD_OFFSET = CommandException.err("bit offset is not an integer or out of range");

    private static final CommandException BAD_BIT = CommandException.err("bit is not an integer or out of range");

    private final Strings strings;

    SingleBits(Strings strings) {
        this.strings = strings;
    }

    void getbit(Call call) {
        long offset = readOffset(call);
        Key key = call.read(1, ValueType.STRING);
        call.reply().flag(covers(key, offset) && isSet(key, offset));
    }

    void setbit(Call call) {
        long offset = readOffset(call);
        boolean one = call.integer(3, 0, 1, BAD_BIT) == 1;
        WritableKey key = call.write(1, ValueType.STRING);
        boolean covered = covers(key, offset);
        boolean was = covered && isSet(key, offset);
        if (!covered || was != one) {
            Bits.set(strings.editRange(key, offset >>> 3, 1), offset, 1, one ? 1 : 0);
            key.commit(SETBIT);
        }
        call.reply().flag(was);
    }

    /** Whether a key holds a string that reaches as far as a bit. */
    static boolean covers(Key key, long offset) {
        return key.exists() && offset >>> 3 < key.value().length();
    }

    private static boolean isSet(Key key, long offset) {
        return (key.value().byteAt((int) (offset >>> 3)) & (0x80 >>> (offset & 7))) != 0;
    }

    private long readOffset(Call call) {
        return call.integer(2, 0, 8 * strings.maxBytes() - 1, BAD_OFFSET);
    }
}
