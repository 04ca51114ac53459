package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Whatever disturbs the queues, a point's values reach the master in their order and at their own address. */
class OrderTest {
    private static final String MEASURAND = "TLD/GGIO1.AnIn.mag.f";

    private final Scratch stage = Plant.stage();

    private static String pollSecondClass(Master master) {
        String reply = master.exchange(Master.fixed(master.next(11)));
        return reply.startsWith("68") ? reply.substring(18, reply.length() - 6) : "";
    }

    @Test
    void aClass2PollAfterALinkResetDoesNotOvertakeWhatIsRepeated() {
        Master master = Plant.listing(stage, "ioa,type,reference,class\n6,M_ME_NC_1,TLD/GGIO1.AnIn,2");
        stage.set(MEASURAND, "1");
        pollSecondClass(master);
        stage.set(MEASURAND, "2");
        master.reset();

        List<String> asdus = List.of(pollSecondClass(master), master.poll(), pollSecondClass(master));

        assertThat(Reading.valuesAt(6, Reading.of(asdus))).containsExactly(1.0, 2.0);
    }

    @Test
    void emptyingTheEventsOfOneCommonAddressKeepsTheOrderOfAnother() {
        Master master = Plant.listing(stage, """
                ioa,type,reference,common address
                5,M_ME_NC_1,TLD/GGIO1.AnIn,1
                6,M_ME_NC_1,TLD/GGIO1.AnIn,2
                """, "backgroundSeconds=1", "measurandEvents=1");
        stage.set(MEASURAND, "1");
        stage.set(MEASURAND, "2");
        stage.set(MEASURAND, "3");
        master.send("69 01 06 01 00 00 02");
        stage.advance(Duration.ofSeconds(1));

        List<String> asdus = new ArrayList<>(List.of(pollSecondClass(master), pollSecondClass(master)));
        asdus.addAll(master.drain());

        assertThat(Reading.valuesAt(5, Reading.of(asdus))).containsExactly(3.0);
        assertThat(Reading.of(asdus))
                .filteredOn(reading -> reading.address() == 6)
                .containsExactly(new Reading(36, 3, 2, 6, 3, 0));
    }

    @Test
    void aNewTimeTagForAProtectionEventLeavesEachChangeAtItsOwnAddress() {
        String list = "ioa,type,reference\n1,%s,TLD/PTOC1.Op\n2,M_EP_TB_1,TLD/PTOC1.Str";
        Master master = Plant.listing(stage, list.formatted("M_EP_TA_1"));
        stage.putFile("new.csv", list.formatted("M_EP_TD_1").getBytes(StandardCharsets.UTF_8));
        stage.start(Map.of("serial", "line", "points", "new.csv"));
        assertThat(master.drain()).isEmpty();

        stage.set("TLD/PTOC1.Op.general", "true");

        assertThat(master.drain()).singleElement().asString().startsWith("26 01 03 01 01 00 0a");
    }
}
