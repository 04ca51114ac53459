package io.hotbay.core.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.client.Session;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.DataSetError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredDataSetsTest {
    private static final String FILE = "state/ied/A/datasets";
    private static final String SCL = """
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL"><Header id="a"/>
              <IED name="A"><AccessPoint name="AP"><Server><LDevice inst="LD">
                <LN0 lnClass="LLN0" inst="" lnType="Zero"/><LN lnClass="GGIO" inst="1" lnType="Plain"/>
              </LDevice></Server></AccessPoint></IED>
              <DataTypeTemplates>
                <LNodeType id="Zero" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
                <LNodeType id="Plain" lnClass="GGIO"><DO name="Ind1" type="SPS"/></LNodeType>
                <DOType id="SPS" cdc="SPS"><DA name="stVal" fc="ST" bType="BOOLEAN"/></DOType>
              </DataTypeTemplates>
            </SCL>""";

    private final ManualTime time = new ManualTime();
    private final Facilities facilities = Facilities.inMemory(time.lane());
    private final MemoryFolder disk = (MemoryFolder) facilities.home();
    private RunningIed ied;
    private Session client;

    private void start(String scl) {
        List<IedModel> ieds = SclLoader.load(new ByteArrayInputStream(scl.getBytes(StandardCharsets.UTF_8)), "a.scd")
                .ieds();
        ied = new RunningStation(ieds, ieds, time.lane(), new StationOptions(true), facilities)
                .running()
                .get(0);
        client = ied.connect("test", () -> {});
    }

    private DataSetError create(String device, String node, String name, String... references) {
        List<DataSet.Member> members = Stream.of(references)
                .map(each -> new DataSet.Member(each, Fc.ST, DataSetFile.resolve(ied.model(), each, Fc.ST)))
                .toList();
        client.dataSets().create(1, new DataSet(device, node, name, members));
        return answer();
    }

    private DataSetError delete(String reference) {
        client.dataSets().delete(1, List.of(reference));
        return answer();
    }

    private DataSetError answer() {
        time.settle();
        Notice.DataSetsChanged notice = (Notice.DataSetsChanged) client.peek();
        client.remove();
        return notice.refusal();
    }

    private List<String> references() {
        return client.dataSets().list().stream().map(DataSet::reference).toList();
    }

    private static byte[] fixture() throws IOException {
        try (InputStream in = StoredDataSetsTest.class.getResourceAsStream("datasets-1")) {
            return in.readAllBytes();
        }
    }

    @Test
    void whatWasConfirmedOutlivesAPowerCutButAClientsOwnDoesNot() {
        start(SCL);
        create("ALD", "LLN0", "Kept", "ALD/GGIO1.Ind1");
        create("ALD", "LLN0", "Deleted", "ALD/GGIO1.Ind1");
        create("", "", "Own", "ALD/GGIO1.Ind1");
        delete("ALD/LLN0$Deleted");
        disk.cutPower();
        start(SCL);

        assertThat(references()).containsExactly("ALD/LLN0$Kept");
    }

    @Test
    void theFirstFormatIsWrittenAsItsFixtureHasIt() throws IOException {
        start(SCL);
        create("ALD", "LLN0", "First", "ALD/GGIO1.Ind1.stVal", "ALD/GGIO1");
        create("ALD", "GGIO1", "Second", "ALD/GGIO1.Ind1");

        assertThat(disk.read(FILE).orElseThrow()).isEqualTo(fixture());
    }

    @Test
    void theFirstFormatIsRead() throws IOException {
        disk.replace(FILE, fixture());
        start(SCL);

        assertThat(references()).containsExactly("ALD/LLN0$First", "ALD/GGIO1$Second");
        assertThat(ied.dataSets().find("ALD/LLN0$First").variables())
                .extracting(Variable::reference)
                .containsExactly("ALD/GGIO1.Ind1.stVal", "ALD/GGIO1");
    }

    @Test
    void aChangedFileKeepsWhatStillFitsSaysWhatDoesNotAndLosesNeither() throws IOException {
        disk.replace(FILE, fixture());
        start(SCL.replace("inst=\"1\"", "inst=\"2\""));
        create("ALD", "LLN0", "Third", "ALD/GGIO2.Ind1");

        assertThat(references()).containsExactly("ALD/LLN0$First", "ALD/LLN0$Third");
        assertThat(ied.context().warnings())
                .anyMatch(line -> line.contains("ALD/GGIO1$Second is set aside"))
                .anyMatch(line -> line.contains("such as ALD/GGIO1.Ind1.stVal"));
        start(SCL);
        assertThat(ied.dataSets().find("ALD/GGIO1$Second").isWhole()).isTrue();
    }

    @Test
    void aDamagedFileIsPutAsideWithAWarning() throws IOException {
        byte[] damaged = fixture();
        damaged[20] ^= 1;
        disk.replace(FILE, damaged);
        start(SCL);

        assertThat(references()).isEmpty();
        assertThat(ied.context().warnings()).singleElement().asString().contains("damaged", "datasets.unreadable");
        assertThat(disk.read(FILE + ".unreadable").orElseThrow()).isEqualTo(damaged);
    }

    @Test
    void aFullDiskRefusesAChangeAndUndoesIt() {
        start(SCL);
        create("ALD", "LLN0", "Old", "ALD/GGIO1.Ind1");
        disk.setFull(true);

        assertThat(create("ALD", "LLN0", "New", "ALD/GGIO1.Ind1")).isEqualTo(DataSetError.STORAGE_FAILED);
        assertThat(delete("ALD/LLN0$Old")).isEqualTo(DataSetError.STORAGE_FAILED);
        assertThat(references()).containsExactly("ALD/LLN0$Old");
        assertThat(ied.context().warnings()).singleElement().asString().contains("cannot be stored");
    }
}
