package io.hotbay.host.access;

import io.hotbay.spi.setting.ConfigurationException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2 hashes. Each names its own cost, so the cost can rise without locking anyone out. */
final class Passwords {
    static final int ITERATIONS = 210_000;

    private static final int SHORTEST = 10;
    private static final int LONGEST = 256;
    private static final int SALT_OCTETS = 16;
    private static final int HASH_BITS = 256;
    private static final Pattern STORED =
            Pattern.compile("pbkdf2-sha512\\$([1-9]\\d{0,7})\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");
    private static final SecureRandom RANDOM = new SecureRandom();

    private final int iterations;

    Passwords(int iterations) {
        this.iterations = iterations;
    }

    static boolean isHash(String text) {
        return STORED.matcher(text).matches();
    }

    /** Returns 120 random bits as text. */
    static String random() {
        return Base64.getUrlEncoder().encodeToString(randomOctets(15));
    }

    String hash(String password) {
        if (password.length() < SHORTEST || password.length() > LONGEST) {
            throw new ConfigurationException("a password has " + SHORTEST + " to " + LONGEST + " characters");
        }
        byte[] salt = randomOctets(SALT_OCTETS);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "pbkdf2-sha512$" + iterations + '$' + base64.encodeToString(salt) + '$'
                + base64.encodeToString(derive(password, salt, iterations));
    }

    /** Takes as long without a hash as with one, so that the time does not tell which users exist. */
    boolean matches(String password, String stored) {
        Matcher parts = STORED.matcher(stored);
        if (!parts.matches() || password.length() > LONGEST) {
            derive("nobody", new byte[SALT_OCTETS], iterations);
            return false;
        }
        Base64.Decoder base64 = Base64.getDecoder();
        return MessageDigest.isEqual(
                base64.decode(parts.group(3)),
                derive(password, base64.decode(parts.group(2)), Integer.parseInt(parts.group(1))));
    }

    private static byte[] derive(String password, byte[] salt, int iterations) {
        // A browser and a terminal may compose an accented letter differently.
        char[] normal = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(normal, salt, iterations, HASH_BITS))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK has no PBKDF2", e);
        }
    }

    private static byte[] randomOctets(int count) {
        byte[] octets = new byte[count];
        RANDOM.nextBytes(octets);
        return octets;
    }
}
