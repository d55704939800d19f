package dev.cinnabar.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cinnabar.config.ConfigException;
import dev.cinnabar.config.Setting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** What a file held when it was read, and the setting that names it. */
record PemFile(String setting, Path path, String text) {
    private static final int MAX_BYTES = 1 << 20;

    static PemFile read(Setting<String> setting, Path path) {
        PemFile unread = new PemFile(setting.name(), path, "");
        try (InputStream input = Files.newInputStream(path)) {
            byte[] bytes = input.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw unread.error("it is larger than 1 MiB");
            }
            return new PemFile(setting.name(), path, new String(bytes, ISO_8859_1));
        } catch (IOException e) {
            throw unread.error(e);
        }
    }

    /** The content of each block with a label such as {@code CERTIFICATE}. */
    List<byte[]> blocks(String label) {
        String begin = "-----BEGIN " + label + "-----";
        List<byte[]> blocks = new ArrayList<>();
        for (int start = text.indexOf(begin); start >= 0; start = text.indexOf(begin, start + 1)) {
            int end = text.indexOf("-----END " + label + "-----", start + begin.length());
            if (end < 0) {
                throw error("it ends in the middle of a block");
            }
            try {
                blocks.add(Base64.getDecoder()
                        .decode(text.substring(start + begin.length(), end).replaceAll("\\s", "")));
            } catch (IllegalArgumentException e) {
                throw error("a block is not valid Base64");
            }
        }
        return blocks;
    }

    boolean hasCertificates() {
        return !blocks("CERTIFICATE").isEmpty();
    }

    /** At least one, in the file's order. */
    List<X509Certificate> certificates() {
        if (!hasCertificates()) {
            throw error("it holds no certificate in PEM form");
        }
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            CertificateFactory factory = CertificateFactory.getInstance("X.509");
            for (byte[] block : blocks("CERTIFICATE")) {
                certificates.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException e) {
            throw error("a certificate is damaged: " + e.getMessage());
        }
        return certificates;
    }

    ConfigException error(String cause) {
        return new ConfigException(this + ": " + cause);
    }

    ConfigException error(IOException failure) {
        return error(
                switch (failure) {
                    case NoSuchFileException _ -> "no such file";
                    case AccessDeniedException _ -> "permission denied";
                    default -> "cannot read it: " + failure;
                });
    }

    /** Leaves out the text, which may be a key. */
    @Override
    public String toString() {
        return setting + " " + path;
    }
}
