package io.hotbay.ssh;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyEncryptionContext;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.util.security.SecurityUtils;

/** The device's identity, in OpenSSH's format. It is made at first use, and a damaged one is never replaced unasked. */
final class HostKey {
    private static final int BITS = 256;

    private HostKey() {}

    static KeyPair of(Path home) {
        Path folder = home.resolve("access");
        Path file = folder.resolve("ssh_host_key");
        try {
            Files.setPosixFilePermissions(
                    Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
            if (!Files.exists(file)) {
                create(file);
            }
            KeyPair key = read(file);
            Files.writeString(folder.resolve("ssh_host_key.pub"), PublicKeyEntry.toString(key.getPublic()) + '\n');
            return key;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new ConfigurationException(
                    "cannot use the host key " + file + " (" + e.getMessage()
                            + "): restore it, or delete it to have a new one made",
                    e);
        }
    }

    private static void create(Path file) throws IOException, GeneralSecurityException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(
                KeyUtils.generateKeyPair(KeyPairProvider.SSH_ED25519, BITS),
                "hotbay",
                (OpenSSHKeyEncryptionContext) null,
                text);
        // A temporary file is its owner's alone, and a power cut leaves no half key.
        Path partial = Files.createTempFile(file.getParent(), "key", ".part");
        Files.write(partial, text.toByteArray(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static KeyPair read(Path file) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(file)) {
            Iterable<KeyPair> keys =
                    SecurityUtils.loadKeyPairIdentities(null, NamedResource.ofName(file.toString()), in, null);
            if (keys == null || !keys.iterator().hasNext()) {
                throw new IOException("it holds no private key");
            }
            return keys.iterator().next();
        }
    }
}
