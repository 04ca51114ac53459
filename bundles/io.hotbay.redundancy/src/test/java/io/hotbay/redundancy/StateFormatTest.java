package io.hotbay.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.spi.protocol.Rehearsal.Peer;
import io.hotbay.testing.StateFixtures;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A PRP node that has sent the numbers 0 to 3, and has had another node's frame 9 on LAN A but not yet on LAN B. */
class StateFormatTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String OURS = "010ccd010001" + "02005e000007" + "88b5" + "11".repeat(46);
    private static final String THEIRS = "010ccd010002" + "02005e000008" + "88b5" + "22".repeat(46);

    private final Scratch stage = start();

    private static Scratch start() {
        Scratch stage = new Scratch(new RedundancyProtocol());
        stage.start(Map.of("prp", "a,b"));
        return stage;
    }

    private static Scratch converse() {
        Scratch stage = start();
        stage.advance(Duration.ofMillis(700));
        for (int i = 0; i < 3; i++) {
            stage.ethernet().send(HEX.parseHex(OURS));
        }
        stage.wire("a").send(HEX.parseHex(THEIRS + "0009a03488fb"));
        return stage;
    }

    private static List<String> take(Peer peer) {
        return peer.take().stream().map(HEX::formatHex).toList();
    }

    @BeforeEach
    void loadFormat1() {
        new StateFixtures(new RedundancyProtocol(), StateFormatTest::converse).load(1, stage);
        stage.handOver();
    }

    @Test
    void theSequenceGoesOnWithoutASilence() {
        stage.ethernet().send(HEX.parseHex(OURS));
        assertThat(take(stage.wire("a"))).containsExactly(OURS + "0004a03488fb");
        assertThat(take(stage.wire("b"))).containsExactly(OURS + "0004b03488fb");
    }

    @Test
    void theSecondCopyIsDiscardedAndTheNextFramePasses() {
        stage.wire("b").send(HEX.parseHex(THEIRS + "0009b03488fb"));
        assertThat(take(stage.ethernet())).isEmpty();
        assertThat(stage.counter("duplicates")).isOne();
        stage.wire("b").send(HEX.parseHex(THEIRS + "000ab03488fb"));
        assertThat(take(stage.ethernet())).containsExactly(THEIRS);
    }
}
