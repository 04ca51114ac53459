package io.hotbay.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.runtime.image.JarFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InventoryTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "io.hotbay.mms-1.jar | org/acme/Codec.class | has classes in [io/hotbay/, org/acme/]",
                "io.hotbay.mms-1.jar | lib/codec.jar | holds a jar",
                "picocli-4.7.7.jar | picocli/A.class org/acme/B.class | has classes in [org/acme/, picocli/]",
                "picocli-4.7.7.jar | picocli/A.class org/kxml2/io/B.class | shows no sign of kXML 2.2.2",
                "stranger-1.0.jar | org/acme/Codec.class | does not say which artifact it is",
                "fastcsv-4.1.0.jar | de/siegmar/fastcsv/A.class | states no licence"
            })
    void whatCannotBeNamedFailsTheBuild(String name, String entries, String message) {
        assertThatThrownBy(() -> describe(name, entries.split(" "))).hasMessageContaining(message);
    }

    @Test
    void aBundleEmbedsTheModulesThatAreNotItself() throws IOException {
        assertThat(describe("io.hotbay.goose-1.jar", "io/hotbay/goose/wire/A.class", "io/hotbay/ber/B.class")
                        .components())
                .extracting(Component::purl)
                .containsExactly("pkg:maven/io.hotbay/io.hotbay.ber@1");
    }

    private Component describe(String name, String... entries) throws IOException {
        Path jar = folder.resolve(name);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String entry : entries) {
                out.putNextEntry(new ZipEntry(entry));
            }
        }
        Files.createDirectories(folder.resolve("bundles/io.hotbay.goose"));
        Files.createDirectories(folder.resolve("bundles/io.hotbay.ber"));
        Files.writeString(Files.createDirectories(folder.resolve("cnf")).resolve("pom.xml"), """
                <dependencies>
                  <dependency><groupId>a</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
                  <dependency><groupId>b</groupId><artifactId>fastcsv</artifactId><version>4.1.0</version></dependency>
                </dependencies>
                """);
        return new Inventory(folder, "1").describe(name, JarFacts.read(jar));
    }
}
