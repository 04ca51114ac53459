package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.protocol.Rehearsal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsTest extends Bench {
    @Test
    void anIedTakesItsNumberOfAssociationsAndTellsTheNextWhy() {
        for (int i = 1; i < 64; i++) {
            connect(Q1, 65_000);
        }
        Rehearsal.Peer surplus = scratch.connect(Q1);
        surplus.send(Requests.hex(ScriptedClient.CONNECT_REQUEST));
        surplus.take();
        surplus.send(ScriptedClient.packets(Requests.connect(Requests.initiate(8000))));

        assertThat(hex(new ScriptedClient(surplus).takeMessages().get(0))).endsWith("aa05a003880100");
        assertThat(surplus.isClosed()).isTrue();
        assertThat(scratch.counter("refused.tooManyAssociations")).isOne();
        peer.close();
        connect(Q1, 65_000);
        connect(Q2, 65_000);
    }

    @Test
    void connectionsBeyondTwiceTheLimitAreClosedAtOnceAndTheAssociationsLiveOn() {
        scratch.start(Map.of("maxAssociations", "2"));
        List<Rehearsal.Peer> flood =
                Stream.generate(() -> scratch.connect(Q1)).limit(10).toList();

        assertThat(call(STATUS)).startsWith("a0");
        assertThat(flood).filteredOn(Rehearsal.Peer::isClosed).hasSize(7);
        assertThat(scratch.counter("refused.tooManyConnections")).isEqualTo(7);
    }

    @Test
    void dataOrAlternateAccessThatIsNestedTooDeeplyIsRejected() {
        scratch.start(Map.of("maxNesting", "2"));
        byte[] name = Requests.variables(GGIO + "$SP$Set$i8");
        String deepAccess = tlv(0xa0, "810101", tlv(0x30, tlv(0xa0, text(0x80, "cVal"), tlv(0x30, text(0x81, "f")))));

        assertThat(call(Requests.write(name, Requests.hex("a205a203850101")))).isEqualTo("a503800107");
        assertThat(answerTo(Requests.write(name, Requests.hex("a207a205a203850101"))))
                .isEqualTo("a406800101810108");
        assertThat(answerTo(Requests.read(Conversation.alternate("Q1MEAS/MHAI1$MX$HA$har", deepAccess))))
                .isEqualTo("a406800101810108");
    }
}
