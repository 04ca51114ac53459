package io.hotbay.monitor;

import static io.hotbay.monitor.Packets.OTHER;
import static io.hotbay.monitor.Packets.RELAY;
import static io.hotbay.monitor.Packets.TRIP;
import static io.hotbay.monitor.Packets.announce;
import static io.hotbay.monitor.Packets.bus;
import static io.hotbay.monitor.Packets.goose;
import static io.hotbay.monitor.Packets.goosePdu;
import static io.hotbay.monitor.Packets.hsr;
import static io.hotbay.monitor.Packets.prp;
import static io.hotbay.monitor.Packets.samples;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    private final Tap tap = new Tap();

    @Test
    void warnsOfAnStNumThatGoesBack() {
        assertThat(tap.hear(goose(RELAY, 7, 0), goose(RELAY, 5, 0)).warnings())
                .containsExactly("stNumBack " + TRIP + ": stNum went from 7 to 5 at 02:00:00:00:00:01");
    }

    @Test
    void acceptsAnStNumThatRisesRepeatsOrWraps() {
        tap.hear(goose(RELAY, 7, 0), goose(RELAY, 7, 3), goose(RELAY, 0xffffffffL, 0), goose(RELAY, 1, 0));
        assertThat(tap.warnings()).isEmpty();
        assertThat(tap.cells("goose", "state", "stNum", "changes", "missedRepeats", "values"))
                .containsExactly("live|1|2|2|true");
    }

    @Test
    void takesALateCopyFromTheOtherLanOrLaneForNoStepBack() {
        String first = goose(RELAY, 7, 0);
        String second = goose(RELAY, 8, 0);
        tap.hear(prp(first, 'a', 1), prp(second, 'a', 2), prp(first, 'b', 1), prp(second, 'b', 2));
        assertThat(tap.warnings()).isEmpty();
        Tap ring = new Tap().hear(hsr(first, 0, 1), hsr(second, 0, 2), hsr(first, 1, 1));
        assertThat(ring.warnings()).isEmpty();
        assertThat(ring.cells("goose", "stNum", "frames")).containsExactly("8|2");
        assertThat(ring.cells("redundancy", "protocol", "framesA", "framesB")).containsExactly("hsr|2|1");
    }

    @Test
    void warnsOfTwoSourcesForOneControlBlock() {
        tap.hear(goose(RELAY, 7, 0), goose(OTHER, 1, 0), samples(RELAY, 0), samples(OTHER, 9));
        assertThat(tap.warnings())
                .containsExactly(
                        "twoSources " + TRIP + ": both 02:00:00:00:00:01 and 02:00:00:00:00:02 send it",
                        "twoSources MU01: both 02:00:00:00:00:01 and 02:00:00:00:00:02 send it");
    }

    @Test
    void acceptsAnotherBlockAtTheSameAddressAndATestSetThatSaysItSimulates() {
        tap.hear(goose(RELAY, 7, 0), bus(OTHER, "88b8", goosePdu("P2PROT/LLN0$GO$Trip", 1, 0, "830100")));
        tap.hear(goose(OTHER, 1, 0).replace("870100", "870101"));
        assertThat(tap.warnings()).isEmpty();
        assertThat(tap.cells("goose", "state")).containsExactly("live", "live", "live, simulated");
    }

    @Test
    void warnsOfAStreamThatOutlivesItsTimeInSilence() {
        assertThat(tap.hear(goose(RELAY, 1, 0)).pass(2001).warnings())
                .singleElement()
                .asString()
                .startsWith("expired " + TRIP + ": nothing came from 02:00:00:00:00:01 within 2000 ms");
        assertThat(tap.cells("goose", "state")).containsExactly("expired");
        assertThat(tap.hear(goose(RELAY, 1, 1)).cells("goose", "state")).containsExactly("live");
    }

    @Test
    void warnsOfAStreamThatComesBackJustTooLate() {
        tap.hear(goose(RELAY, 1, 0)).pass(2000).hear(goose(RELAY, 1, 1));
        assertThat(tap.warnings()).singleElement().asString().startsWith("expired");
    }

    @Test
    void warnsOfSamplesThatStop() {
        assertThat(tap.hear(samples(RELAY, 0), samples(RELAY, 1)).pass(101).warnings())
                .singleElement()
                .asString()
                .startsWith("expired MU01");
    }

    @Test
    void acceptsStreamsThatComeInTime() {
        for (int second = 0; second < 5; second++) {
            tap.hear(goose(RELAY, 1, second), samples(RELAY, second)).pass(1999);
        }
        assertThat(tap.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"4, 12, 7", "3997, 0, 2", "3999, 2, 2", "4798, 1, 2", "65534, 0, 1"})
    void warnsOfMissingSamples(int before, int after, int missing) {
        assertThat(tap.hear(samples(RELAY, before), samples(RELAY, after)).warnings())
                .containsExactly(
                        "missingSamples MU01: " + missing + " missing between smpCnt " + before + " and " + after);
    }

    @ParameterizedTest
    @CsvSource({"3999", "4799", "12799", "65535", "49"})
    void acceptsSamplesThatWrapOrRepeat(int last) {
        tap.hear(samples(RELAY, last - 2, last - 1), samples(RELAY, last, 0), samples(RELAY, last, 0));
        assertThat(tap.hear(samples(RELAY, 1, 2)).warnings()).isEmpty();
        assertThat(tap.cells("sv", "smpCnt", "missing", "late")).containsExactly("2|0|2");
    }

    @Test
    void learnsTheWrapAnewWhenAPublisherIsGivenALowerRate() {
        tap.hear(samples(RELAY, 4799));
        for (int count = 0; count <= 4 * 4000; count++) {
            tap.hear(samples(RELAY, count % 4000));
        }
        assertThat(tap.cells("sv", "missing")).containsExactly("800");
    }

    @Test
    void warnsOfAPrpNodeThatLosesALan() {
        for (int i = 0; i < 6; i++) {
            tap.hear(prp(goose(RELAY, 1, i), 'a', i));
            if (i < 2) {
                tap.hear(prp(goose(RELAY, 1, i), 'b', i));
            }
            tap.pass(500);
        }
        assertThat(tap.warnings()).containsExactly("oneLan 02:00:00:00:00:01: it is heard on LAN A only");
    }

    @Test
    void saysThatAWholeLanMayBeMissingFromTheCapture() {
        tap.hear(prp(goose(RELAY, 1, 0), 'b', 0), prp(goose(RELAY, 1, 1), 'b', 1));
        assertThat(tap.warnings()).singleElement().asString().contains("LAN B only", "not captured");
    }

    @Test
    void acceptsAPrpNodeOnBothLansThoughOneFrameIsLostAndANodeWithoutPrp() {
        for (int i = 0; i < 6; i++) {
            tap.hear(prp(goose(RELAY, 1, i), 'a', i), announce(0, "0011223344556677"));
            if (i != 3) {
                tap.hear(prp(goose(RELAY, 1, i), 'b', i));
            }
            tap.pass(1500);
        }
        assertThat(tap.warnings()).isEmpty();
    }

    @Test
    void warnsOfAChangeOfGrandmaster() {
        assertThat(tap.hear(announce(0, "0011223344556677"), announce(0, "00112233445566ff"))
                        .pass(6001)
                        .hear(announce(0, "00112233445566ff"))
                        .warnings())
                .containsExactly("grandmasterChanged domain 0: from 00:11:22:33:44:55:66:77 to 00:11:22:33:44:55:66:ff,"
                        + " by 02:00:00:00:00:01");
    }

    @Test
    void acceptsOneGrandmasterForEachDomain() {
        tap.hear(announce(0, "0011223344556677"), announce(93, "00112233445566ff"), announce(0, "0011223344556677"));
        assertThat(tap.warnings()).isEmpty();
        assertThat(tap.cells("ptp", "domain", "clockClass", "priority2", "stepsRemoved", "utcOffset", "traceable"))
                .containsExactly("0|6|127|2|37|true", "93|6|127|2|37|true");
    }

    @Test
    void warnsOfAMalformedFrameAndGoesOn() {
        tap.hear(bus(OTHER, "88b8", "6105800141"), goose(RELAY, 1, 0));
        assertThat(tap.warnings())
                .containsExactly("malformed goose from 02:00:00:00:00:02: its BER does not fit: truncated");
        assertThat(tap.table("goose")).hasSize(1);
    }

    @Test
    void warnsOfDroppedFramesOnlyIfThereAreAny() {
        tap.monitor.setDropped(0);
        assertThat(tap.warnings()).isEmpty();
        tap.monitor.setDropped(3);
        assertThat(tap.warnings()).singleElement().asString().startsWith("incompleteCapture dropped frames");
        assertThat(tap.monitor.summary().counters()).containsEntry("dropped", 3L);
    }

    @Test
    void takesAWorseClockForNoGrandmasterWhileTheBetterOneIsHeard() {
        for (int i = 0; i < 5; i++) {
            tap.hear(announce(0, "0011223344556677"), announce(0, "00112233445566ff"))
                    .pass(2000);
        }
        assertThat(tap.warnings()).isEmpty();
        assertThat(tap.cells("ptp", "grandmaster", "outranked"))
                .containsExactly("00:11:22:33:44:55:66:77|00:11:22:33:44:55:66:ff");
    }

    @Test
    void warnsAtOnceOfABetterGrandmaster() {
        String better = announce(0, "00112233445566ff").replace("0025 00 80", "0025 00 01");
        assertThat(tap.hear(announce(0, "0011223344556677"), better).warnings())
                .singleElement()
                .asString()
                .startsWith("grandmasterChanged");
    }

    @Test
    void warnsAtOnceOfABoundaryClockThatPassesOnAWorseGrandmaster() {
        String first = announce(0, "0011223344556677");
        String worse = first.replace("7f0011223344556677", "7f00112233445566ff");
        assertThat(tap.hear(first, worse).warnings()).singleElement().asString().startsWith("grandmasterChanged");
    }

    @Test
    void warnsOfARestartWithinTheFirstState() {
        assertThat(tap.hear(goose(RELAY, 1, 12), goose(RELAY, 1, 1)).warnings())
                .singleElement()
                .asString()
                .startsWith("sqNumBack " + TRIP + ": sqNum went from 12 to 1 within stNum 1");
    }

    @Test
    void acceptsAnSqNumThatRepeatsOrBeginsANewStateAndCountsTheStatesBetween() {
        tap.hear(goose(RELAY, 1, 12), goose(RELAY, 1, 12), goose(RELAY, 5, 0));
        assertThat(tap.warnings()).isEmpty();
        assertThat(tap.cells("goose", "changes", "missedStates")).containsExactly("1|3");
    }

    @Test
    void takesTwoAddressesForTwoPrpNodesUnlessTheirFramesAreCopies() {
        for (int i = 0; i < 2; i++) {
            tap.hear(prp(goose(RELAY, 1, i), 'a', i), prp(samples(OTHER, i), 'b', i));
        }
        assertThat(tap.warnings()).hasSize(2).allMatch(warning -> warning.startsWith("oneLan"));
    }
}
