package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Vendors' files, against counts that an independent script made. */
class CorpusTest {
    private static final Path CORPUS = Path.of(System.getProperty("hotbay.corpus", "corpus"));

    /** The script counts a setting twice if the file declares it under both SG and SE; this is how many leaves that adds. */
    private static final Map<String, Integer> DECLARED_TWICE = Map.of("pnc_same_da_two_fcs.icd", 32);

    @BeforeEach
    void needsTheCorpus() {
        assumeTrue(Files.isDirectory(CORPUS), "no corpus at " + CORPUS);
    }

    @TestFactory
    Stream<DynamicTest> everyFileLoadsWithItsCounts() throws IOException {
        JsonObject counts = JsonParser.parseString(Files.readString(CORPUS.resolve("counts.json")))
                .getAsJsonObject();
        return counts.keySet().stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    Path plain = CORPUS.resolve("scl").resolve(name);
                    SclFile file = SclLoader.load(Files.exists(plain) ? plain : plain.resolveSibling(name + ".gz"));
                    JsonObject found = new JsonObject();
                    file.ieds()
                            .forEach(ied -> found.add(ied.name(), counts(ied, DECLARED_TWICE.getOrDefault(name, 0))));
                    assertThat(found).isEqualTo(counts.get(name));
                    file.ieds().forEach(CorpusTest::assertValuesFitTheirTypes);
                }));
    }

    private static JsonObject counts(IedModel ied, int declaredTwice) {
        JsonObject counts = new JsonObject();
        counts.addProperty("logicalDevices", ied.devices().size());
        counts.addProperty("logicalNodes", ied.nodes().count());
        counts.addProperty("dataSets", ied.dataSets().size());
        counts.addProperty(
                "leafAttributes",
                declaredTwice
                        + ied.nodes()
                                .flatMap(node -> node.branches().stream())
                                .filter(branch -> branch.fc() != Fc.SE)
                                .flatMap(branch -> ((Structure) branch.type()).fields().stream())
                                .filter(field ->
                                        !((Structure) field.type()).cdc().isEmpty())
                                .mapToInt(field -> attributes(field.type()))
                                .sum());
        return counts;
    }

    /** To the script, a PhyComAddr is one attribute. */
    private static int attributes(DataType type) {
        if (type instanceof ArrayOf array) {
            return array.count() * attributes(array.element());
        }
        return type instanceof Structure structure && structure.field("PRIORITY") == null
                ? structure.fields().stream()
                        .mapToInt(field -> attributes(field.type()))
                        .sum()
                : 1;
    }

    private static void assertValuesFitTheirTypes(IedModel ied) {
        Values values = ied.initialValues();
        ied.nodes()
                .forEach(node -> assertThat(IntStream.range(0, node.type().leafCount())
                                .filter(index -> {
                                    Leaf leaf = node.type().leafAt(index);
                                    return leaf.basic().isInteger()
                                            && !leaf.accepts(values.number(node.firstLeaf() + index));
                                }))
                        .as(node.reference())
                        .isEmpty());
    }

    @Test
    void everyInputOfTheGooseMeshResolves() {
        List<IedModel> ieds = new Loaded(SclLoader.load(CORPUS.resolve("scl/bhel_3bcu_goose_mesh.scd")))
                .reporting()
                .file()
                .ieds();
        assertThat(ieds.stream().flatMap(ied -> ied.inputs().stream()))
                .hasSize(68)
                .allMatch(input -> input.block() != null);
        assertThat(ieds.stream()
                        .flatMap(ied -> ied.gooseBlocks().stream()
                                .map(block -> ied.initialValues()
                                        .number(block.variable().child("GoEna").firstLeaf()))))
                .hasSize(10)
                .containsOnly(1L);
    }

    @Test
    void fileWithAnUndeclaredPrefixLoads() {
        assertThat(new Loaded(SclLoader.load(CORPUS.resolve("scl/nari_tool_unbound_prefix.icd")))
                        .reporting(Flaw.UNDECLARED_PREFIX)
                        .ied()
                        .nodes())
                .hasSize(4);
    }
}
