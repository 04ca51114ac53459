package io.hotbay.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Sample;
import io.hotbay.core.RunningIed;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.spi.device.Sampler;
import io.hotbay.spi.model.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
    private final Bus bus = new Bus();
    private final BoundNode node = bus.node("SUBLD/LLN0");
    private final AnalogueSignal left = node.analogueInput("PUBLD/TCTR1.AmpSv");
    private final AnalogueSignal right = node.analogueInput("PUBLD/TCTR2.AmpSv");
    private final List<String> heard = new ArrayList<>();

    private void listenToBoth() {
        node.onSample(
                List.of(left, right),
                sample -> heard.add(sample.count() + ":" + shown(sample, 0) + "," + shown(sample, 1)
                        + (sample.missedBefore() > 0 ? " after " + sample.missedBefore() : "")));
        // Until both have been heard, neither is awaited.
        bus.sample("Left", 3990, 0);
        bus.sample("Right", 3990, 0);
        for (int count = 3991; count < 3998; count++) {
            bus.sample("Left", count, 0);
            bus.sample("Right", count, 0);
        }
        heard.clear();
    }

    private static String shown(Sample sample, int channel) {
        return sample.quality(channel).isGood() ? Long.toString((long) sample.value(channel)) : "-";
    }

    @Test
    void streamsAreJoinedByCountAcrossTheSecondWhicheverLeads() {
        listenToBoth();
        bus.sample("Left", 3998, 1);
        bus.sample("Left", 3999, 2);
        bus.sample("Left", 0, 3);
        assertThat(heard).isEmpty();

        IntStream.of(3998, 3999, 0, 1).forEach(count -> bus.sample("Right", count, -count));
        bus.sample("Left", 1, 4);

        assertThat(heard).containsExactly("3998:1,-3998", "3999:2,-3999", "0:3,0", "1:4,-1");
    }

    @Test
    void aSampleThatOneStreamLacksIsInvalidThereAndOneThatBothLackIsMissed() {
        listenToBoth();
        IntStream.of(3998, 3999, 2).forEach(count -> bus.sample("Left", count, 1));
        IntStream.of(3999, 2).forEach(count -> bus.sample("Right", count, 2));

        assertThat(heard).containsExactly("3998:1,-", "3999:1,2", "2:1,2 after 2");
    }

    @Test
    void aStreamThatStopsDelaysTheOtherForTwentyMillisecondsOnceAndRejoins() {
        listenToBoth();
        IntStream.range(3998, 4078).forEach(count -> bus.sample("Left", count % 4000, 1));
        assertThat(heard).isEmpty();
        bus.sample("Left", 78, 1);
        assertThat(heard).hasSize(81).allMatch(line -> line.endsWith(":1,-"));

        heard.clear();
        for (int count = 79; count < 82; count++) {
            bus.sample("Left", count, 1);
            bus.sample("Right", count, 2);
        }
        assertThat(heard).containsExactly("79:1,-", "80:1,2", "81:1,2");
    }

    @Test
    void streamsThatAreOutOfStepAreNeverMixedAndTheSurvivorIsFollowed() {
        listenToBoth();
        for (int count = 0; count < 300; count++) {
            bus.sample("Left", count, count);
            bus.sample("Right", count + 1000, count + 1000);
        }
        assertThat(heard).last().isEqualTo("1299:-,1299");
        assertThat(heard).allMatch(line -> line.contains("-"));

        IntStream.range(300, 400).forEach(count -> bus.sample("Left", count, count));
        assertThat(heard).last().isEqualTo("399:399,-");
    }

    @Test
    void underRandomLossAndSkewEveryValueKeepsItsCountAndNoneIsLost() {
        listenToBoth();
        Random random = new Random(9);
        int[] next = {3998, 3998};
        Map<Integer, String[]> expected = new TreeMap<>();
        while (next[0] < 14_000 || next[1] < 14_000) {
            int side = Math.abs(next[0] - next[1]) > 40 ? (next[0] < next[1] ? 0 : 1) : random.nextInt(2);
            int number = next[side]++;
            if (number < 14_000 && (number == 13_999 || random.nextInt(10) > 0)) {
                bus.sample(side == 0 ? "Left" : "Right", number % 4000, number);
                expected.computeIfAbsent(number, absent -> new String[] {"-", "-"})[side] = Integer.toString(number);
            }
        }

        assertThat(heard.stream().map(line -> line.replaceAll(" after.*", "")).toList())
                .isEqualTo(expected.entrySet().stream()
                        .map(row -> row.getKey() % 4000 + ":" + String.join(",", row.getValue()))
                        .toList());
    }

    @Test
    void whenTheLastStreamStopsTheListenerGetsOneInvalidSample() {
        listenToBoth();
        bus.sample("Left", 3998, 1);

        bus.pass(5000);

        assertThat(heard).containsExactly("3998:1,-", "3999:-,-");
    }

    @Test
    void aListenerIsInertOutOfServiceAndEndsWithItsNode() {
        Application newcomer = new Application("relay", bus.time.lane(), false);
        BoundNode next = bus.node("SUBLD/LLN0", newcomer);
        node.onSample(List.of(left), sample -> heard.add("old " + sample.count()));
        next.onSample(List.of(next.analogueInput("PUBLD/TCTR1.AmpSv")), sample -> heard.add("new " + sample.count()));

        bus.sample("Left", 1, 0);
        bus.application.handTo(newcomer);
        bus.sample("Left", 2, 0);
        node.release();
        bus.sample("Left", 3, 0);
        next.release();

        assertThat(heard).containsExactly("old 1", "new 2", "new 3");
        assertThat(bus.takers("Left")).isEmpty();
    }

    @Test
    void whatCannotBeAlignedOrSuppliedFailsWhenItIsBound() {
        AnalogueSignal fast = node.analogueInput("PUBLD/TCTR3.AmpSv");
        BoundNode unsent = bus.node("PUBLD/TCTR4");
        BoundNode rival = bus.node("PUBLD/TCTR1", new Application("rival", bus.time.lane(), true));
        rival.supplySamples(List.of(rival.measurement("AmpSv")), draft -> {});
        BoundNode taken = bus.node("PUBLD/TCTR1");

        assertThatThrownBy(() -> node.onSample(List.of(left, fast), sample -> {}))
                .hasMessageContaining("different sample rates");
        assertThatThrownBy(() -> unsent.supplySamples(List.of(unsent.measurement("AmpSv")), draft -> {}))
                .hasMessageContaining("PUBLD/TCTR4.AmpSv is in the data set of no");
        assertThatThrownBy(() -> taken.supplySamples(List.of(taken.measurement("AmpSv")), draft -> {}))
                .hasMessageContaining("sampled by rival");
    }

    @Test
    void aSupplierReplacesTheModelsValuesAndWhatItGetsWrongGoesOutInvalid() {
        BoundNode source = bus.node("PUBLD/TCTR1");
        RunningIed ied = bus.station.running().get(0);
        Sampler sampler = ied.sampler(ied.model().sampledValueBlocks().get(0));
        bus.set("PUBLD/TCTR1.AmpSv.instMag.i", "7");
        Registration supply = source.supplySamples(List.of(source.measurement("AmpSv")), draft -> {
            switch (draft.count()) {
                case 0 -> draft.set(0, -2.5);
                case 1 -> draft.set(0, 1e12);
                case 2 -> draft.set(0, Double.NaN);
                case 3 -> {
                    draft.set(0, 1);
                    throw new IllegalStateException("broken");
                }
                default -> heard.add("unset");
            }
        });
        List<String> taken = new ArrayList<>();
        for (int count = 0; count < 6; count++) {
            if (count == 5) {
                supply.cancel();
            }
            Values values = new Values(2);
            sampler.take(values, count, 0, 4000);
            taken.add(values.number(0) + " " + Quality.of((int) values.number(1)));
        }

        assertThat(taken)
                .containsExactly(
                        "-20 good", "2147483647 invalid,overflow", "0 invalid", "0 invalid", "0 invalid", "7 good");
    }

    @ParameterizedTest
    @CsvSource({
        "2, 7, 2, 8, true",
        "1, 7, 1, 7, true",
        "1, 7, 2, 7, true",
        "1, 0, 1, 7, true",
        "1, 7, 1, 8, false",
        "1, 0, 2, 0, false",
        "5, 0, 6, 0, false",
        "0, 7, 2, 7, false"
    })
    void streamsAreSynchronisedOnlyByOneClockOrByGlobalOnes(
            int leftSynch, long leftMaster, int rightSynch, long rightMaster, boolean synchronised) {
        List<Boolean> verdicts = new ArrayList<>();
        node.onSample(List.of(left, right), sample -> verdicts.add(sample.isSynchronised()));
        listenToBoth();
        verdicts.clear();

        bus.send("Left", new Bus.OneSample(3998, Long.MAX_VALUE, 0, 4000, leftSynch, leftMaster), 0, 0);
        bus.send("Right", new Bus.OneSample(3998, Long.MAX_VALUE, 0, 4000, rightSynch, rightMaster), 0, 0);

        assertThat(verdicts).containsExactly(synchronised);
    }
}
