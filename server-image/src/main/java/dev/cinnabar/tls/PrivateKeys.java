package dev.cinnabar.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Reads private keys. The JDK knows only PKCS #8, while cert-manager and older OpenSSL write RSA and EC keys bare. Those
 * are put in a PKCS #8 envelope, which names the same algorithm as the certificate's public key does.
 */
final class PrivateKeys {
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 1, 0};
    private static final int LONG_LENGTH = 0x80;

    private PrivateKeys() {}

    /** The key in a file, which must be the other half of a public key. */
    static PrivateKey read(PemFile file, String passphrase, PublicKey publicKey) {
        PKCS8EncodedKeySpec encoded = encoded(file, passphrase, publicKey);
        String signature = switch (publicKey.getAlgorithm()) {
            case "RSA" -> "SHA256withRSA";
            case "EC" -> "SHA256withECDSA";
            case "EdDSA" -> "EdDSA";
            default -> throw file.error("the certificate's key must be RSA, EC or EdDSA");
        };
        try {
            PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(encoded);
            Signature proof = Signature.getInstance(signature);
            proof.initSign(key);
            byte[] signed = proof.sign();
            proof.initVerify(publicKey);
            if (proof.verify(signed)) {
                return key;
            }
        } catch (GeneralSecurityException e) {
            throw file.error("the key is damaged, or does not belong to the certificate");
        }
        throw file.error("the key does not belong to the certificate");
    }

    private static PKCS8EncodedKeySpec encoded(PemFile file, String passphrase, PublicKey publicKey) {
        if (file.text().contains("Proc-Type: 4,ENCRYPTED")) {
            throw file.error("the key is encrypted in OpenSSL's old way; convert it with 'openssl pkcs8 -topk8'");
        }
        return first(file, "PRIVATE KEY")
                .or(() -> first(file, "RSA PRIVATE KEY").map(bare -> envelop(bare, publicKey)))
                .or(() -> first(file, "EC PRIVATE KEY").map(bare -> envelop(bare, publicKey)))
                .map(PKCS8EncodedKeySpec::new)
                .or(() -> first(file, "ENCRYPTED PRIVATE KEY").map(secret -> decrypt(file, secret, passphrase)))
                .orElseThrow(() -> file.error("it holds no private key in PEM form"));
    }

    private static Optional<byte[]> first(PemFile file, String label) {
        return file.blocks(label).stream().findFirst();
    }

    private static PKCS8EncodedKeySpec decrypt(PemFile file, byte[] secret, String passphrase) {
        try {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(secret);
            char[] characters = new String(passphrase.getBytes(ISO_8859_1), UTF_8).toCharArray();
            Cipher cipher = Cipher.getInstance(info.getAlgName());
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(info.getAlgName()).generateSecret(new PBEKeySpec(characters)),
                    info.getAlgParameters());
            return info.getKeySpec(cipher);
        } catch (IOException | NoSuchAlgorithmException e) {
            throw file.error("the key's encryption is unknown; convert it with 'openssl pkcs8 -topk8 -v2 aes256'");
        } catch (GeneralSecurityException e) {
            throw file.error("tls-key-file-pass does not decrypt the key");
        }
    }

    private static byte[] envelop(byte[] bareKey, PublicKey publicKey) {
        return element(SEQUENCE, VERSION_0, firstMember(publicKey.getEncoded()), element(OCTET_STRING, bareKey));
    }

    /** The first member of a DER sequence, with its header. */
    private static byte[] firstMember(byte[] sequence) {
        int start = 2 + lengthBytes(sequence[1]);
        int extra = lengthBytes(sequence[start + 1]);
        int length = extra == 0 ? sequence[start + 1] : new BigInteger(1, sequence, start + 2, extra).intValue();
        return Arrays.copyOfRange(sequence, start, start + 2 + extra + length);
    }

    /** How many bytes of a length follow its first. */
    private static int lengthBytes(byte first) {
        return (first & LONG_LENGTH) == 0 ? 0 : first & (LONG_LENGTH - 1);
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        int bytes = Math.max(1, Math.ceilDiv(Integer.SIZE - Integer.numberOfLeadingZeros(length), 8));
        ByteArrayOutputStream der = new ByteArrayOutputStream();
        der.write(tag);
        if (length >= LONG_LENGTH) {
            der.write(LONG_LENGTH | bytes);
        }
        for (int i = bytes - 1; i >= 0; i--) {
            der.write(length >>> (8 * i));
        }
        Arrays.stream(parts).forEach(der::writeBytes);
        return der.toByteArray();
    }
}
