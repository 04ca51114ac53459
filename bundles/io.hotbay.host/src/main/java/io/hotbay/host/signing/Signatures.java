package io.hotbay.host.signing;

import io.hotbay.spi.security.Authorities;
import io.hotbay.spi.security.UntrustedException;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;

/**
 * Checks a jar's signature. The JDK finds an entry that has changed; that none was added or removed, and who has signed,
 * it leaves to its caller.
 */
final class Signatures {
    private static final Pattern SIGNATURE_FILE = Pattern.compile("(?i)META-INF/[^/]+\\.(SF|RSA|DSA|EC)");

    private Signatures() {}

    /** Throws {@link ConfigurationException} unless one trusted signer has signed all of the jar as it stands. */
    static void check(Path file, Authorities trusted) throws IOException {
        Map<String, List<CodeSigner>> signersOf = new TreeMap<>();
        List<String> signatureFiles = new ArrayList<>();
        List<String> removed = new ArrayList<>();
        try (JarFile jar = new JarFile(file.toFile(), true)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                try (InputStream content = jar.getInputStream(entry)) {
                    content.transferTo(OutputStream.nullOutputStream());
                }
                if (SIGNATURE_FILE.matcher(entry.getName()).matches()) {
                    signatureFiles.add(entry.getName());
                } else {
                    CodeSigner[] signers = entry.getCodeSigners();
                    signersOf.put(entry.getName(), signers == null ? List.of() : List.of(signers));
                }
            }
            if (signatureFiles.isEmpty() || jar.getManifest() == null) {
                throw new ConfigurationException("it is not signed");
            }
            jar.getManifest().getEntries().forEach((name, section) -> {
                if (!signersOf.containsKey(name)
                        && section.keySet().stream()
                                .anyMatch(key -> key.toString().matches("(?i).*-Digest"))) {
                    removed.add(name);
                }
            });
        } catch (SecurityException e) {
            throw new ConfigurationException("it was changed after it was signed: " + e.getMessage());
        }
        List<CodeSigner> signers = signersOf.getOrDefault(JarFile.MANIFEST_NAME, List.of());
        if (signatureFiles.size() != 2 * signers.size()) {
            throw new ConfigurationException("it has a signature that is damaged or made with a weak algorithm, among "
                    + String.join(", ", signatureFiles));
        }
        if (!removed.isEmpty()) {
            throw new ConfigurationException(removed.get(0) + " was removed after it was signed");
        }
        checkSigners(signers, signersOf, trusted);
    }

    private static void checkSigners(
            List<CodeSigner> signers, Map<String, List<CodeSigner>> signersOf, Authorities trusted) {
        String distrust = null;
        String gap = null;
        for (CodeSigner signer : signers) {
            try {
                checkSigner(signer, trusted);
                gap = signersOf.entrySet().stream()
                        .filter(entry -> !entry.getValue().contains(signer))
                        .map(entry -> "it is only partly signed: no trusted signature covers " + entry.getKey())
                        .findFirst()
                        .orElse(null);
                if (gap == null) {
                    return;
                }
            } catch (UntrustedException e) {
                distrust = "its signer is not trusted: " + e.getMessage();
            }
        }
        throw new ConfigurationException(Objects.requireNonNull(gap != null ? gap : distrust));
    }

    /** As of the day that the chain was complete: neither the years nor a wrong clock may keep a relay from starting. */
    private static void checkSigner(CodeSigner signer, Authorities trusted) throws UntrustedException {
        List<X509Certificate> chain = signer.getSignerCertPath().getCertificates().stream()
                .map(X509Certificate.class::cast)
                .toList();
        Instant complete = chain.stream()
                .filter(each ->
                        each.equals(chain.get(0)) || !trusted.certificates().contains(each))
                .map(each -> each.getNotBefore().toInstant())
                .max(Instant::compareTo)
                .orElseThrow();
        trusted.check(chain, Authorities.Purpose.CODE, complete);
    }
}
