package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files beyond the limits, loaded one after the other by a JVM of 64 MB. Each must be stopped by its own limit. */
class SmallHeapTest {
    private static final String LOADS = "1 can run []";

    private final Map<Path, String> outcomes = new LinkedHashMap<>();

    @TempDir
    Path folder;

    /** Prints one line for each file that it is given. */
    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String name : files) {
                try {
                    SclFile file = SclLoader.load(Path.of(name));
                    System.out.println(file.ieds().size() + " can run "
                            + file.problems().stream().map(Problem::kind).toList());
                } catch (ConfigurationException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    private static String times(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private void expect(String outcome, String text) throws IOException {
        outcomes.put(Files.writeString(folder.resolve(outcomes.size() + ".scd"), text), outcome);
    }

    private void expect(String outcome, Fixture fixture) throws IOException {
        expect(outcome, fixture.text());
    }

    private void assertOutcomes() throws Exception {
        Path output = folder.resolve("output");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        outcomes.keySet().forEach(file -> command.add(file.toString()));
        Process child = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(child.exitValue())
                .as(Files.readString(folder.resolve("errors")))
                .isZero();
        assertThat(Files.readAllLines(output))
                .zipSatisfy(
                        outcomes.values(), (line, outcome) -> assertThat(line).contains(outcome));
    }

    @Test
    void textBeyondTheLimitsIsRefused() throws Exception {
        String laughs = times(30, i -> "<!ENTITY e" + (i + 1) + " '" + ("&e" + i + ";").repeat(10) + "'>");
        expect("DOCTYPE", "<!DOCTYPE SCL [<!ENTITY e0 'x'>" + laughs + "]><SCL>&e30;</SCL>");
        expect("nest more than 64", "<SCL>" + "<Private>".repeat(100_000));
        String huge = "x".repeat(20 << 20);
        expect("a tag or comment has more than 4194304", "<SCL><!--" + huge);
        expect("a tag or comment has more than 4194304", "<SCL><IED desc='" + huge);
        expect("a value has more than 65536", new Fixture().instance("<DAI name='d'><Val>" + huge + "</Val></DAI>"));
        expect("more than 200 attributes", "<SCL><IED" + times(201, i -> " a" + i + "=''") + "/></SCL>");
        expect(LOADS, new Fixture().node("<Private>" + huge + "<![CDATA[" + huge + "]]></Private>"));

        Path bomb = folder.resolve("bomb.scd");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            out.write(("<SCL>" + huge).getBytes(StandardCharsets.US_ASCII));
        }
        outcomes.put(bomb, "unpacks to more than 200 times its size");

        expect("does not fit in memory", "<SCL><IED>" + "<Services/>".repeat(2_000_000));
        expect(LOADS, new Fixture());
        assertOutcomes();
    }

    @Test
    void typesAndCountsThatMultiplyAreStopped() throws Exception {
        String user = "<DA name='x' fc='CF' bType='Struct' type='T0'/>";
        String member = "<BDA name='x%d' bType='Struct' type='T%d'/>";
        expect(
                "[recursive-type]",
                new Fixture()
                        .own(user)
                        .types(times(
                                3, i -> "<DAType id='T" + i + "'>" + member.formatted(0, (i + 1) % 3) + "</DAType>")));
        expect(
                "[type-too-large]",
                new Fixture()
                        .own(user)
                        .types(times(
                                        14,
                                        i -> "<DAType id='T" + i + "'>" + times(50, k -> member.formatted(k, i + 1))
                                                + "</DAType>")
                                + "<DAType id='T14'><BDA name='x' bType='INT8'/></DAType>"));
        expect("[type-too-large]", new Fixture().own("<DA name='x' fc='CF' bType='INT8' count='2147483647'/>"));
        expect(
                "1 can run [ied-too-large]",
                new Fixture()
                        .own("<DA name='x' fc='CF' bType='INT8' count='200000'/>")
                        .nodes(times(5000, i -> "<LN lnClass='XCBR' inst='" + i + "' lnType='Io'/>"))
                        .ieds(Fixture.ied("B", "")));
        expect(
                "1 can run [ied-too-large]",
                new Fixture()
                        .zero(times(
                                20_000,
                                i -> "<ReportControl name='R" + i + "_'><RptEnabled max='99'/></ReportControl>"))
                        .ieds(Fixture.ied("B", "")));
        expect(
                "more than 50000000 values",
                new Fixture()
                        .own("<DA name='x' fc='SG' bType='INT8' count='120000'>"
                                + times(255, i -> "<Val sGroup='" + (i + 1) + "'>1</Val>") + "</DA>"));
        expect(
                "more than 100000000 pairs of an ExtRef",
                new Fixture()
                        .zero("<DataSet name='Set'>" + "<FCDA/>".repeat(2000) + "</DataSet>")
                        .zero(times(1000, i -> "<GSEControl name='Go" + i + "' datSet='Set'/>"))
                        .node("<Inputs>"
                                + "<ExtRef iedName='A' ldInst='LD' lnClass='LLN0' doName='Loc'/>".repeat(10_000)
                                + "</Inputs>"));
        assertOutcomes();
    }
}
