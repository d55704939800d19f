package dev.cinnabar.config;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Converts between this package's byte strings and the text that the JVM uses for arguments and file names. */
final class NativeText {
    private static final Charset CHARSET = nativeCharset();

    private NativeText() {}

    static String toBytes(String text) {
        return new String(text.getBytes(CHARSET), StandardCharsets.ISO_8859_1);
    }

    static String toFileName(String bytes) {
        try {
            String name = CHARSET.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString();
            return Path.of(name).toString();
        } catch (CharacterCodingException | InvalidPathException e) {
            throw new ConfigException(
                    "not a valid file name in this locale; names beyond ASCII need UTF-8 and LC_ALL=C.UTF-8", e);
        }
    }

    private static Charset nativeCharset() {
        Charset charset = Charset.forName(System.getProperty("native.encoding"), StandardCharsets.UTF_8);
        return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
    }
}
