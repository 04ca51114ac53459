package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnreadableFileTest {
    private final String good = new Fixture().text();

    @TempDir
    Path folder;

    private static void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> Loaded.of(text))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("Cannot load bay.scd")
                .hasMessageContainingAll(parts)
                .hasMessageNotContaining("\n");
    }

    private byte[] compressed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(good.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void missingFileIsNamedWithItsRemedy() {
        Path file = folder.resolve("none.scd");
        assertThatThrownBy(() -> SclLoader.load(file))
                .hasMessage("Cannot load " + file + ": there is no such file. Check the path.");
    }

    @Test
    void folderIsNoFile() {
        assertThatThrownBy(() -> SclLoader.load(folder)).hasMessageContaining("it is a folder");
    }

    @Test
    void failureOfTheStreamIsNotPassedOffAsBadXml() {
        InputStream failing = new SequenceInputStream(
                new ByteArrayInputStream(("<SCL>" + " ".repeat(600_000)).getBytes(StandardCharsets.UTF_8)),
                new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw new IOException("Input/output error");
                    }

                    @Override
                    public int read(byte[] into, int offset, int length) throws IOException {
                        return read();
                    }
                });
        assertThatThrownBy(() -> SclLoader.load(failing, "bay.scd"))
                .hasMessageContaining("cannot be read (Input/output error)");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused("", "it is empty");
        assertRefused("\uFEFF \n", "it is empty");
        assertRefused("ioa,type\n1,M_SP_NA_1\n", "line 1", "it is not XML");
        assertRefused("PK\3\4", "zip archive", "Unpack");
        assertRefused("\n\n<project/>", "line 3", "not SCL", "<project>");
    }

    @Test
    void fileCutAnywhereIsRefusedAsCutShort() {
        for (int length = 1; length < good.strip().length(); length += 7) {
            assertRefused(good.substring(0, length), ", line ", "cut short");
        }
    }

    @Test
    void brokenXmlGivesItsLine() {
        assertRefused(good.replace("</LN0>", "</LN>"), "line 5", "not well-formed", "LN0");
        assertRefused(good.replace("Inputs", "R & D"), "line 6", "not well-formed");
    }

    @Test
    void doctypeIsRefusedWithoutReadingItsEntities() throws IOException {
        Path entity = Files.writeString(folder.resolve("entity.txt"), "text");
        assertRefused(
                "<!DOCTYPE SCL [<!ENTITY e SYSTEM '" + entity.toUri() + "'>]>" + good.replace("Inputs", "&e;"),
                "DOCTYPE");
        assertRefused("<!DOCTYPE SCL SYSTEM '" + folder.resolve("none.dtd").toUri() + "'>" + good, "DOCTYPE");
        assertRefused(
                "<!DOCTYPE SCL [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]>" + good.replace("Inputs", "&b;"), "DOCTYPE");
        assertRefused("<!DOCTYPE SCL [\1]>" + good, "DOCTYPE");
    }

    @Test
    void nestingAndLengthAreBounded() {
        assertRefused(
                new Fixture()
                        .instance("<SDI>".repeat(5000) + "</SDI>".repeat(5000))
                        .text(),
                "line 6",
                "nest more than 64");
        assertRefused(
                new Fixture()
                        .node("<Private>".repeat(90) + "</Private>".repeat(90))
                        .text(),
                "nest more than 64");
        assertRefused(
                new Fixture()
                        .instance("<DAI name='d'><Val>" + "x".repeat(70_000) + "</Val></DAI>")
                        .text(),
                "more than 65536 characters");
    }

    @Test
    void gzipIsKnownByItsContentWhateverTheName() throws IOException {
        Path file = Files.write(folder.resolve("my bay (copy).ssd"), compressed());
        assertThat(new Loaded(SclLoader.load(file)).reporting().ied().name()).isEqualTo("A");
    }

    @Test
    void damagedGzipIsRefused() throws IOException {
        byte[] bytes = compressed();
        assertThatThrownBy(() -> Loaded.of(Arrays.copyOf(bytes, bytes.length - 3)))
                .hasMessageContaining("gzip archive is damaged");
        bytes[bytes.length - 6] ^= 1;
        assertThatThrownBy(() -> Loaded.of(bytes)).hasMessageContaining("gzip archive is damaged");
    }
}
