package io.hotbay.host.signing;

import io.hotbay.spi.security.Authorities;
import io.hotbay.spi.security.Pem;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.osgi.framework.Constants;

/**
 * Which bundles may install: the distribution's own, file for file, and those that the trust store vouches for. The
 * store is read for each check, so it can be replaced at any time.
 *
 * @param shipped the folder of the distribution's bundles
 */
public record Policy(Path trustStore, Path shipped) {
    /** Throws {@link ConfigurationException} unless the trust store can be read. */
    Authorities authorities() {
        return new Authorities(Pem.certificates(trustStore));
    }

    /** Checks a jar as its contents are checked. */
    public void check(Path jar, Path copy) throws IOException {
        check(Contents.of(jar), copy);
    }

    /** Throws {@link ConfigurationException} unless it may install. It writes the contents to {@code copy}. */
    void check(Contents contents, Path copy) throws IOException {
        contents.writeJar(copy);
        if (!isShipped(contents)) {
            Signatures.check(copy, authorities());
        }
    }

    private boolean isShipped(Contents contents) throws IOException {
        String header = new Manifest(new ByteArrayInputStream(contents.manifest()))
                .getMainAttributes()
                .getValue(Constants.BUNDLE_SYMBOLICNAME);
        String name = String.valueOf(header).replaceAll(";.*", "").strip();
        try (Stream<Path> jars = Files.list(shipped)) {
            for (Path jar : jars.toList()) {
                if (String.valueOf(jar.getFileName()).startsWith(name + '-') && contents.isSameAs(Contents.of(jar))) {
                    return true;
                }
            }
        }
        return false;
    }
}
