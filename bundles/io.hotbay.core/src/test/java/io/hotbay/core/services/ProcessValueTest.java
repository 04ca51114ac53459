package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.lane.ManualTime;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ProcessValueTest extends Relay {
    private static final String IND = "GGIO1.Ind1";
    private static final String MV = "GGIO1.AnIn1";

    private static String shown(boolean value, String quality, int second) {
        return "{stVal=%s, q=%s, t=%s}".formatted(value, quality, ManualTime.START.plusSeconds(second));
    }

    private void tick() {
        time.advance(Duration.ofSeconds(1));
    }

    private List<String> measure(String path, String leaf, double... values) {
        Supplier<List<String>> seen = watch("GGIO1." + leaf);
        Measurement measurement = node("GGIO1").measurement(path);
        Arrays.stream(values).forEach(measurement::set);
        return seen.get();
    }

    @Test
    void aSubstituteHidesTheProcessUntilItEnds() {
        SinglePoint point = node("GGIO1").singlePoint("Ind1");
        point.set(false);
        Supplier<List<String>> seen = watch(IND);
        accept(IND + ".subVal", "true");
        accept(IND + ".subID", "desk");
        tick();
        accept(IND + ".subEna", "true");
        tick();
        node("GGIO1").attribute("Ind1.stVal").set(false);
        point.set(false, Quality.QUESTIONABLE);
        assertThat(point.get()).isTrue();
        accept(IND + ".subQ", "invalid");
        tick();
        accept(IND + ".subEna", "false");
        assertThat(seen.get())
                .containsExactly(
                        shown(true, "good,substituted", 1),
                        shown(true, "invalid,substituted", 2),
                        shown(false, "questionable", 3));
        assertThat(get(IND + ".subID")).isEmpty();
    }

    @Test
    void aValueStagedBeforeASubstitutionDoesNotOverwriteIt() {
        LogicalNode node = node("GGIO1");
        SinglePoint point = node.singlePoint("Ind1");
        node.update(() -> {
            point.set(true);
            CompletableFuture.runAsync(() -> accept(IND + ".subEna", "true")).join();
        });
        assertThat(get(IND)).isEqualTo(shown(false, "good,substituted", 0));
    }

    @Test
    void aValueThatNothingHasSetIsInvalidAgainAfterASubstitution() {
        accept(MV + "[SV]", "true", "12.5", "good", "desk");
        assertThat(get(MV)).startsWith("{instMag={f=12.5}, mag={f=12.5}, range=normal, q=good,substituted");
        accept(MV + ".subEna", "false");
        assertThat(get(MV)).startsWith("{instMag={f=0.0}, mag={f=0.0}, range=normal, q=invalid,");
    }

    @Test
    void aBlockedValueIsFrozenAndMarkedAsOld() {
        set(IND, "true");
        Supplier<List<String>> seen = watch(IND);
        accept(IND + ".blkEna", "true");
        tick();
        set(IND, "false");
        accept(IND + ".subVal", "false");
        tick();
        accept(IND + ".blkEna", "false");
        assertThat(seen.get())
                .containsExactly(shown(true, "questionable,oldData,operatorBlocked", 0), shown(false, "good", 2));
    }

    @Test
    void anApplicationThatGoesDuringASubstitutionLeavesAnOldValue() {
        BoundNode node = node("GGIO1");
        node.singlePoint("Ind1").set(true);
        accept(IND + ".subEna", "true");
        node.release();
        assertThat(get(IND + ".q")).isEqualTo("good,substituted");
        accept(IND + ".subEna", "false");
        assertThat(get(IND)).isEqualTo(shown(true, "questionable,oldData", 0));
    }

    @Test
    void testMarksEveryValueOfTheDeviceAndOffMakesThemInvalid() {
        start(text -> text, true);
        set(IND, "true");
        operate("LLN0.Mod", 3);
        assertThat(List.of(get(IND + ".q"), get("GGIO1.Ind2.q"), get("CSWI1.Pos.q")))
                .containsOnly("good,test");
        set("GGIO1.Ind2", "true");
        assertThat(get("GGIO1.Ind2.q")).isEqualTo("good,test");
        operate("GGIO1.Mod", 5);
        assertThat(List.of(get(IND + ".q"), get(MV + ".q"))).containsOnly("invalid");
        assertThat(List.of(get("GGIO1.Mod.q"), get("GGIO1.Beh.q"))).containsOnly("good");
        operate("GGIO1.Mod", 1);
        operate("LLN0.Mod", 1);
        assertThat(List.of(get(IND + ".q"), get(MV + ".q"), get("CSWI1.Pos.q"))).containsOnly("good");
    }

    @Test
    void theDeadbandIsAShareOfTheRangeAndLeavesTheInstantaneousValueAlone() {
        accept(MV + ".rangeC.max.f", "200");
        accept(MV + ".db", "1000");
        assertThat(measure("AnIn1", "AnIn1.mag.f", 1, 2, 2.9, 3, 1.5, 0.5)).containsExactly("1.0", "3.0", "0.5");
        tick();
        set(MV, "2");
        assertThat(get(MV)).isEqualTo("{instMag={f=2.0}, mag={f=0.5}, range=normal, q=good, t=2030-01-01T00:00:00Z}");
        node("GGIO1").measurement("AnIn1").set(1, Quality.QUESTIONABLE);
        assertThat(get(MV + ".mag.f")).isEqualTo("1.0");
    }

    @Test
    void withoutARangeTheDeadbandIsAShareOfTheLastValue() {
        accept(MV + ".db", "10000");
        assertThat(measure("AnIn1", "AnIn1.mag.f", 100, 109, 111, 101, 99)).containsExactly("100.0", "111.0", "99.0");
    }

    @Test
    void aPhasorHasItsOwnBasisAndAnAngleWrapsRound() {
        assertThat(measure("Phasor", "Phasor.cVal.mag.f", 100, 104, 105)).containsExactly("100.0", "105.0");
        assertThat(measure("Phasor.cVal.ang.f", "Phasor.cVal.ang.f", 179, -179, -177))
                .containsExactly("179.0", "-177.0");
    }

    @Test
    void aGoodAngleDoesNotVouchForItsMagnitudeNorTheOtherWayRound() {
        LogicalNode node = node("GGIO1");
        Measurement magnitude = node.measurement("Phasor");
        Measurement angle = node.measurement("Phasor.cVal.ang.f");
        magnitude.set(100);
        Supplier<List<String>> seen = watch("GGIO1.Phasor.q");
        magnitude.set(Double.NaN);
        angle.set(30);
        assertThat(seen.get()).containsExactly("invalid");
        angle.set(30, Quality.QUESTIONABLE);
        assertThat(seen.get()).isEmpty();
        magnitude.set(100);
        assertThat(seen.get()).containsExactly("questionable");
        angle.set(30);
        assertThat(seen.get()).containsExactly("good");
        magnitude.set(Double.MAX_VALUE);
        angle.set(60);
        assertThat(seen.get()).containsExactly("invalid,overflow");
    }

    @Test
    void limitsGiveTheRangeAndValuesNearZeroAreZero() {
        accept(MV + ".rangeC", "90", "80", "-80", "-90", "-100", "100");
        accept(MV + ".zeroDb", "500");
        assertThat(measure("AnIn1", "AnIn1.range", 80, 81, 91, 0, -81, -91))
                .containsExactly("high", "high-high", "normal", "low", "low-low");
        assertThat(measure("AnIn1", "AnIn1.mag.f", 0.9, -0.9, 1)).containsExactly("0.0", "1.0");
        assertThat(measure("AnIn1", "AnIn1.q", 100, 101, 5)).containsExactly("questionable,outOfRange", "good");
    }

    @Test
    void settingAValueAllocatesNothing() {
        accept(MV + ".db", "1000");
        accept("GGIO1.Ind2.blkEna", "true");
        LogicalNode node = node("GGIO1");
        Measurement measurement = node.measurement("AnIn1");
        SinglePoint free = node.singlePoint("Ind1");
        SinglePoint blocked = node.singlePoint("Ind2");
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        int rounds = 10_000;
        for (int i = -10; i < rounds; i++) {
            before = i == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
            measurement.set(i);
            free.set(i % 2 == 0);
            blocked.set(i % 2 == 0);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(rounds);
    }
}
