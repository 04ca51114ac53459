package io.hotbay.host.swap;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A jar that has been read to its end and is a bundle. It holds the content, so the file may change meanwhile. */
final class BundleJar {
    private final byte[] content;
    private final String symbolicName;
    private final String version;

    private BundleJar(byte[] content, String symbolicName, String version) {
        this.version = version;
        this.content = content;
        this.symbolicName = symbolicName;
    }

    /** Reads a jar, or throws {@link ConfigurationException}. */
    static BundleJar read(Path file) {
        byte[] content = DurableFiles.read(file);
        // JarFile needs the directory at the end, which a cut-off file lacks; the stream checks each entry's sum.
        try (JarFile jar = new JarFile(file.toFile());
                JarInputStream entries = new JarInputStream(new ByteArrayInputStream(content))) {
            while (entries.getNextEntry() != null) {
                entries.transferTo(OutputStream.nullOutputStream());
            }
            Manifest manifest = jar.getManifest();
            String name =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME);
            String plain = name == null ? "" : name.replaceAll(";.*", "").strip();
            if (!plain.matches("[\\w-]+(\\.[\\w-]+)*")) {
                throw new ConfigurationException(
                        file + " is not a bundle: its manifest has no valid Bundle-SymbolicName");
            }
            String version =
                    Objects.requireNonNull(manifest).getMainAttributes().getValue(Constants.BUNDLE_VERSION);
            return new BundleJar(content, plain, Version.parseVersion(version).toString());
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(file + " is not a bundle: " + e.getMessage(), e);
        } catch (IOException | SecurityException e) {
            throw new ConfigurationException(file + " is not a whole jar (" + e.getMessage() + "): copy it again", e);
        }
    }

    String symbolicName() {
        return symbolicName;
    }

    String version() {
        return version;
    }

    byte[] content() {
        return content;
    }

    String digest() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
