package io.hotbay.itests.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.MmsClient;
import io.hotbay.itests.lab.Shell;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.IedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each of the vendors' files, and has openiec61850 browse each of its IEDs on loopback. It takes minutes, so its
 * name keeps it out of the other test runs; cnf/verify-real-files runs it.
 */
class RealFilesCheck {
    private static final Pattern CHOSEN = Pattern.compile(System.getProperty("hotbay.files", ""));

    /** The counts have a setting twice if the file declares it under both SG and SE; this is how many that adds. */
    private static final Map<String, Integer> DECLARED_TWICE = Map.of("pnc_same_da_two_fcs.icd", 32);

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> everyFileRunsAndIsBrowsedWhole() throws IOException {
        JsonObject counts = JsonParser.parseString(Files.readString(Hotbay.corpus("counts.json")))
                .getAsJsonObject();
        List<String> names =
                counts.keySet().stream().filter(CHOSEN.asPredicate()).toList();
        assertThat(names).as("files that match '%s'", CHOSEN).isNotEmpty();
        return names.stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    try {
                        check(name, counts.getAsJsonObject(name));
                    } catch (Exception | AssertionError e) {
                        throw new AssertionError(name + ": " + e, e);
                    }
                }));
    }

    private void check(String name, JsonObject expected) throws Exception {
        Path plain = Hotbay.corpus("scl").resolve(name);
        Path file = Files.exists(plain) ? plain : plain.resolveSibling(name + ".gz");
        Path home = folder.resolve(name);
        if (expected.isEmpty()) {
            Shell.Result result = Hotbay.run("run", file, "--home", home, "--mms-port", Hotbay.MMS_PORT);
            assertThat(result.status()).isOne();
            assertThat(result.err()).contains("has no IED with a server");
            System.out.println(name + ": says that it has no server");
            return;
        }
        List<IedModel> ieds = SclLoader.load(file).ieds();
        JsonObject found = new JsonObject();
        long attributes = 0;
        int retrieved = 0;
        try (Hotbay device = Hotbay.start(home, "run", file, "--mms-port", Hotbay.MMS_PORT, "--iec104-port", 2404)) {
            for (int i = 0; i < ieds.size(); i++) {
                Survey survey = survey(Hotbay.MMS_PORT + i, ieds.get(i));
                found.add(ieds.get(i).name(), counts(survey, ieds.get(i), DECLARED_TWICE.getOrDefault(name, 0)));
                attributes += survey.attributes();
                if (survey.isOrdinary()
                        && ieds.get(i).dataSets().stream().noneMatch(RealFilesCheck::reachesIntoAnElement)) {
                    retrieve(Hotbay.MMS_PORT + i, survey);
                    retrieved++;
                }
            }
            assertThat(found).isEqualTo(expected);
            assertThat(Files.readAllLines(device.home().resolve("logs/hotbay.log")))
                    .noneMatch(line -> line.contains(" ERROR "));
        }
        System.out.printf(
                "%s: IEDs browsed %d, retrieved as a model too %d, attributes %d%n",
                name, ieds.size(), retrieved, attributes);
    }

    private static Survey survey(int port, IedModel ied) throws IOException {
        try (MmsRequests server = new MmsRequests(port)) {
            Survey survey = new Survey(server);
            assertThat(survey.dataSets())
                    .containsExactlyInAnyOrderElementsOf(ied.dataSets().stream()
                            .filter(DataSet::isWhole)
                            .map(DataSet::reference)
                            .toList());
            for (DataSet dataSet : ied.dataSets()) {
                String name = dataSet.node() + '$' + dataSet.name();
                if (!reachesIntoAnElement(dataSet)) {
                    assertThat(server.memberCount(dataSet.device(), name))
                            .as(dataSet.reference())
                            .contains(dataSet.members().size());
                }
                assertThat(server.readDataSet(dataSet.device(), name).orElseThrow().stream()
                                .map(result -> result.getSuccess() != null))
                        .as("readable members of %s", dataSet.reference())
                        .containsExactlyElementsOf(dataSet.members().stream()
                                .map(member -> member.variable() != null)
                                .toList());
            }
            return survey;
        }
    }

    /** The client can read such a data set, but cannot decode the list of its members; see docs/mms.md. */
    private static boolean reachesIntoAnElement(DataSet dataSet) {
        return dataSet.members().stream().anyMatch(member -> member.reference().contains(")."));
    }

    /** Has the client browse in its own way, as its users would. */
    private static void retrieve(int port, Survey survey) throws Exception {
        try (MmsClient client = new MmsClient(port)) {
            assertThat(client.readAll()).isGreaterThanOrEqualTo(survey.attributes());
        }
    }

    private static JsonObject counts(Survey survey, IedModel ied, int declaredTwice) {
        long unlisted = ied.dataSets().stream().filter(each -> !each.isWhole()).count();
        JsonObject counts = new JsonObject();
        counts.addProperty("logicalDevices", survey.devices());
        counts.addProperty("logicalNodes", survey.nodes());
        counts.addProperty("dataSets", survey.dataSets().size() + unlisted);
        counts.addProperty("leafAttributes", survey.attributes() + declaredTwice);
        return counts;
    }
}
