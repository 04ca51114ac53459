package io.hotbay.mms;

import static io.hotbay.mms.Requests.confirmed;
import static io.hotbay.mms.ScriptedClient.packets;
import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.protocol.Rehearsal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssociationTest extends Bench {
    private static final byte[] CONNECT = packets(Requests.connect(Requests.initiate(8000)));
    private static final String OPERATIONAL = "a006800100810100";

    private List<String> handshake(byte[] connect) {
        peer = scratch.connect(Q1);
        client = new ScriptedClient(peer);
        peer.send(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        peer.take();
        peer.send(packets(connect));
        return messages();
    }

    private List<String> messages() {
        return client.takeMessages().stream().map(Bench::hex).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "03000016 11e0 0000 1234 00 c0010d c2020001 c1020001, 03000016 11d0 1234 0001 00 c0010d c2020001 c1020001",
        "03000016 11e0 0000 0007 00 c103aabbcc c201ff c0010a, 03000016 11d0 0007 0001 00 c0010a c103aabbcc c201ff",
        "0300000e 09e0 0000 0007 00 c00110, 0300000e 09d0 0007 0001 00 c0010d",
        "0300000b 06e0 0000 0007 00, 0300000e 09d0 0007 0001 00 c0010d"
    })
    void anyTransportSelectorsAndTpdusUpTo8192AreAccepted(String request, String confirm) {
        Rehearsal.Peer other = scratch.connect(Q1);
        other.send(Requests.hex(request));

        assertThat(other.take()).containsExactly(Requests.hex(confirm));
    }

    @Test
    void theLesserOfEachLimitIsAgreedAndOnlyExistingServicesAreAdvertised() {
        start(Fixtures.BAY, true, Map.of("maxPduSize", "4000", "maxOutstanding", "3"));

        assertThat(handshake(Requests.connect(Requests.initiate(8000))).get(0))
                .endsWith(tlv(
                        0xa9, "80020fa0 810103 820103 83010a a416 800101 810305f100 820c03 ee1c00000002000040ed18"));
        assertThat(handshake(Requests.connect(Requests.initiate(600))).get(0)).contains("80020258");
    }

    @Test
    void indefiniteLengthsOddSelectorsOtherContextsAndOverLongBitStringsAreAccepted() {
        String initiate = "a880 810105 820105 a480 800101 810500ffffffff" + "820f00" + "ff".repeat(14) + "0000 0000";
        String associate = "6080 80020780 a180060528ca2202030000 8a020780 ac048002abcd"
                + "be80 2880 06025101 020109 a080" + initiate + "0000 0000 0000 0000";
        String contexts = "a480 3010020109060528ca220201300406025101 300d02010b06022a03300406025101"
                + "300f020107060452010001300406025101 0000";
        String selector = "07".repeat(100);
        String connect = "3180 a280" + tlv(0x82, selector) + contexts + "6180 3080 020107 a080" + associate
                + "0000 0000 0000 0000 a003800101 0000";
        int size = Requests.hex(connect).length;

        List<String> answers = handshake(
                Requests.hex("0dff%04x 0503160102 3303616263 340178 c1ff%04x".formatted(size + 17, size) + connect));

        assertThat(answers.get(0))
                .startsWith("0e")
                .contains(tlv(0x83, selector))
                .contains(tlv(0xa5, "300780010081025101 3006800102820101 300780010081025101"))
                .contains("800300fde8", "810305f100");
        peer.send(packets(Requests.hex("01000100 6180 3080 020109 a080 a080 020105 800100 0000 0000 0000 0000")));
        assertThat(messages())
                .containsExactly("01000100" + tlv(0x61, tlv(0x30, "020109", tlv(0xa0, response(5, OPERATIONAL)))));
    }

    @Test
    void aHandshakeAndARequestMayComeOneOctetAtATime() {
        peer = scratch.connect(Q1);
        client = new ScriptedClient(peer);
        trickle(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        assertThat(peer.take()).hasSize(1);
        trickle(CONNECT);
        assertThat(messages()).singleElement().asString().startsWith("0e");
        trickle(packets(Requests.data(confirmed(9, STATUS))));

        assertThat(received()).containsExactly(response(9, OPERATIONAL));
    }

    private void trickle(byte[] octets) {
        for (byte octet : octets) {
            peer.send(new byte[] {octet});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "80010a 810105 820105 a408 800101 810305f100, aa05a003880102",
        "810100 820105 a408 800101 810305f100, aa05a003880103",
        "810105 820105 a408 800100 810305f100, aa05a003880101"
    })
    void unworkableParametersAreRefusedWithAnInitiateError(String parameters, String error) {
        List<String> answers = handshake(Requests.connect(Requests.hex(tlv(0xa8, parameters))));

        assertThat(answers).singleElement().asString().startsWith("0c").endsWith(error);
        assertThat(peer.isClosed()).isTrue();
        assertThat(scratch.counter("refused.association")).isOne();
    }

    @Test
    void concludeAndReleaseComeAfterTheAnswersToEarlierRequests() {
        byte[] write = Requests.write(Requests.variables(GGIO + "$SP$Set$i8"), Requests.hex("850101"));

        assertThat(exchange(confirmed(1, write), Requests.hex("8b00"), confirmed(2, STATUS)))
                .containsExactly(response(1, WRITTEN), "8c00", "a406800102810100");
        peer.send(packets(Requests.release()));
        assertThat(messages()).containsExactly("0a10c10e610c300a020101a0056303800100");
        assertThat(peer.isClosed()).isTrue();
    }

    @Test
    void anAbortOrADisconnectRequestClosesWithoutAnAnswer() {
        peer.send(packets(Requests.hex("1903110103")));
        assertThat(peer.take()).isEmpty();
        assertThat(peer.isClosed()).isTrue();

        connect(Q1, 8000);
        peer.send(Requests.hex("0300000b 0680 0001 0001 00"));
        assertThat(peer.take()).isEmpty();
        assertThat(peer.isClosed()).isTrue();
        assertThat(scratch.counter("closed.aborted") + scratch.counter("closed.disconnected"))
                .isEqualTo(2);
    }

    @Test
    void aSilentOrTricklingHandshakeTimesOutButAQuietAssociationDoesNot() {
        Rehearsal.Peer silent = scratch.connect(Q1);
        Rehearsal.Peer slow = scratch.connect(Q1);
        scratch.advance(Duration.ofMillis(9999));
        slow.send(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        assertThat(silent.isClosed() || slow.isClosed()).isFalse();

        scratch.advance(Duration.ofMillis(1));
        assertThat(silent.isClosed() && slow.isClosed()).isTrue();
        assertThat(scratch.counter("closed.handshakeTimeout")).isEqualTo(2);
        scratch.advance(Duration.ofDays(1));
        assertThat(call(STATUS)).isEqualTo(OPERATIONAL);
    }

    @Test
    void anIdleAssociationIsAbortedIfALimitIsSet() {
        start(Fixtures.BAY, true, Map.of("idleSeconds", "60"));
        scratch.advance(Duration.ofSeconds(59));
        call(STATUS);
        scratch.advance(Duration.ofSeconds(59));
        assertThat(peer.isClosed()).isFalse();

        scratch.advance(Duration.ofSeconds(1));
        assertThat(messages()).containsExactly("1915110103c110a00e610c300a020101a0056403800100");
        assertThat(scratch.counter("closed.idle")).isOne();
    }

    @Test
    void aClientThatConcludesButNeverReleasesIsClosed() {
        exchange(Requests.hex("8b00"));
        scratch.advance(Duration.ofSeconds(10));

        assertThat(peer.isClosed()).isTrue();
        assertThat(scratch.counter("closed.releaseTimeout")).isOne();
    }

    @Test
    void pipelinedRequestsAreAnsweredInOrderAndEachReadSeesTheWriteBeforeIt() {
        byte[] setting = Requests.variables(GGIO + "$SP$Set$i8");
        List<byte[]> requests = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            requests.add(confirmed(2 * i, Requests.write(setting, Requests.integer(0x85, i))));
            requests.add(confirmed(2 * i + 1, Requests.read(setting)));
            expected.add(response(2 * i, WRITTEN));
            expected.add(response(2 * i + 1, results("8501%02x".formatted(i))));
        }

        assertThat(exchange(requests.toArray(byte[][]::new))).isEqualTo(expected);
    }

    @Test
    void aClientThatStopsReadingIsNotServedAndSlowsNobodyElse() {
        byte[] write = Requests.write(Requests.variables(GGIO + "$SP$Set$i8"), Requests.hex("850105"));
        peer.setCongested(true);
        assertThat(exchange(confirmed(1, write))).isEmpty();
        assertThat(scratch.get(GGIO + ".Set.i8")).isEqualTo("-128");
        assertThat(hex(new ScriptedClient(scratch.connect(Q1)).associate(8000).call(STATUS)))
                .isEqualTo(OPERATIONAL);

        peer.setCongested(false);
        assertThat(received()).containsExactly(response(1, WRITTEN));
    }

    @Test
    void onlyARequestThatWaitsItsTurnCanBeCancelled() {
        byte[] setting = Requests.variables(GGIO + "$SP$Set$i8");

        List<String> answers = exchange(
                confirmed(1, Requests.write(setting, Requests.hex("850101"))),
                confirmed(2, Requests.write(setting, Requests.hex("850102"))),
                Requests.hex("850102"),
                Requests.hex("850101"),
                Requests.hex("850103"));

        assertThat(answers)
                .containsExactly(
                        "860102",
                        "a20a800102a205a003850103",
                        "a70a800101a105a0038a0102",
                        "a70a800103a105a0038a0101",
                        response(1, WRITTEN));
        assertThat(scratch.get(GGIO + ".Set.i8")).isEqualTo("1");
    }
}
