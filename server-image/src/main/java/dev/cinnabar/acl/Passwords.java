package dev.cinnabar.acl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.memory.Memory;
import dev.cinnabar.memory.Slice;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Set;

/** A user's passwords, as SHA-256 hashes in hexadecimal. */
final class Passwords {
    private static final int CHUNK_BYTES = 4096;

    private final Set<String> hashes = new LinkedHashSet<>();
    private boolean takesAny;

    Passwords() {}

    Passwords(Passwords other) {
        hashes.addAll(other.hashes);
        takesAny = other.takesAny;
    }

    static String hash(String password) {
        return HexFormat.of().formatHex(sha256().digest(password.getBytes(ISO_8859_1)));
    }

    /** A client's password can have any length, so it crosses the heap in pieces. */
    static String hash(Slice password) {
        MessageDigest digest = sha256();
        byte[] chunk = new byte[Math.min(password.length(), CHUNK_BYTES)];
        for (long done = 0; done < password.length(); done += chunk.length) {
            int length = (int) Math.min(chunk.length, password.length() - done);
            Memory.copy(password.address() + done, chunk, 0, length);
            digest.update(chunk, 0, length);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Whether the user has {@code nopass}. */
    boolean takesAny() {
        return takesAny;
    }

    Set<String> hashes() {
        return Collections.unmodifiableSet(hashes);
    }

    /** Takes as long for a near miss as for a far one. */
    boolean accepts(String hash) {
        boolean found = takesAny;
        for (String known : hashes) {
            found |= MessageDigest.isEqual(known.getBytes(ISO_8859_1), hash.getBytes(ISO_8859_1));
        }
        return found;
    }

    void reset(boolean toAny) {
        hashes.clear();
        takesAny = toAny;
    }

    void add(String hash) {
        hashes.add(checked(hash));
        takesAny = false;
    }

    void remove(String hash) {
        if (!hashes.remove(checked(hash))) {
            throw new RuleException("The password you are trying to remove from the user does not exist");
        }
    }

    private static String checked(String hash) {
        if (!hash.matches("[0-9a-f]{64}")) {
            throw new RuleException(
                    "The password hash must be exactly 64 characters and contain only lowercase hexadecimal characters");
        }
        return hash;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
