package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Variable;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openmuc.openiec61850.BasicDataAttribute;
import org.openmuc.openiec61850.BdaBoolean;
import org.openmuc.openiec61850.BdaDoubleBitPos;
import org.openmuc.openiec61850.BdaEntryTime;
import org.openmuc.openiec61850.BdaFloat32;
import org.openmuc.openiec61850.BdaFloat64;
import org.openmuc.openiec61850.BdaInt16;
import org.openmuc.openiec61850.BdaInt32;
import org.openmuc.openiec61850.BdaInt32U;
import org.openmuc.openiec61850.BdaInt64;
import org.openmuc.openiec61850.BdaInt8;
import org.openmuc.openiec61850.BdaInt8U;
import org.openmuc.openiec61850.BdaOctetString;
import org.openmuc.openiec61850.BdaTimestamp;
import org.openmuc.openiec61850.BdaUnicodeString;
import org.openmuc.openiec61850.BdaVisibleString;
import org.openmuc.openiec61850.ClientAssociation;
import org.openmuc.openiec61850.ClientSap;
import org.openmuc.openiec61850.Fc;
import org.openmuc.openiec61850.FcModelNode;
import org.openmuc.openiec61850.ServerModel;
import org.openmuc.openiec61850.ServiceError;

/** The openiec61850 client against the server, with tshark reading along. */
class IndependentClientTest {
    private static final String GGIO = Bench.GGIO;

    /** The client leaves these control blocks out of its model. */
    private static final Set<String> UNSEEN = Set.of("LG", "GO", "GS", "MS", "US");

    private final List<Capture> captures = new ArrayList<>();
    private Scratch scratch;
    private ClientAssociation client;
    private ServerModel model;

    @TempDir
    Path folder;

    private interface Steps {
        void run() throws Exception;
    }

    private void start(SclFile file) {
        scratch = new Scratch(Forgetful.protocol(), file, true);
        scratch.start(Map.of());
    }

    private void associated(int ied, Steps steps) throws Exception {
        captures.add(new Capture(scratch.connect(102 + ied)));
        try (Bridge bridge = new Bridge(captures.get(captures.size() - 1))) {
            client = new ClientSap().associate(InetAddress.getLoopbackAddress(), bridge.port(), null, null);
            try {
                model = client.retrieveModel();
                client.getAllDataValues();
                assertModelIsWhole(scratch.station().ieds().get(ied));
                for (var dataSet : model.getDataSets()) {
                    assertThat(client.getDataSetValues(dataSet)).containsOnlyNulls();
                }
                steps.run();
            } finally {
                client.disconnect();
            }
        }
    }

    private void assertModelIsWhole(Ied ied) {
        List<String> expected = ied.model()
                .nodes()
                .flatMap(node -> node.branches().stream())
                .filter(branch -> !UNSEEN.contains(branch.fc().name()))
                .flatMap(Variable::leaves)
                .map(leaf -> leaf.reference() + ' ' + leaf.fc())
                .sorted()
                .toList();
        List<String> seen = model.getBasicDataAttributes().stream()
                .map(leaf -> leaf.getReference() + " " + leaf.getFc())
                .sorted()
                .toList();

        assertThat(seen).isNotEmpty().isEqualTo(expected);
        assertThat(model.getDataSets())
                .hasSameSizeAs(
                        ied.model().dataSets().stream().filter(DataSet::isWhole).toList());
    }

    private void assertNothingIsMalformed() throws IOException {
        Path file = Capture.save(folder.resolve("client.pcap"), captures);

        assertThat(Capture.tshark(file, "mms.initiate_ResponsePDU_element || " + Capture.FAULTY, "_ws.col.Info"))
                .hasSameSizeAs(captures)
                .allMatch(line -> line.strip().equals("initiate-ResponsePDU"));
    }

    @SuppressWarnings("unchecked")
    private <T extends FcModelNode> T node(String reference, Fc fc) {
        return (T) model.findModelNode(reference, fc);
    }

    private <T extends BasicDataAttribute> T setting(String name) {
        return node(GGIO + ".Set." + name, Fc.SP);
    }

    private void operate(String object) throws ServiceError, IOException {
        this.<BdaBoolean>node(object + ".Oper.ctlVal", Fc.CO).setValue(true);
        client.operate(node(object, Fc.CO));
    }

    /** The client has no select with value, so this writes SBOw with the control number that its operate uses. */
    private void selectWithValue(String object) throws ServiceError, IOException {
        this.<BdaBoolean>node(object + ".SBOw.ctlVal", Fc.CO).setValue(true);
        this.<BdaInt8U>node(object + ".SBOw.ctlNum", Fc.CO).setValue((short) 1);
        client.setDataValues(node(object + ".SBOw", Fc.CO));
    }

