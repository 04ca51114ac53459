package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import io.hotbay.testing.StateFixtures;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An association with PDUs of 600 octets and TPDUs of 128, which has one segment of a read and part of the next. */
class StateFormatTest {
    /** Together a read of Q1CTRL/GGIO1$SP$Set$i8 with the invoke ID 77. */
    private static final String FIRST_SEGMENT = "03000019 02f000 01000100 6131 302f 020103 a02a a028 02014d";

    private static final String BEFORE_THE_CUT = "0300002c 02f080 a423 a121 a01f 301d a01b a119 1a06 5131";
    private static final String AFTER_THE_CUT = "4354524c 1a0f 4747494f3124535024536574246938";

    private final Scratch stage = start();
    private final Peer peer = stage.connect(Bench.Q1);

    private static Scratch start() {
        Scratch stage = new Scratch(new MmsProtocol(), Fixtures.BAY, true);
        stage.start(Map.of());
        return stage;
    }

    private static Scratch converse() {
        Scratch stage = start();
        Peer peer = stage.connect(Bench.Q1);
        new ScriptedClient(peer).associate(600).call(Bench.STATUS);
        peer.send(Requests.hex(FIRST_SEGMENT + BEFORE_THE_CUT));
        return stage;
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new MmsProtocol(), StateFormatTest::converse).load(1, stage);
        stage.handOver();
    }

    @Test
    void theRestOfTheRequestIsAnsweredWithoutAHandshake() {
        stage.set("Q1CTRL/GGIO1.Set.i8", "42");
        assertThat(peer.take()).isEmpty();
        peer.send(Requests.hex(AFTER_THE_CUT));
        assertThat(peer.take())
                .map(Bench::hex)
                .containsExactly("0300002002f080" + "01000100" + "61133011020103a00c" + "a10a02014da405a10385012a");
    }

    @Test
    void theAgreedTermsHold() {
        assertThat(stage.describe("associations").get(0))
                .containsEntry("state", "open")
                .containsEntry("pduSize", "600");
        peer.send(Requests.hex(AFTER_THE_CUT));
        peer.take();
        new ScriptedClient(peer).send(Requests.confirmed(78, Requests.nameList(Requests.VARIABLES, "Q1CTRL", "")));
        assertThat(Bench.hex(peer.take().get(0))).as("a segment of 128 octets").startsWith("0300008402f000");
    }
}
