package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.signing.Policy;
import io.hotbay.itests.flawed.TestBundles;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import io.hotbay.testing.Authority;
import io.hotbay.testing.SignedJars;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What makes a signature good, on jars from {@code jarsigner}. No device runs. */
class SignaturesTest {
    private static final String MANIFEST = "META-INF/MANIFEST.MF";

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Path plain;
    private static Path signed;

    @BeforeAll
    static void sign() throws Exception {
        authority = new Authority(folder, "vendor");
        plain = SignedJars.with(TestBundles.probe(folder, "1.0.0"), "data.txt", "one");
        signed = SignedJars.sign(plain, authority.keyStore(authority.issue("release", "code", "rsa:2048", "")));
    }

    private static String verdict(Path jar) throws Exception {
        try {
            new Policy(authority.certificate(), Hotbay.DISTRIBUTION.resolve("bundles"))
                    .check(jar, folder.resolve("checked.jar"));
            return "passes";
        } catch (RuntimeException e) {
            return e.getMessage();
        }
    }

    private static String manifest() throws Exception {
        try (ZipFile zip = new ZipFile(signed.toFile())) {
            return new String(zip.getInputStream(zip.getEntry(MANIFEST)).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void anyChangeAfterSigningIsFound() throws Exception {
        assertThat(verdict(signed)).isEqualTo("passes");
        assertThat(verdict(plain)).isEqualTo("it is not signed");
        assertThat(verdict(SignedJars.with(signed, "data.txt", "two"))).contains("was changed", "data.txt");
        assertThat(verdict(SignedJars.with(signed, "data.txt", ""))).startsWith("data.txt was removed");
        assertThat(verdict(SignedJars.with(signed, "META-INF/more.xml", "x"))).endsWith("covers META-INF/more.xml");
        assertThat(verdict(SignedJars.with(signed, "META-INF/MORE.SF", "x"))).contains("damaged", "MORE.SF");
        assertThat(verdict(SignedJars.with(signed, "META-INF/RELEASE.RSA", "x")))
                .contains("damaged");
        assertThat(verdict(SignedJars.with(signed, MANIFEST, manifest().replace("1.0.0", "6.0.0"))))
                .contains("was changed");

        Path covered = SignedJars.with(signed, "data.txt", "");
        SignedJars.edit(covered, Map.of(MANIFEST, manifest().replaceFirst("Name: data.txt\r\n.*\r\n\r\n", "")));
        assertThat(verdict(covered)).contains("was changed", "data.txt");
    }

    @Test
    void oneTrustedSignerMustCoverItAll() throws Exception {
        Authority other = new Authority(Files.createDirectory(folder.resolve("other")), "vendor");
        Path foreign = other.keyStore(other.issue("stranger", "code"));

        assertThat(verdict(SignedJars.sign(plain, foreign))).contains("not trusted", "CN=stranger");
        assertThat(verdict(SignedJars.sign(signed, foreign))).isEqualTo("passes");
        assertThat(verdict(SignedJars.sign(SignedJars.with(signed, "more.txt", "x"), foreign)))
                .endsWith("covers more.txt");
        assertThat(verdict(SignedJars.sign(plain, authority.keyStore(authority.issue("scada", "client")))))
                .endsWith("is not for code signing");
    }

    @Test
    void aSignerThatHasExpiredStillServes() throws Exception {
        String dates = "-startdate 20200101000000Z -enddate 20210101000000Z";
        Path keys = authority.keyStore(authority.issue("retired", "code", Authority.EC, dates));

        assertThat(verdict(SignedJars.sign(plain, keys))).isEqualTo("passes");
    }

    @Test
    void aBundleOfTheDistributionPassesOnlyAsItIs() throws Exception {
        Path copy = Files.copy(Jars.shipped("io.hotbay.goose"), folder.resolve("goose.jar"));

        assertThat(verdict(copy)).isEqualTo("passes");
        assertThat(verdict(SignedJars.with(copy, "more.txt", "x"))).isEqualTo("it is not signed");
    }
}
