package dev.cinnabar.strings;

import dev.cinnabar.config.Config;
import dev.cinnabar.config.NetworkSettings;
import dev.cinnabar.keyspace.Key;
import dev.cinnabar.keyspace.ValueLifecycle;
import dev.cinnabar.keyspace.ValueType;
import dev.cinnabar.keyspace.WritableKey;
import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import dev.cinnabar.protocol.CommandException;
import dev.cinnabar.protocol.Reply;
import dev.cinnabar.protocol.RequestParser;
import dev.cinnabar.text.Decimal;

/**
 * String values. They are always stored as their bytes; the encoding only remembers enough for OBJECT ENCODING to answer
 * as Redis would.
 */
public final class Strings implements ValueLifecycle {
    /** Written whole by a client. */
    static final int WHOLE = 0;
    /** Changed in place. */
    public static final int EDITED = 1;
    /** Written whole, and not to be called an integer. */
    static final int TEXT = 2;

    private static final int MAX_EMBEDDED_BYTES = 44;
    private static final CommandException TOO_LONG =
            CommandException.err("string exceeds maximum allowed size (proto-max-bulk-len)");

    private long maxBytes;

    public Strings(Config config) {
        config.watch(
                NetworkSettings.PROTO_MAX_BULK_LEN, bytes -> maxBytes = Math.min(bytes, RequestParser.MAX_BULK_BYTES));
    }

    /** The longest string. */
    public long maxBytes() {
        return maxBytes;
    }

    /**
     * Opens a string for changes in place. It is created if need be, and padded with zeroes to hold {@code length} bytes
     * at {@code offset}.
     *
     * @return the address of the string
     */
    public long editRange(WritableKey key, long offset, int length) {
        if (offset > maxBytes - length) {
            throw TOO_LONG;
        }
        int end = (int) offset + length;
        int oldLength = key.exists() ? key.value().length() : 0;
        long address;
        if (!key.exists()) {
            address = key.replace(ValueType.STRING, EDITED, end, Key.NEVER);
        } else {
            address = end > oldLength ? key.resize(end) : key.edit();
            key.setEncoding(EDITED);
        }
        if (end > oldLength) {
            Memory.fill(address + oldLength, (long) end - oldLength, 0);
        }
        return address;
    }

    /** Replaces a key's value by a string without an expiry, and returns the address at which to write its bytes. */
    public static long replaceRaw(WritableKey key, int length) {
        return key.replace(ValueType.STRING, EDITED, length, Key.NEVER);
    }

    @Override
    public String encodingName(int encoding, Slice value) {
        if (encoding == WHOLE && Decimal.isInteger(value)) {
            return "int";
        }
        return encoding != EDITED && value.length() <= MAX_EMBEDDED_BYTES ? "embstr" : "raw";
    }

    public static void store(WritableKey key, Slice value, long expiresAt) {
        value.copyTo(key.replace(ValueType.STRING, WHOLE, value.length(), expiresAt));
    }

    static void replyValue(Reply reply, Key key) {
        if (key.holds(ValueType.STRING)) {
            reply.bulk(key.value());
        } else {
            reply.nil();
        }
    }
}
