package dev.cinnabar.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.List;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateKeysTest {
    @ParameterizedTest
    @ValueSource(strings = {"RSA", "EC", "Ed25519"})
    void keysAreReadInEachForm(String algorithm) throws Exception {
        Credential credential = Credential.authority().issue(algorithm);
        PrivateKey key = credential.keys().getPrivate();
        String encrypted = Credential.pem(new JcaPKCS8Generator(
                key,
                new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
                        .setProvider(new BouncyCastleProvider())
                        .setPRF(new AlgorithmIdentifier(PKCSObjectIdentifiers.id_hmacWithSHA256, DERNull.INSTANCE))
                        .setPassword("sesame".toCharArray())
                        .build()));
        for (String text : List.of(credential.keyPem(), Credential.pem(key), encrypted)) {
            assertThat(read(credential.certificatePem() + text.replace("\n", "\r\n"), "sesame", credential))
                    .isEqualTo(key);
        }
        assertThatThrownBy(() -> read(encrypted, "barley", credential))
                .hasMessage("tls-key-file key.pem: tls-key-file-pass does not decrypt the key");
    }

    @Test
    void aKeyOfNoUseIsRefusedWithItsCause() throws Exception {
        Credential authority = Credential.authority();
        Credential credential = authority.issue("EC");
        assertThatThrownBy(() -> read(authority.keyPem(), "", credential))
                .hasMessageContaining("does not belong to the certificate");
        assertThatThrownBy(() -> read(credential.keyPem().substring(0, 60), "", credential))
                .hasMessageContaining("ends in the middle");
        assertThatThrownBy(() -> read(credential.certificatePem(), "", credential))
                .hasMessageContaining("holds no private key");
    }

    private static PrivateKey read(String text, String passphrase, Credential credential) {
        return PrivateKeys.read(
                new PemFile("tls-key-file", Path.of("key.pem"), text),
                passphrase,
                credential.certificate().getPublicKey());
    }
}
