package io.hotbay.runtime.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.scl.SclLoader;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectTest {
    private static final ProjectName NAME = new ProjectName("relay");
    private static final Path FEEDER = Path.of("src/dist/tutorial/feeder.icd");
    private static final String COUNTER = "<DO name=\"OpCnt\" type=\"INS\"/>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "relay, relay",
        "My-Relay, my_relay",
        "7sj.int, _7sj.int_",
        "com.acme.record, com.acme.record_",
        "java.util, app.java.util"
    })
    void aNameGivesAPackageThatCompiles(String text, String packageName) throws Exception {
        ProjectName name = new ProjectName(text);
        assertThat(name.packageName()).isEqualTo(packageName);
        generate(new Project.Wish(name, FEEDER, List.of(), "", true)).verify(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "my relay", "-x", "a..b", "a.", "${x}", "<a>", "relä", "io.hotbay.mms"})
    void aNameThatNoBundleCanHaveIsRefused(String text) {
        assertThatThrownBy(() -> new ProjectName(text)).hasMessageStartingWith("'" + text + "'");
    }

    @Test
    void onlyAnEmptyFolderIsWrittenTo() throws IOException {
        Project.requireFree(folder);
        Path file = Files.writeString(folder.resolve(".hidden"), "mine");
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("nowhere"));
        for (Path taken : List.of(folder, file, link)) {
            assertThatThrownBy(() -> Project.requireFree(taken)).hasMessageContaining("exists");
        }
    }

    @Test
    void aWrongNodeOrIedNamesTheNearest() {
        assertThatThrownBy(() -> new Project(new Project.Wish(NAME, FEEDER, List.of(), "F1CTRL/XCBR2", false)))
                .hasMessageEndingWith("did you mean F1CTRL/XCBR1?");
        assertThatThrownBy(() -> new Project(new Project.Wish(NAME, FEEDER, List.of("F2"), "", false)))
                .hasMessageEndingWith("did you mean F1?");
    }

    @ParameterizedTest
    @CsvSource({
        "Q1CTRL/CSWI1, Q1CTRL/CSWI1.Pos",
        "P1PROT/MMXU1, P1PROT/MMXU1.A.phsA",
        "Q1CTRL/GGIO1, Q1CTRL/GGIO1.SPCSO1",
        "P1PROT/PTRC1, P1PROT/PTRC1.Tr",
        "Q1CTRL/XCBR1, Q1CTRL/XCBR1"
    })
    void eachKindOfNodeGetsAComponentThatPassesItsTest(String node, String binding) throws Exception {
        Path bay = Path.of(System.getProperty("hotbay.root"), "itests/src/test/resources/bay.scd");
        Project.Wish wish = new Project.Wish(NAME, bay, List.of(), node, false);
        assertThat(new Project(wish).binding()).isEqualTo(binding);
        generate(wish).verify(NAME);
    }

    /** With {@code -Dhotbay.everyFile=true} it takes the whole corpus, which lasts minutes. */
    @Test
    void realFilesGiveProjectsThatPassTheirTests() throws Exception {
        Path corpus = Path.of(System.getProperty("hotbay.corpus"), "scl");
        assumeTrue(Files.exists(corpus), "the corpus of real files is absent");
        String chosen = Boolean.getBoolean("hotbay.everyFile")
                ? ".*\\.(icd|cid|iid|scd|sed|ssd|gz)"
                : "(em6000_meter|ge_f650|libiec61850_sg_demo|compas_ldname)\\..*";
        try (Stream<Path> all = Files.list(corpus)) {
            assertThat(all.filter(file -> file.getFileName().toString().matches(chosen))
                            .filter(file -> !SclLoader.load(file).ieds().isEmpty()))
                    .hasSizeGreaterThan(3)
                    .allSatisfy(file -> generate(file).verify(NAME));
        }
    }

    @Test
    void whatLeavesTheFileStopsCompiling() throws Exception {
        Build build = generate(FEEDER);
        Files.writeString(
                build.project().resolve("src/main/java/relay/Use.java"),
                "package relay; class Use { String counter = relay.scl.F1CTRL.XCBR1.OpCnt_stVal; }");
        assertThat(build.compile()).isEmpty();

        Path scl = build.project().resolve("scl/feeder.icd");
        Files.writeString(scl, Files.readString(FEEDER).replace(COUNTER, ""));
        assertThat(build.compile()).contains("OpCnt_stVal");
        Files.writeString(scl, Files.readString(FEEDER).replace("inst=\"CTRL\"", "inst=\"BAY\""));
        assertThat(build.compile()).contains("F1CTRL");
    }

    @Test
    void oddAndClashingNamesEachGetAConstant() throws Exception {
        List<String> objects = List.of("class", "Pos_stVal", "TARGET", "String", "var");
        String inputs =
                "<Inputs><ExtRef intAddr='a.b'/><ExtRef intAddr='a/b'/><ExtRef intAddr='\"\\u000a*/ä&#10;x'/></Inputs>";
        Build build = generate(feederWith(
                COUNTER,
                dataObjects(objects.stream()),
                "desc=\"Circuit breaker\"/>",
                "desc='*/ \\u002a/ \\user @deprecated {{name}} 断路器'>" + inputs + "</LN>"));
        build.verify(NAME);
        assertThat(constantsOfBreaker(build))
                .containsAll(objects)
                .contains("Pos.stVal", "(reference=F1CTRL/XCBR1)", "a.b", "a/b", "\"\\u000a*/ä\nx");
    }

    @ParameterizedTest
    @ValueSource(strings = {"class", "1", "A-&lt;b>&amp;&quot;`x`'(*)"})
    void anOddIedNameStaysText(String name) throws Exception {
        generate(feederWith("name=\"F1\"", "name=\"" + name + '"')).verify(NAME);
    }

    @Test
    void aNodeTooLargeForOneClassFileCompiles() throws Exception {
        Stream<String> objects = IntStream.range(0, 7000).mapToObj(i -> "Cnt" + i);
        Build build = generate(feederWith(COUNTER, dataObjects(objects)));
        assertThat(build.compile()).isEmpty();
        assertThat(constantsOfBreaker(build)).hasSizeGreaterThan(28_000).contains("Cnt0", "Cnt6999.stVal");
    }

    private static String dataObjects(Stream<String> names) {
        return names.map(name -> COUNTER.replace("OpCnt", name)).collect(Collectors.joining());
    }

    private static List<String> constantsOfBreaker(Build build) throws Exception {
        List<String> values = new ArrayList<>();
        try (URLClassLoader classes = build.classes()) {
            for (Field field : classes.loadClass("relay.scl.F1CTRL$XCBR1").getFields()) {
                field.setAccessible(true);
                values.add((String) field.get(null));
            }
        }
        return values;
    }

    private Path feederWith(String... replacements) throws IOException {
        String text = Files.readString(FEEDER);
        for (int i = 0; i < replacements.length; i += 2) {
            assertThat(text).contains(replacements[i]);
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        return Files.writeString(folder.resolve("a <file> & ${more}.icd"), text);
    }

    private Build generate(Path scl) throws IOException {
        return generate(new Project.Wish(NAME, scl, List.of(), "", true));
    }

    private Build generate(Project.Wish wish) throws IOException {
        Path project = Files.createTempDirectory(folder, "project");
        new Project(wish).write(project, Files.createTempDirectory(folder, "sdk"), "1.0");
        return new Build(project);
    }
}
