package dev.cinnabar.tls;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate for loopback, and its keys. */
record Credential(X509Certificate certificate, KeyPair keys) {
    private static final AtomicLong SERIALS = new AtomicLong();
    private static final X500Name AUTHORITY = new X500Name("CN=authority");

    static Credential authority() throws Exception {
        KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
        return sign(AUTHORITY, keys, keys.getPrivate(), Duration.ofDays(1));
    }

    Credential issue(String algorithm) throws Exception {
        return issue(algorithm, Duration.ofDays(1));
    }

    Credential issue(String algorithm, Duration remaining) throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        if (algorithm.equals("RSA")) {
            generator.initialize(2048);
        }
        return sign(new X500Name("CN=localhost"), generator.generateKeyPair(), keys.getPrivate(), remaining);
    }

    /** The sockets of a client that trusts this authority, and shows a certificate if it is given one. */
    SSLContext client(Credential... own) throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("authority", certificate);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        for (Credential credential : own) {
            store.setKeyEntry(
                    "own", credential.keys.getPrivate(), new char[0], new X509Certificate[] {credential.certificate});
        }
        KeyManagerFactory identity = KeyManagerFactory.getInstance("SunX509");
        identity.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    String certificatePem() throws IOException {
        return pem(certificate);
    }

    String keyPem() throws IOException {
        return pem(new JcaPKCS8Generator(keys.getPrivate(), null));
    }

    /** A bare private key comes out as {@code RSA PRIVATE KEY} or {@code EC PRIVATE KEY}. */
    static String pem(Object object) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            writer.writeObject(object);
        }
        return text.toString();
    }

    private static Credential sign(X500Name subject, KeyPair keys, PrivateKey signer, Duration remaining)
            throws Exception {
        Instant now = Instant.now();
        var holder = new JcaX509v3CertificateBuilder(
                        AUTHORITY,
                        BigInteger.valueOf(SERIALS.incrementAndGet()),
                        Date.from(now.minus(Duration.ofDays(2))),
                        Date.from(now.plus(remaining)),
                        subject,
                        keys.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(subject.equals(AUTHORITY)))
                .addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer));
        return new Credential(new JcaX509CertificateConverter().getCertificate(holder), keys);
    }
}
