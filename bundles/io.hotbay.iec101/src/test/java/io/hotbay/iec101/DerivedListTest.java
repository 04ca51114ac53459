package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DerivedListTest {
    private static List<String> rowsOf(Scratch stage) {
        return stage.describe("points").stream()
                .map(row -> String.join(",", row.values()))
                .toList();
    }

    @Test
    void followsTheAddressPlanByDataClass() {
        Scratch stage = Bay.of(1);
        new Master(stage);
        assertThat(stage.describe("points").get(0).keySet())
                .containsExactly(
                        "ioa",
                        "type",
                        "reference",
                        "common_address",
                        "group",
                        "scale",
                        "select",
                        "class",
                        "deadband",
                        "cycle",
                        "events",
                        "value",
                        "offset",
                        "role",
                        "record");
        assertThat(rowsOf(stage))
                .containsExactly(
                        "1,M_DP_NA_1,QLD/CSWI1.Pos,1,1,,,,,,,,,,",
                        "2,M_DP_NA_1,QLD/XSWI1.Pos,1,1,,,,,,,,,,",
                        "3,M_SP_NA_1,QLD/LLN0.Loc,1,1,,,,,,,,,,",
                        "4,M_SP_NA_1,QLD/GGIO1.Ind,1,1,,,,,,,,,,",
                        "5,M_SP_NA_1,QLD/GGIO1.SPCSO,1,1,,,,,,,,,,",
                        "4097,M_SP_NA_1,QLD/PTRC1.Tr,1,2,,,,,,,,,,",
                        "16385,M_ME_NC_1,QLD/GGIO1.AnIn,1,9,1,,,,,,,,,",
                        "16386,M_ME_NC_1,QLD/MMXU1.A.phsA,1,9,1,,,,,,,,,",
                        "16387,M_ME_NC_1,QLD/MMXU1.A.phsB,1,9,1,,,,,,,,,",
                        "16388,M_ME_NC_1,QLD/MMXU1.Hz,1,9,1,,,,,,,,,",
                        "24577,C_DC_NA_1,QLD/CSWI1.Pos,1,,,,,,,,,,,",
                        "24578,C_SC_NA_1,QLD/GGIO1.SPCSO,1,,,,,,,,,,,");
        assertThat(stage.warnings()).isEmpty();
    }

    @Test
    void whatItDescribesIsAPointListThatChangesNothing() {
        Scratch stage = new Scratch(new Iec101Protocol());
        Master master = Master.connected(stage);
        List<String> derived = rowsOf(stage);
        String header = String.join(",", stage.describe("points").get(0).keySet());
        stage.putFile("saved.csv", (header + '\n' + String.join("\n", derived)).getBytes(StandardCharsets.UTF_8));
        stage.start(Map.of("serial", "line", "points", "saved.csv"));
        assertThat(rowsOf(stage)).isEqualTo(derived);
        assertThat(master.drain())
                .as("the link is still up, with no new initialisation")
                .isEmpty();
    }

    @Test
    void addressesStayWhenAControlModelChangesInService() {
        Scratch stage = Bay.of(1);
        Master master = Master.connected(stage);
        stage.set("QLD/CSWI1.Pos.ctlModel", "status-only");
        stage.handOver();
        assertThat(master.ask("2e 01 06 01 01 60 82")).containsExactly("2e 01 47 01 01 60 82");
    }

    @Test
    void aModelTooLargeForARangeRunsAndSaysWhatIsLeftOut() {
        Scratch stage = Bay.of(520);
        Master master = Master.connected(stage);
        assertThat(stage.warnings())
                .singleElement()
                .asString()
                .contains("512 of the 521 commands of Q", "from QLD/GGIO512.SPCSO on", "--points");
        assertThat(master.ask("2d 01 06 01 00 62 01")).endsWith("2d 01 0a 01 00 62 01");
        assertThat(master.ask("2d 01 06 01 01 62 01")).containsExactly("2d 01 6f 01 01 62 01");
    }

    @Test
    void oneOctetAddressesHaveRoomForStatusesOnly() {
        Scratch stage = Bay.of(1);
        new Master(stage, "objectAddressSize=1", "overflowAddress=255");
        assertThat(rowsOf(stage)).hasSize(5);
        assertThat(stage.warnings()).hasSize(3);
    }
}
