package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Jars;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.component.annotations.Component;

/** The application and the protocol of the manual, built with bnd from its pages and deployed on a device. */
class ManualsCodeTest {
    private static final Pattern CLASS = Pattern.compile("```java\n(package .*?class (\\w+).*?)```", Pattern.DOTALL);
    private static final String POSITION = "Q1CTRL/XCBR1.Pos.stVal";

    @TempDir
    static Path folder;

    private static Hotbay device;

    @BeforeAll
    static void start() throws IOException {
        device = Hotbay.start(
                folder.resolve("home"),
                "run",
                Hotbay.BAY,
                "--simulate",
                "--mms-port",
                Hotbay.MMS_PORT,
                "--set",
                "io.hotbay.swap.probationMs=100");
    }

    @AfterAll
    static void stop() throws Exception {
        device.close();
    }

    private static Path build(String page, String name, String version, UnaryOperator<String> edit) throws Exception {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path annotations = Path.of(Component.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Path> libraries = List.of(Jars.shipped("io.hotbay.api"), Jars.shipped("io.hotbay.spi"), annotations);
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "--release", "17", "-d", classes.toString(), "-cp"));
        arguments.add(libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        Matcher code = CLASS.matcher(Files.readString(Path.of(System.getProperty("hotbay.root"), "docs", page)));
        while (code.find()) {
            arguments.add(Files.writeString(folder.resolve(code.group(2) + ".java"), edit.apply(code.group(1)))
                    .toString());
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();

        Path jar = folder.resolve(name + '-' + version + ".jar");
        try (Builder bnd = new Builder()) {
            bnd.setBundleSymbolicName(name);
            bnd.setBundleVersion(version);
            bnd.setPrivatePackage("example.*");
            bnd.addClasspath(classes.toFile());
            for (Path library : libraries) {
                bnd.addClasspath(library.toFile());
            }
            bnd.build().write(jar.toFile());
            assertThat(bnd.getErrors()).isEmpty();
        }
        return jar;
    }

    private static void deploy(Path jar) throws IOException {
        Files.copy(jar, device.home().resolve("deploy").resolve(jar.getFileName()));
    }

    private static void awaitStatus(String text) {
        Await.until(() -> device.console("hotbay:status"), status -> status.contains(text));
    }

    @Test
    void theSmallestApplicationNamesItsMistakesAndThenMeasuresSwitchesAndTripsByGoose() throws Exception {
        deploy(build("applications.md", "example", "1.0.0", code -> code.replace("XCBR1", "XCBR7")));
        awaitStatus("example.Feeder waits for the logical node Q1CTRL/XCBR7; did you mean Q1CTRL/XCBR1?");
        device.console("config:set", "example.Feeder.breaker.target", "(reference=Q1CTRL/XCBR1)");
        device.awaitValue("P1PROT/MMXU1.Hz.mag.f", "50.0");

        Path wrongClass = build(
                "applications.md", "example", "1.0.1", code -> code.replace("doublePoint(\"Pos", "doublePoint(\"Loc"));
        assertThat(device.tryConsole("hotbay:swap", wrongClass).err())
                .contains("Q1CTRL/XCBR1.Loc (SPS) is not a double point; did you mean Pos?");
        device.console("hotbay:swap", build("applications.md", "example", "1.0.2", code -> code));

        device.console("ied:operate", "Q1CTRL/CSWI1.Pos", "true");
        device.awaitValue(POSITION, "on");
        device.console("ied:set", "P1PROT/PTRC1.Tr.general", "true");
        device.awaitValue(POSITION, "off");
        Await.until(
                () -> device.console("ied:inputs", "P1"),
                inputs -> inputs.matches("(?s).* off +good .*BreakerPosition.*"));

        device.console("config:set", "example.Feeder.meter.target", "(reference=P1PROT/PTOC1)");
        awaitStatus("P1PROT/PTOC1 has no 'Hz' that is a measurement");
    }

    @Test
    void aDriversFailureShowsInTheStatus() throws Exception {
        deploy(build("applications.md", "example.driver", "1.0.0", code -> """
                package example;
                import io.hotbay.api.*;
                import org.osgi.service.component.annotations.*;
                @Component(name = "example.Board")
                public class Feeder {
                    @Activate
                    public Feeder(@Reference(target = "(reference=Q1CTRL/GGIO1)") LogicalNode node) {
                        node.driver("board").listen(java.util.List.of(node.singlePoint("Ind1")), () -> {
                            throw new java.io.IOException("unplugged");
                        });
                    }
                }
                """));
        awaitStatus("the driver board of Q1CTRL/GGIO1 failed: java.io.IOException: unplugged");
        device.awaitValue("Q1CTRL/GGIO1.Ind1.q", "invalid,failure");
    }

    @Test
    void theProtocolServesAControlAndItsLinesRunOnThroughASwap() throws Exception {
        deploy(build("protocols.md", "example.ticker", "1.0.0", code -> code));
        Await.until(
                () -> device.tryConsole("config:set", "example.ticker.control", "Q1CTRL/GGIO1.SPCSO1"),
                result -> result.status() == 0);
        assertThat(device.tryConsole("config:set", "example.ticker.control", "Q1CTRL/GGIO1.Ind1")
                        .err())
                .contains("is no controllable SPC");

        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), 7001)) {
            socket.setSoTimeout((int) Await.LIMIT.toMillis());
            BufferedReader lines =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
            socket.getOutputStream().write("x1\n".getBytes(StandardCharsets.UTF_8));
            assertThat(lines.lines().limit(2))
                    .contains("done")
                    .anyMatch(line -> line.matches("1 .*stVal=true, q=good.*"));
            assertThat(device.counter("ticker", "dropped.unknownOctet")).isEqualTo(1);

            device.console(
                    "hotbay:swap",
                    build("protocols.md", "example.ticker", "1.0.1", code -> code.replace("\"done\"", "\"ok\"")));

            socket.getOutputStream().write('0');
            assertThat(lines.lines().limit(2)).contains("ok").anyMatch(line -> line.matches("2 .*stVal=false.*"));
        }
    }
}
