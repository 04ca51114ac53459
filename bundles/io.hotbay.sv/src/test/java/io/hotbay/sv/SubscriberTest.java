package io.hotbay.sv;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.ber.BerException;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.sv.wire.Message;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SubscriberTest {
    /** A frame of the first unit, made without the product's codec. */
    static final class Frame {
        String header = "010ccd04000102005e00000788ba4001";
        String reserved = "00000000";
        String svId = "4d5531";
        String beforeCount = "";
        String confRev = "00000001";
        String beforeSample = "850102";
        String sample = "0000000900000000".repeat(8);
        String afterSample = "";
        int[] counts;
        int noAsdu;

        Frame(int... counts) {
            this.counts = counts;
            noAsdu = counts.length;
        }

        Frame with(Consumer<Frame> change) {
            change.accept(this);
            return this;
        }

        private static String element(int tag, String content) {
            return "%02x82%04x".formatted(tag, content.length() / 2) + content;
        }

        byte[] octets() {
            String asdus = Arrays.stream(counts)
                    .mapToObj(count -> element(
                            0x30,
                            element(0x80, svId)
                                    + beforeCount
                                    + "8202%04x8304".formatted(count)
                                    + confRev
                                    + beforeSample
                                    + element(0x87, sample)
                                    + afterSample))
                    .collect(Collectors.joining());
            String pdu = element(0x60, "8001%02x".formatted(noAsdu) + element(0xa2, asdus));
            return HexFormat.of().parseHex(header + "%04x".formatted(8 + pdu.length() / 2) + reserved + pdu);
        }
    }

    private final Scratch scratch = new Plant().startSilent(Map.of());
    private final List<AnalogueSignal> inputs = Plant.inputs(scratch, 1);
    private final List<String> heard = new ArrayList<>();

    SubscriberTest() {
        scratch.node("RELAYLD/LLN0").onSample(inputs, sample -> {
            if (sample.quality(7).isGood()) {
                heard.add(sample.count() + (sample.missedBefore() > 0 ? " after " + sample.missedBefore() : ""));
            }
        });
    }

    private void send(Frame frame) {
        scratch.ethernet().send(frame.octets());
    }

    private static Arguments refusal(String reason, boolean staysGood, String shown, Consumer<Frame> change) {
        return Arguments.of(reason, staysGood, shown, new Frame(12, 13).with(change));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                refusal("confRev", false, "confRev is 2, but the SCL has 1", frame -> frame.confRev = "00000002"),
                refusal("dataSet", false, "datSet is X?, but", frame -> frame.beforeCount = "8102581b"),
                refusal("sampleRate", false, "smpRate is 256", frame -> frame.beforeSample += "86020100"),
                refusal("sampleCount", false, "io.hotbay.sv.frequency", frame -> frame.counts[1] = 4000),
                refusal("dataSize", false, "is 68, but the SCL has 64", frame -> frame.sample += "00000000"),
                refusal("simulation", true, "LPHD.Sim", frame -> frame.reserved = "80000000"),
                refusal(
                        "appId",
                        true,
                        "APPID is 4002",
                        frame -> frame.header = frame.header.replace("ba4001", "ba4002")),
                refusal(
                        "destination",
                        true,
                        "04-00-09",
                        frame -> frame.header = frame.header.replace("040001", "040009")),
                refusal("malformed", true, "malformed", frame -> frame.noAsdu = 3),
                refusal("malformed", true, "malformed", frame -> frame.counts[1] = 12),
                refusal("malformed", true, "malformed", frame -> frame.beforeSample = "8502ffff"),
                refusal("duplicate", true, "twice", frame -> frame.counts = new int[] {10, 11}),
                refusal("outOfOrder", true, "newer", frame -> frame.counts = new int[] {8, 9}));
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("refusals")
    void aRefusedFrameIsCountedAndShownAndDeliversNoSample(
            String reason, boolean staysGood, String shown, Frame frame) {
        send(new Frame(10, 11).with(first -> first.sample = "0000000100000000".repeat(8)));

        send(frame);

        assertThat(heard).containsExactly("10", "11");
        assertThat(inputs.get(0).get()).isEqualTo(1);
        assertThat(inputs.get(0).quality().isGood()).isEqualTo(staysGood);
        assertThat(scratch.get("RELAYLD/LSVS1.NdsCom.stVal")).isEqualTo("" + !staysGood);
        assertThat(Plant.row(scratch, "in")).containsEntry("drops", reason + "=1");
        assertThat(Plant.row(scratch, "in").get("problem")).contains(shown);
    }

    @Test
    void everyTruncatedOrOversizedFrameIsCountedUnderItsReason() {
        byte[] whole = new Frame(1).octets();
        for (int length = 14; length < whole.length; length++) {
            scratch.ethernet().send(Arrays.copyOf(whole, length));
        }
        send(new Frame(IntStream.range(0, 20).toArray()));

        assertThat(heard).isEmpty();
        assertThat(scratch.counter("dropped.truncated")).isEqualTo(whole.length - 14);
        assertThat(scratch.counter("dropped.oversized")).isEqualTo(1);
    }

    @Test
    void everyDamagedFrameIsCountedExactlyOnce() {
        Random random = new Random(61850);
        for (int i = 0; i < 3000; i++) {
            byte[] frame = new Frame(2 * i % 4000, (2 * i + 1) % 4000).octets();
            for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
                frame[14 + random.nextInt(frame.length - 14)] = (byte) random.nextInt(256);
            }
            scratch.ethernet().send(frame);
            scratch.advance(Duration.ofMillis(random.nextInt(200)));
        }

        assertThat(Stream.concat(
                                Stream.of("delivered", "ignored.notSubscribed", "ignored.otherPdu"),
                                Subscriber.REASONS.stream().map(drop -> "dropped." + drop.word()))
                        .mapToLong(scratch::counter)
                        .sum())
                .isEqualTo(3000);
    }

    @Test
    void gapsAreCountedAcrossTheSecond() {
        IntStream.of(3996, 3999, 0, 5).forEach(count -> send(new Frame(count)));

        assertThat(heard).containsExactly("3996", "3999 after 2", "0", "5 after 4");
        assertThat(scratch.counter("gaps")).isEqualTo(2);
        assertThat(Plant.row(scratch, "in")).containsEntry("missing", "6").containsEntry("smpSynch", "2");
    }

    @Test
    void aStreamExpiresAndThenMayGoOnFromAnywhere() {
        send(new Frame(1000));
        scratch.advance(Duration.ofMillis(100));
        assertThat(scratch.get("RELAYLD/LSVS1.St.stVal")).isEqualTo("true");
        scratch.advance(Duration.ofMillis(1));
        assertThat(scratch.get("RELAYLD/LSVS1.St.stVal")).isEqualTo("false");

        send(new Frame(0));

        assertThat(heard).containsExactly("1000", "0 after 2999");
    }

    @Test
    void aFrameThatWasHeldExpiresFromItsArrival() {
        scratch.suspend();
        send(new Frame(1));
        scratch.advance(Duration.ofMillis(60));
        send(new Frame(241));
        scratch.advance(Duration.ofMillis(60));
        scratch.handOver();
        assertThat(heard).containsExactly("241");
        assertThat(scratch.counter("dropped.stale")).isEqualTo(1);

        scratch.advance(Duration.ofMillis(41));
        assertThat(inputs.get(0).quality().isGood()).isFalse();
    }

    @Test
    void aSixtyHertzStreamIsNeverTakenForFifty() {
        for (int count = 3900; count < 3 * 4800; count += 48) {
            send(new Frame(count % 4800));
            scratch.advance(Duration.ofMillis(10));
        }

        assertThat(heard).hasSize(3);
    }

    @Test
    void aTestSetTakesOverBesideTheRealStreamWithCountsOfItsOwn() {
        scratch.set("RELAYLD/LPHD1.Sim.stVal", "true");
        send(new Frame(1000));
        send(new Frame(7).with(frame -> frame.reserved = "80000000"));
        send(new Frame(1001));
        send(new Frame(8).with(frame -> frame.reserved = "80000000"));

        assertThat(heard).containsExactly("1000", "7", "8");
        assertThat(scratch.get("RELAYLD/LSVS1.SimSt.stVal")).isEqualTo("true");
        assertThat(Plant.row(scratch, "in"))
                .containsEntry("state", "simulated")
                .containsEntry("drops", "notSimulated=1");
    }

    @Test
    void eightStreamsOfOneSvIdAreToldApartAndAligned() {
        Plant plant = new Plant();
        plant.units = 8;
        plant.svId = "Same";
        Scratch eight = plant.start(Map.of());
        List<AnalogueSignal> firsts = new ArrayList<>();
        for (int unit = 1; unit <= 8; unit++) {
            Plant.supplyCounts(eight, unit);
            firsts.add(Plant.inputs(eight, unit).get(0));
        }
        eight.advance(Duration.ofMillis(101));
        List<Boolean> aligned = new ArrayList<>();
        eight.node("RELAYLD/LLN0")
                .onSample(
                        firsts,
                        sample -> aligned.add(IntStream.range(0, 8)
                                .allMatch(channel ->
                                        sample.quality(channel).isGood() && sample.value(channel) == sample.count())));

        eight.advance(Duration.ofSeconds(1));

        assertThat(aligned).hasSize(4000).containsOnly(true);
    }

    @Test
    void aFloodOfStrangersIsListedWithinABound() {
        for (int i = 0; i < 300; i++) {
            String svId = "%04x".formatted(i);
            send(new Frame(1).with(frame -> frame.svId = svId));
        }

        assertThat(scratch.describe("streams")).hasSize(2 + 128);
        assertThat(scratch.counter("forgottenStreams")).isEqualTo(300 - 128);
    }

    @Test
    void theGrandmasterIsReadWhereASampleNamesIt() throws BerException {
        Message message = new Message();
        List<Long> found = new ArrayList<>();
        for (String tail : List.of("880200018908f1020304050607aa", "89080000000000000007", "")) {
            byte[] frame = new Frame(1).with(each -> each.afterSample = tail).octets();
            message.envelope.open(frame, frame.length);
            message.readIdentifier();
            message.rewind();
            message.next();
            found.add(message.grandmaster());
        }
        assertThat(found).containsExactly(0xf1020304050607aaL, 7L, 0L);
        assertThat(message.synch()).isEqualTo(2);
    }
}