    @Test
    void itReadsAndWritesEveryTypeThatItKnows() throws Exception {
        start(Fixtures.BAY);
        scratch.set("Q1MEAS/MHAI1.HA.har(2).cVal.f", "2.5");
        associated(0, () -> {
            assertThat(this.<BdaInt8>setting("i8").getValue()).isEqualTo((byte) -128);
            assertThat(this.<BdaInt64>setting("i64").getValue()).isEqualTo(-5_000_000_000L);
            assertThat(this.<BdaInt32U>setting("u32").getValue()).isEqualTo(4_294_967_295L);
            assertThat(this.<BdaFloat32>setting("f32").getFloat()).isEqualTo(-1.25f);
            assertThat(this.<BdaFloat64>setting("f64").getDouble()).isEqualTo(0.1);
            assertThat(this.<BdaDoubleBitPos>setting("position").getDoubleBitPos())
                    .hasToString("ON");
            assertThat(this.<BdaTimestamp>setting("time").getDate())
                    .isEqualTo(Instant.parse("2030-01-31T12:00:00.123Z"));
            assertThat(this.<BdaEntryTime>setting("entry").getTimestampValue())
                    .isEqualTo(Instant.parse("2030-01-31T12:00:00.456Z").toEpochMilli());
            assertThat(this.<BdaOctetString>setting("octets").getValue()).containsExactly(0, 0xff);
            assertThat(this.<BdaVisibleString>setting("text").getStringValue()).isEqualTo("Feeder 1");
            assertThat(this.<BdaUnicodeString>setting("unicode").getValue())
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo("S\u00fcd");

            BdaFloat32 harmonic = node("Q1MEAS/MHAI1.HA.har(2).cVal.f", Fc.MX);
            harmonic.setFloat(0f);
            client.getDataValues(harmonic);
            assertThat(harmonic.getFloat()).isEqualTo(2.5f);
            BdaInt16 limit = node("Q1MEAS/MHAI1.HA.limits(3)", Fc.CF);
            limit.setValue((short) 300);
            client.setDataValues(limit);
            this.<BdaInt32>setting("i32").setValue(-7);
            client.setDataValues(node(GGIO + ".Set", Fc.SP));
        });

        assertThat(scratch.get("Q1MEAS/MHAI1.HA.limits")).isEqualTo("{0, 0, 0, 300}");
        assertThat(scratch.get(GGIO + ".Set")).contains("i32=-7", "f64=0.1", "position=on", "u8=255", "00.456Z");
        assertNothingIsMalformed();
    }

    @Test
    void itOperatesUnderAllFourControlModels() throws Exception {
        start(Fixtures.BAY);
        associated(0, () -> {
            operate(GGIO + ".SPCSO1");
            assertThatThrownBy(() -> operate(GGIO + ".SPCSO2")).isInstanceOf(ServiceError.class);
            assertThat(client.select(node(GGIO + ".SPCSO2", Fc.CO))).isTrue();
            operate(GGIO + ".SPCSO2");
            operate(GGIO + ".SPCSO3");
            selectWithValue(GGIO + ".SPCSO4");
            operate(GGIO + ".SPCSO4");
        });

        assertThat(Stream.of(1, 2, 3, 4).map(n -> scratch.get(GGIO + ".SPCSO" + n + ".stVal")))
                .containsOnly("true");
        assertNothingIsMalformed();
    }

    @Test
    void itRetrievesReadsAndOperatesTheFourIedsOfARealStation() throws Exception {
        start(SclLoader.load(Fixtures.corpus("scl/bhel_3bcu_goose_mesh.scd")));
        List<String> operated = new ArrayList<>();
        assertThat(scratch.station().ieds()).hasSize(4);
        for (int i = 0; i < 4; i++) {
            Ied ied = scratch.station().ieds().get(i);
            Controllable control = ied.model()
                    .nodes()
                    .flatMap(node -> node.objects().stream())
                    .filter(object -> object.cdc().equals("SPC") || object.cdc().equals("DPC"))
                    .map(ied::controllable)
                    .filter(each -> each != null && each.model() != Controllable.Model.STATUS_ONLY)
                    .findFirst()
                    .orElse(null);
            if (control == null) {
                associated(i, () -> {});
                continue;
            }
            String object = control.object().reference();
            Controllable.Model controlModel = control.model();
            associated(i, () -> {
                if (controlModel == Controllable.Model.SELECT_NORMAL) {
                    assertThat(client.select(node(object, Fc.CO))).isTrue();
                } else if (controlModel == Controllable.Model.SELECT_ENHANCED) {
                    selectWithValue(object);
                }
                operate(object);
            });
            operated.add(scratch.get(object + ".stVal"));
        }

        assertThat(operated).as("the fourth IED has no control").hasSize(3).isSubsetOf("true", "on");
        assertNothingIsMalformed();
    }

    @Test
    void aRealFileWhoseDataSetsPointAtNothingIsStillRetrieved() throws Exception {
        start(SclLoader.load(Fixtures.corpus("scl/areva_micom.cid")));

        associated(0, () -> assertThat(model.getDataSets()).isNotEmpty().hasSizeLessThan(81));
    }
}
