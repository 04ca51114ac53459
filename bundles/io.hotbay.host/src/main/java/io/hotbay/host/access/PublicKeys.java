package io.hotbay.host.access;

import io.hotbay.spi.setting.ConfigurationException;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Public keys in OpenSSH's text form: the type, and the fields of RFC 4253 §6.6 in Base64. */
final class PublicKeys {
    private static final int SHORTEST_RSA_BITS = 2048;
    private static final Map<String, Integer> FIELDS_BY_TYPE = Map.of(
            "ssh-ed25519",
            2,
            "ssh-rsa",
            3,
            "ecdsa-sha2-nistp256",
            3,
            "ecdsa-sha2-nistp384",
            3,
            "ecdsa-sha2-nistp521",
            3);

    private PublicKeys() {}

    /** Returns a {@code .pub} file's line without its comment. A complaint never quotes it: it may be a private key. */
    static String parse(String line) {
        String[] words = line.strip().split("\\s+", 3);
        List<byte[]> fields = words.length < 2 ? List.of() : fieldsOf(words[1]);
        if (fields.size() != FIELDS_BY_TYPE.getOrDefault(words[0], -1)
                || !words[0].equals(new String(fields.get(0), StandardCharsets.US_ASCII))) {
            throw new ConfigurationException(
                    "that is no public key: give the line of an Ed25519, ECDSA or RSA key's .pub file");
        }
        if (words[0].equals("ssh-rsa") && new BigInteger(1, fields.get(2)).bitLength() < SHORTEST_RSA_BITS) {
            throw new ConfigurationException("an RSA key needs at least " + SHORTEST_RSA_BITS + " bits");
        }
        return words[0]
                + ' '
                + Base64.getEncoder().encodeToString(Base64.getDecoder().decode(words[1]));
    }

    private static List<byte[]> fieldsOf(String base64) {
        List<byte[]> fields = new ArrayList<>();
        try {
            ByteBuffer blob = ByteBuffer.wrap(Base64.getDecoder().decode(base64));
            while (blob.hasRemaining()) {
                int length = blob.getInt();
                if (length < 0 || length > blob.remaining()) {
                    return List.of();
                }
                byte[] field = new byte[length];
                blob.get(field);
                fields.add(field);
            }
            return fields;
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            return List.of();
        }
    }

    /** Returns the fingerprint of what {@link #parse} returned. */
    static String fingerprint(String key) {
        try {
            byte[] blob = Base64.getDecoder().decode(key.substring(key.indexOf(' ') + 1));
            return "SHA256:"
                    + Base64.getEncoder()
                            .withoutPadding()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(blob));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
