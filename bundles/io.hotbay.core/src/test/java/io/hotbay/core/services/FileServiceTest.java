package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.DeviceFiles;
import io.hotbay.core.app.Application;
import io.hotbay.core.storage.DiskFolder;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.device.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileServiceTest extends Relay {
    @TempDir
    Path disk;

    private Path folder;
    private FileAccess files;

    @BeforeEach
    void startOnTheDisk() throws IOException {
        folder = Files.createDirectories(disk.resolve("files/R"));
        Files.writeString(disk.resolve("secret"), "secret");
        start(text -> text, false, new DiskFolder(disk, () -> Instant.ofEpochSecond(0, time.epochNs())), time.lane());
        files = client.files();
    }

    private FileError refusal() {
        return take(client) instanceof Notice.FileRefused refused ? refused.error() : null;
    }

    private int create(String name) {
        files.create(0, name);
        return ((Notice.FileOpened) take(client)).handle();
    }

    private FileError append(int handle, int size) {
        files.append(0, handle, new byte[size], 0, size);
        return refusal();
    }

    private List<String> listed() {
        files.list(0, "");
        return ((Notice.FilesListed) take(client))
                .files().stream().map(FileInfo::name).toList();
    }

    @Test
    void aFileIsDatedByTheDevicesClockAndNotTheHosts() {
        int handle = create("record.cfg");
        append(handle, 10);
        files.close(0, handle);
        take(client);

        files.list(0, "");
        assertThat(((Notice.FilesListed) take(client)).files())
                .extracting(FileInfo::modifiedMs)
                .containsExactly(time.epochNs() / 1_000_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../../secret",
                "..\\..\\secret",
                "a/../../../secret",
                "//secret",
                "",
                ".partial-0",
                "a\0b",
                "ü",
                "link",
                "up/secret"
            })
    void noNameLeadsOutOfTheFolder(String name) throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), disk.resolve("secret"));
        Files.createSymbolicLink(folder.resolve("up"), disk);
        files.open(0, name);
        assertThat(refusal()).isEqualTo(FileError.BAD_NAME);
        files.delete(0, name);
        assertThat(refusal()).isEqualTo(FileError.BAD_NAME);
        files.create(0, name);
        if (take(client) instanceof Notice.FileOpened opened) {
            files.close(0, opened.handle());
            assertThat(refusal()).isEqualTo(FileError.BAD_NAME);
        }
        assertThat(listed()).isEmpty();
        assertThat(disk.resolve("secret")).hasContent("secret");
    }

    @Test
    void aFileAppearsOnlyWhenItIsWholeAndItsFolderGoesWithIt() {
        int handle = create("a/b/c.dat");
        append(handle, 5);
        assertThat(listed()).isEmpty();
        files.create(0, "a/b");
        assertThat(refusal()).isEqualTo(FileError.BUSY);
        files.close(0, handle);
        assertThat(refusal()).isNull();
        assertThat(folder.resolve("a/b/c.dat")).hasSize(5);
        files.delete(0, "a");
        assertThat(refusal()).isEqualTo(FileError.NON_EXISTENT);
        files.delete(0, "\\a\\b\\c.dat");
        assertThat(refusal()).isNull();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theQuotaCountsUnfinishedFilesAndAFileThatBreaksItIsGone() throws IOException {
        Files.write(folder.resolve(".partial-7"), new byte[1000]);
        configure("files.quotaKiB", "1");
        int first = create("first");
        int second = create("second");
        assertThat(append(first, 1000)).isNull();
        assertThat(append(second, 25)).isEqualTo(FileError.NO_SPACE);
        files.close(0, second);
        assertThat(refusal()).isEqualTo(FileError.BAD_HANDLE);
        assertThat(append(first, 24)).isNull();
        configure("files.maxCount", "1");
        files.create(0, "third");
        assertThat(refusal()).isEqualTo(FileError.NO_SPACE);
    }

    @Test
    void handlesAreTheClientsOwnAndEndWithIt() throws IOException {
        Files.writeString(folder.resolve("record"), "abc");
        files.open(0, "record");
        int handle = ((Notice.FileOpened) take(client)).handle();
        append(create("unfinished"), 3);
        other.files().read(0, handle, 0, 3);
        assertThat(take(other)).isEqualTo(new Notice.FileRefused(0, FileError.BAD_HANDLE));
        other.files().delete(0, "record");
        assertThat(take(other)).isEqualTo(new Notice.FileRefused(0, FileError.BUSY));
        client.close();
        other.files().delete(0, "record");
        assertThat(take(other)).isEqualTo(new Notice.FileDone(0));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anApplicationWritesWholeFilesThatClientsSee() {
        DeviceFiles own = node("GGIO1").files();
        own.write("COMTRADE/1.cfg", new byte[] {1, 2});
        CompletionStage<Void> again = own.write("COMTRADE/1.cfg", new byte[1]);
        CompletionStage<Void> early = node("GGIO1", new Application("vendor", time.lane(), false))
                .files()
                .delete("COMTRADE/1.cfg");
        CompletionStage<byte[]> content = own.read("COMTRADE/1.cfg");
        assertThat(listed()).containsExactly("COMTRADE/1.cfg");
        assertThat(content.toCompletableFuture().getNow(null)).containsExactly(1, 2);
        assertThatThrownBy(() -> again.toCompletableFuture().getNow(null)).hasMessageContaining("exists already");
        assertThatThrownBy(() -> early.toCompletableFuture().getNow(null)).hasMessageContaining("not in service");
    }
}
