package io.hotbay.port.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.spi.port.Connection;
import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs on pseudo-terminals whose far end is the standard input and output of socat. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialLinesTest {
    private final SerialLines lines = new SerialLines();
    private final List<Process> processes = new ArrayList<>();
    private final Inbox inbox = new Inbox();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        lines.deactivate();
        processes.forEach(Process::destroy);
    }

    private Process start(String... command) throws IOException {
        Process process = new ProcessBuilder(command).start();
        processes.add(process);
        return process;
    }

    private Path link() {
        return folder.resolve("tty");
    }

    private Process plugIn() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/socat")), "socat is not installed");
        Process socat = start("socat", "STDIO", "PTY,raw,echo=0,link=" + link());
        Inbox.await("the pseudo-terminal", () -> Files.exists(link()));
        return socat;
    }

    private static SerialLine lineOn(Path device) {
        return new SerialLine(device.toString(), 9600, 8, SerialLine.Parity.EVEN, 1, false);
    }

    private Connection open(Path device) {
        return lines.open(lineOn(device), inbox);
    }

    private void assertCarriesEveryOctet(Connection connection, Process farEnd) throws Exception {
        byte[] all = new byte[256];
        IntStream.range(0, all.length).forEach(i -> all[i] = (byte) i);
        farEnd.getOutputStream().write(all);
        farEnd.getOutputStream().flush();
        assertThat(inbox.take(all.length)).isEqualTo(all);
        connection.send(all, 0, all.length);
        assertThat(farEnd.getInputStream().readNBytes(all.length)).isEqualTo(all);
    }

    @Test
    void opensTheSamePseudoTerminalAgainAtOnceByItsLinkOrItsOwnName() throws Exception {
        Process farEnd = plugIn();
        for (Path name : List.of(link(), link().toRealPath(), link(), link().toRealPath())) {
            Connection connection = open(name);
            assertCarriesEveryOctet(connection, farEnd);
            connection.close();
        }
    }

    @Test
    void sendsWhatIsQueuedBeforeItCloses() throws Exception {
        Process farEnd = plugIn();
        Connection connection = open(link());
        connection.send(new byte[] {9, 1, 2, 3, 9}, 1, 3);
        connection.close();
        inbox.awaitClosed();
        assertThat(farEnd.getInputStream().readNBytes(3)).containsExactly(1, 2, 3);
    }

    @Test
    void discardsWhatArrivedBeforeItWasOpen() throws Exception {
        Process farEnd = plugIn();
        try (InputStream unread = new FileInputStream(link().toFile())) {
            farEnd.getOutputStream().write(new byte[] {7, 7, 7});
            farEnd.getOutputStream().flush();
            while (unread.available() < 3) {
                Thread.sleep(10);
            }
        }
        assertCarriesEveryOctet(open(link()), farEnd);
    }

    @Test
    void reopensAnUnpluggedDeviceAndSendsItNothingStale() throws Exception {
        Process first = plugIn();
        Connection connection = open(link());
        first.destroy();
        Inbox.await("the fault", () -> String.valueOf(connection.fault()).contains("does not exist"));
        connection.send(new byte[] {7}, 0, 1);

        Process second = plugIn();
        Inbox.await("the reopening", () -> connection.fault() == null);
        assertCarriesEveryOctet(connection, second);
    }

    @Test
    void aFarEndThatNeverReadsBlocksNeitherSendingNorClosingNorTheNextOpening() throws Exception {
        plugIn();
        Connection connection = open(link());
        for (int i = 0; i < 100; i++) {
            connection.send(new byte[8192], 0, 8192);
            Thread.sleep(1);
        }
        Inbox.await("congestion", connection::isCongested);
        connection.close();
        inbox.awaitClosed();
        assertThat(open(link()).fault()).isNull();
        lines.deactivate();
        Inbox.await(
                "the threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().endsWith(link().toString())));
    }

    @Test
    void namesAMissingDeviceEvenIfDevHasANamesake() {
        assertThatThrownBy(() -> open(folder.resolve("null")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("null does not exist; plug it in");
    }

    @Test
    void namesWhatIsNoTerminalAndLeavesItAlone() throws Exception {
        Path file = Files.writeString(folder.resolve("file"), "text");
        Path pipe = folder.resolve("pipe");
        assertThat(start("mkfifo", pipe.toString()).waitFor()).isZero();
        for (Path path : List.of(file, folder, pipe)) {
            assertThatThrownBy(() -> open(path)).hasMessageContaining(path + " is not a terminal; name a serial port");
        }
        assertThat(file).hasContent("text");
    }

    @Test
    void namesADeviceThatAnotherProgramHolds() throws Exception {
        plugIn();
        Process holder = start("flock", link().toString(), "sh", "-c", "echo; exec cat");
        assertThat(holder.getInputStream().read()).isEqualTo('\n');
        assertThatThrownBy(() -> open(link())).hasMessageContaining("is in use by another program; stop");
        holder.getOutputStream().close();
        holder.waitFor();
        assertThat(open(link()).fault()).isNull();
    }

    @Test
    void namesADeviceThatAnotherLineHoldsAndLeavesThatLineWorking() throws Exception {
        Process farEnd = plugIn();
        Connection connection = open(link());
        Path sameDevice = link().toRealPath();
        assertThatThrownBy(() -> open(sameDevice)).hasMessageContaining("is in use by another line of this runtime");
        assertCarriesEveryOctet(connection, farEnd);
    }

    @Test
    void namesTheGroupThatGivesPermission() {
        assertThat(Terminal.refusal(lineOn(link()), 13)).hasMessageContainingAll("may not be opened", "dialout");
    }

    @Test
    void namesAFolderIntoWhichTheDriverCannotBeUnpacked() throws Exception {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> NativeLibrary.prepareFolder(file)).hasMessageContaining("choose a writable --home");
    }

    @Test
    void unpacksItsDriverUnderTheTemporaryFolderAndLeavesTheUsersHomeAlone() throws Exception {
        Path home = folder.resolve("home");
        Files.createDirectories(home.resolve(".jSerialComm/"
                + com.fazecast.jSerialComm.SerialPort.class.getPackage().getImplementationVersion()));
        Files.createFile(
                Files.createDirectories(home.resolve(".jSerialComm/2.0.0")).resolve("another.so"));
        List<Path> before = filesUnder(home);
        Process java = start(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + home,
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                "-cp",
                System.getProperty("java.class.path"),
                Loader.class.getName());
        assertThat(java.waitFor()).isZero();
        assertThat(filesUnder(home)).isEqualTo(before);
        assertThat(filesUnder(folder.resolve("tmp"))).anyMatch(path -> path.endsWith("libjSerialComm.so"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("tmp/jSerialComm")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    private static List<Path> filesUnder(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted().toList();
        }
    }

    static final class Loader {
        public static void main(String[] arguments) {
            NativeLibrary.load();
        }
    }
}
