package io.hotbay.spi.security;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads PEM files (RFC 7468). One file may hold blocks of several kinds. Whatever is wrong with a file is thrown as a
 * {@link ConfigurationException} that names it.
 */
public final class Pem {
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

    private Pem() {}

    /** Returns the certificates of a file in their order: one at least. */
    public static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> found = new ArrayList<>();
        try {
            for (byte[] block : blocks(file, "CERTIFICATE", "it must be in PEM")) {
                found.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (GeneralSecurityException e) {
            throw new ConfigurationException(file + " holds a damaged certificate: " + e.getMessage(), e);
        }
        return found;
    }

    /** Returns the revocation lists of a file: one at least. */
    public static List<X509CRL> revocationLists(Path file) {
        List<X509CRL> found = new ArrayList<>();
        try {
            for (byte[] block : blocks(file, "X509 CRL", "'openssl crl -inform DER' converts a binary one")) {
                found.add(
                        (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(new ByteArrayInputStream(block)));
            }
        } catch (GeneralSecurityException e) {
            throw new ConfigurationException(file + " holds a damaged revocation list: " + e.getMessage(), e);
        }
        return found;
    }

    /**
     * Returns a key store in memory with one entry, for a server: a chain that begins with its own certificate, and the
     * RSA or EC key that belongs to it.
     *
     * @param password protects the entry; any will do
     */
    public static KeyStore identity(Path certificateFile, Path keyFile, char[] password) {
        List<X509Certificate> chain = certificates(certificateFile);
        byte[] encoded = blocks(keyFile, "PRIVATE KEY", "'openssl pkey' converts an encrypted key or an older form")
                .get(0);
        String algorithm = chain.get(0).getPublicKey().getAlgorithm();
        if (!algorithm.equals("RSA") && !algorithm.equals("EC")) {
            throw new ConfigurationException(certificateFile + " is for a key of " + algorithm + ": use RSA or EC");
        }
        String mismatch = keyFile + " is not the key of the first certificate in " + certificateFile;
        try {
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(encoded));
            if (!belongsTo(key, chain.get(0))) {
                throw new ConfigurationException(mismatch);
            }
            return storeOf(key, chain, password, certificateFile);
        } catch (GeneralSecurityException e) {
            throw new ConfigurationException(mismatch, e);
        }
    }

    private static KeyStore storeOf(PrivateKey key, List<X509Certificate> chain, char[] password, Path file) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", key, password, chain.toArray(new X509Certificate[0]));
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new ConfigurationException(
                    file + " is no chain in which each certificate is followed by its issuer's: " + e.getMessage(), e);
        }
    }

    private static boolean belongsTo(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        Signature signature =
                Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        return signature.verify(signed);
    }

    private static List<byte[]> blocks(Path file, String label, String remedy) {
        String text = read(file);
        List<byte[]> found = new ArrayList<>();
        long whole = 0;
        for (Matcher block = BLOCK.matcher(text); block.find(); whole++) {
            if (block.group(1).equals(label)) {
                try {
                    found.add(Base64.getDecoder().decode(block.group(2).replaceAll("\\s", "")));
                } catch (IllegalArgumentException e) {
                    throw new ConfigurationException(file + " has a block " + label + " that is not Base64", e);
                }
            }
        }
        // Otherwise a file that is half copied would pass for a shorter list.
        if (whole != Pattern.compile("-----BEGIN").matcher(text).results().count()) {
            throw new ConfigurationException(file + " is cut off: copy it again");
        }
        if (found.isEmpty()) {
            throw new ConfigurationException(file + " has no block 'BEGIN " + label + "'; " + remedy);
        }
        return found;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            String reason = e instanceof NoSuchFileException
                    ? "there is no such file"
                    : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
            throw new ConfigurationException("cannot read " + file + ": " + reason, e);
        }
    }
}
