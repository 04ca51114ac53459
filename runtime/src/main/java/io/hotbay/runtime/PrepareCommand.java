package io.hotbay.runtime;

import io.hotbay.host.home.DurableFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;

/** {@code hotbay prepare}. */
@CommandLine.Command(
        name = "prepare",
        description = {
            "Writes an archive of classes into the distribution, with which a device starts sooner.",
            "Run it again once the distribution has moved, or Java has changed: until then the archive is ignored."
        })
final class PrepareCommand implements Callable<Integer> {
    /** Also in bin/hotbay. */
    private static final String ARCHIVE = "cds/hotbay.jsa";

    /** Those of the archive and of the JDK's classes, by which bin/hotbay knows that it is whole and of its JVM. */
    private static final String SIZES = "cds/sizes";

    private static final String WRITTEN = "classes.jsa";
    private static final long LIMIT_MINUTES = 5;

    @Override
    public Integer call() throws InterruptedException {
        Path archive = Distribution.folder().resolve(ARCHIVE);
        try {
            Files.createDirectories(archive.resolveSibling(""));
            // A JVM that has mapped an archive writes none.
            Files.deleteIfExists(archive);
            try (TemporaryFolder work = new TemporaryFolder()) {
                runDevice(work.path());
                DurableFiles.write(archive, Files.readAllBytes(work.path().resolve(WRITTEN)));
            }
            long modules = Files.size(Path.of(System.getProperty("java.home"), "lib", "modules"));
            DurableFiles.write(
                    Distribution.folder().resolve(SIZES),
                    (Files.size(archive) + "\n" + modules + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw DurableFiles.failure("write", archive, e);
        }
        System.out.println("Wrote " + archive);
        return CommandLine.ExitCode.OK;
    }

    /** Starts and stops a device that has no application and reaches nothing; its JVM writes what it has loaded. */
    private static void runDevice(Path work) throws IOException, InterruptedException {
        Path folder = Distribution.folder();
        ProcessBuilder builder = new ProcessBuilder(
                        folder.resolve("bin/hotbay").toString(),
                        "run",
                        folder.resolve("demo/bay.scd").toString(),
                        "--ied=Q1",
                        "--home=home",
                        "--mms-port=" + freePort())
                .directory(work.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("HOTBAY_PREFER", "pauses");
        builder.environment().put("HOTBAY_JAVA_OPTS", "-XX:ArchiveClassesAtExit=" + WRITTEN);
        Process device = builder.start();
        CompletableFuture.delayedExecutor(LIMIT_MINUTES, TimeUnit.MINUTES).execute(device::destroyForcibly);
        String last = "";
        try (BufferedReader output = device.inputReader(StandardCharsets.UTF_8)) {
            for (String line; !last.equals(Launch.READY) && (line = output.readLine()) != null; ) {
                last = line;
            }
            // Through the handle, which leaves the output open.
            device.toHandle().destroy();
            output.transferTo(Writer.nullWriter());
        }
        int status = device.waitFor();
        if (!last.equals(Launch.READY)) {
            throw new ConfigurationException("no archive is written, because a device does not start: " + last);
        }
        if (status != 0 || !Files.exists(work.resolve(WRITTEN))) {
            throw new ConfigurationException(
                    "the Java in " + System.getProperty("java.home") + " writes no archive; devices run without one");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
