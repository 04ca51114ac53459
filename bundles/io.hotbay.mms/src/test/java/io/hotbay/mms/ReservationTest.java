package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReservationTest extends ReportBench {
    private static final String LOOPBACK = "89047f000001";
    private static final String NOBODY = "8900";

    private void connectFrom(String address) {
        peer = scratch.connect(Q1, address);
        client = new ScriptedClient(peer).associate(65_000);
    }

    @ParameterizedTest
    @CsvSource({"RP$U01,Resv,830101", "RP$U01,RptEna,830101", "BR$B01,ResvTms,85010a", "BR$B01,RptEna,830101"})
    void aBlockThatIsReservedOrEnabledCannotBeTakenByAnotherClient(String name, String attribute, String data) {
        String block = "RLD/LLN0$" + name;
        set(block, attribute, data);
        connect(Q1, 65_000);

        assertThat(read(block + "$Owner")).isEqualTo(results(LOOPBACK));
        assertThat(write(block + '$' + attribute, data)).isEqualTo(UNAVAILABLE);
        assertThat(write(block + "$RptEna", OFF)).isEqualTo(UNAVAILABLE);
        assertThat(write(block + "$BufTm", "860101")).isEqualTo(UNAVAILABLE);
        assertThat(coreCounter("reports.refused.reserved")).isEqualTo(3);
    }

    @Test
    void aDisconnectDisablesTheBlocksAndFreesThoseWithoutAReservationTime() {
        enable(UNBUFFERED);
        enable(BUFFERED);
        assertThat(read(UNBUFFERED + "$Resv")).isEqualTo(results(ON));
        peer.close();
        connectFrom("127.0.0.9");

        assertThat(read(UNBUFFERED + "$RptEna", UNBUFFERED + "$Resv", UNBUFFERED + "$Owner", BUFFERED + "$RptEna"))
                .isEqualTo(results(OFF, OFF, NOBODY, OFF));
        enable(UNBUFFERED);
        enable(BUFFERED);
    }

    @Test
    void aClientThatFallsSilentLosesItsBlocksWhenItIsAborted() {
        scratch.start(Map.of("idleSeconds", "30"));
        enable(UNBUFFERED);
        scratch.advance(Duration.ofSeconds(30));
        connect(Q1, 65_000);

        assertThat(read(UNBUFFERED + "$RptEna", UNBUFFERED + "$Resv")).isEqualTo(results(OFF, OFF));
    }

    @Test
    void aDisconnectWhileTheBundleIsStoppedFreesTheBlocksToo() {
        enable(UNBUFFERED);
        scratch.suspend();
        peer.close();

        assertThat(scratch.get("RLD/LLN0.U01.RptEna")).isEqualTo("false");
    }

    @Test
    void aBufferedBlockWaitsItsReservationTimeForTheSameAddress() {
        set(BUFFERED, "ResvTms", "85010a");
        enable(BUFFERED);
        scratch.advance(Duration.ofSeconds(60));
        peer.close();
        connectFrom("127.0.0.9");
        scratch.advance(Duration.ofMillis(9999));
        assertThat(read(BUFFERED + "$RptEna", BUFFERED + "$ResvTms", BUFFERED + "$Owner"))
                .isEqualTo(results(OFF, "85010a", LOOPBACK));
        assertThat(write(BUFFERED + "$RptEna", ON)).isEqualTo(UNAVAILABLE);

        scratch.advance(Duration.ofMillis(1));
        assertThat(read(BUFFERED + "$ResvTms", BUFFERED + "$Owner")).isEqualTo(results("850100", NOBODY));
        enable(BUFFERED);
    }

    @Test
    void aClientThatComesBackInTimeKeepsItsReservation() {
        set(BUFFERED, "ResvTms", "85010a");
        reconnect();
        enable(BUFFERED);
        scratch.advance(Duration.ofSeconds(60));
        count(1, 1);

        assertThat(reports()).hasSize(1);
        assertThat(read(BUFFERED + "$ResvTms")).isEqualTo(results("85010a"));
    }

    @Test
    void aReservationIsGivenUpOnlyWhileTheBlockIsDisabled() {
        enable(UNBUFFERED);
        assertThat(write(UNBUFFERED + "$Resv", OFF)).isEqualTo(UNAVAILABLE);
        set(UNBUFFERED, "RptEna", OFF);
        set(UNBUFFERED, "Resv", OFF);
        set(BUFFERED, "ResvTms", "85010a");
        assertThat(write(BUFFERED + "$ResvTms", "8501ff")).isEqualTo(INVALID);
        set(BUFFERED, "ResvTms", "850100");
        connectFrom("127.0.0.9");

        enable(UNBUFFERED);
        enable(BUFFERED);
    }

    @Test
    void anInstanceThatTheFileSetsAsideSaysSo() {
        String block = "RLD/LLN0$BR$Gateway01";
        set(block, "ResvTms", "85010a");
        enable(block);

        assertThat(read(block + "$ResvTms", block + "$Owner")).isEqualTo(results("8501ff", LOOPBACK));
    }

    @Test
    void whatADisconnectDoesAndTheMakingOfADataSetAreTracked() {
        String fields =
                "<DA name='objRef' fc='SR' bType='ObjRef' dupd='true'/><DA name='serviceType' fc='SR' bType='INT8'/>"
                        + "<DA name='errorCode' fc='SR' bType='INT8'/>";
        String types =
                "<LNodeType id='LTRK' lnClass='LTRK'><DO name='GenTrk' type='CST'/><DO name='UrcbTrk' type='UTS'/>"
                        + "</LNodeType><DOType id='CST' cdc='CST'>%1$s</DOType><DOType id='UTS' cdc='UTS'>%1$s</DOType>"
                                .formatted(fields);
        start(
                Fixtures.load(
                        "reports.scd",
                        text -> text.replace("<!-- more nodes -->", "<LN lnClass='LTRK' inst='1' lnType='LTRK'/>")
                                .replace("</DataTypeTemplates>", types + "</DataTypeTemplates>")),
                true,
                Map.of());
        enable(UNBUFFERED);
        reconnect();
        assertThat(read("RLD/LTRK1$SR$UrcbTrk$serviceType")).isEqualTo(results("850136"));

        call(Requests.define("RLD/LLN0$New", "RLD/GGIO1$ST$Ind1"));
        assertThat(read("RLD/LTRK1$SR$GenTrk"))
                .isEqualTo(results(tlv(0xa2, text(0x8a, "RLD/LLN0.New"), "85010d 850100")));
        call(Requests.delete("RLD/LLN0$Events"));
        assertThat(read("RLD/LTRK1$SR$GenTrk")).endsWith("85010e" + "850102");
    }
}
