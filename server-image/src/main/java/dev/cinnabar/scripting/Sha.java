package dev.cinnabar.scripting;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A SHA-1 digest, which names a script. */
record Sha(long high, long middle, int low) {
    static final int HEX_LENGTH = 40;

    /** Computes digests, for one thread. */
    static final class Hasher {
        private @Nullable MessageDigest digest;

        Sha of(Slice text) {
            return of(Memory.view(text.address(), text.length()));
        }

        Sha of(ByteBuffer bytes) {
            if (digest == null) {
                digest = newDigest();
            }
            digest.update(bytes);
            ByteBuffer result = ByteBuffer.wrap(digest.digest());
            return new Sha(result.getLong(), result.getLong(), result.getInt());
        }

        private static MessageDigest newDigest() {
            try {
                return MessageDigest.getInstance("SHA-1");
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every Java has SHA-1", e);
            }
        }
    }

    /** The digest that 40 hexadecimal digits spell, in either case, or null. */
    static @Nullable Sha parse(Slice text) {
        if (text.length() != HEX_LENGTH) {
            return null;
        }
        long a = eightDigits(text, 0);
        long b = eightDigits(text, 8);
        long c = eightDigits(text, 16);
        long d = eightDigits(text, 24);
        long e = eightDigits(text, 32);
        return (a | b | c | d | e) < 0 ? null : new Sha(a << 32 | b, c << 32 | d, (int) e);
    }

    String hex() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(high) + hex.toHexDigits(middle) + hex.toHexDigits(low);
    }

    /** Negative if a character is no digit. */
    private static long eightDigits(Slice text, int from) {
        long characters = Memory.getLong(text.address() + from);
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            value = value << 4 | Character.digit((int) (characters >>> shift) & 0xFF, 16);
        }
        return value;
    }
}
