package io.hotbay.web.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.api.Quality;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.host.manage.Management;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.model.Values;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ViewsTest {
    private static final String STREAM = "MULD/LLN0$MS$Samples";
    private static final String ALARM = "MULD/TCTR1.Alm";
    private static final long PERIOD_NS = 250_000;

    private record Taken(
            long epochNs,
            long missedBefore,
            long validUntilNs,
            int wrap,
            double rate,
            boolean isSynchronised,
            boolean isSimulated,
            long confRev,
            long number)
            implements Heading.OfSample {}

    private final ManualTime time = new ManualTime();
    private RunningStation station = stationWith(0);

    private RunningStation stationWith(int moreNodes) {
        try {
            String more = IntStream.rangeClosed(2, moreNodes + 1)
                    .mapToObj("<LN lnClass='TCTR' inst='%d' lnType='TCTR'/>"::formatted)
                    .collect(Collectors.joining());
            String text =
                    Files.readString(Path.of("src/test/resources/unit.scd")).replace("<!-- more -->", more);
            SclFile file = SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "unit.scd");
            return new RunningStation(file.ieds(), file.ieds(), time.lane(), new StationOptions(false));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static List<String> references(List<ModelBrowser.Item> items) {
        return items.stream().map(ModelBrowser.Item::reference).toList();
    }

    @Test
    void theTreeHasEachDataObjectOnceInTheOrderOfTheFileAndEachAttributeUnderItsConstraint() {
        ModelBrowser model = new ModelBrowser(station);

        assertThat(references(model.children(""))).containsExactly("MU");
        assertThat(references(model.children("MU"))).containsExactly("MULD/");
        assertThat(references(model.children("MULD/"))).containsExactly("MULD/LLN0", "MULD/TCTR1");
        assertThat(references(model.children("MULD/LLN0"))).containsExactly("MULD/LLN0.Loc", "MULD/LLN0.Samples[MS]");
        assertThat(references(model.children("MULD/TCTR1"))).containsExactly(ALARM, "MULD/TCTR1.AmpSv");
        assertThat(references(model.children(ALARM)))
                .containsExactly(ALARM + ".stVal[ST]", ALARM + ".q[ST]", ALARM + ".t[ST]", ALARM + ".d[DC]");
    }

    @Test
    void aSearchFindsTheHighestPlaceThatHasEveryWordInItsReferenceOrDescriptions() {
        ModelBrowser model = new ModelBrowser(station);

        assertThat(references(model.search("FEEDER").items())).containsExactly("MULD/TCTR1");
        assertThat(references(model.search("saturated feeder").items())).containsExactly(ALARM);
        assertThat(references(model.search("tctr stval").items())).containsExactly(ALARM + ".stVal[ST]");
        assertThat(model.search("tctr nothing").items()).isEmpty();
    }

    @Test
    void aLargeModelIsSearchedToItsEndAndAnsweredInPart() {
        station = stationWith(5000);
        ModelBrowser model = new ModelBrowser(station);

        assertThat(station.ieds().get(0).model().leafCount()).isGreaterThan(50_000);
        assertThat(references(model.search("TCTR5001. offset").items()))
                .containsExactly("MULD/TCTR5001.AmpSv.sVC.offset[CF]");
        assertThat(model.search("stVal").items()).hasSize(ModelBrowser.MOST_MATCHES);
        assertThat(model.search("stVal").more()).isTrue();
    }

    @Test
    void aReadingCarriesQualityAndTimeAndADataObjectIsScaled() {
        assertThat(Reading.of(station.locate(ALARM)))
                .isEqualTo(new Reading("false", null, "invalid", "2030-01-01T00:00:00Z"));

        time.advance(Duration.ofSeconds(1));
        station.locate(ALARM).set("true");
        station.locate("MULD/TCTR1.AmpSv").set("10");

        assertThat(Reading.of(station.locate(ALARM + ".stVal[ST]")))
                .isEqualTo(new Reading("true", null, "good", "2030-01-01T00:00:01Z"));
        assertThat(Reading.of(station.locate("MULD/TCTR1.AmpSv"))).isEqualTo(new Reading("2.5 kA", 2.5, "good", null));
        assertThat(Reading.of(station.locate("MULD/TCTR1.AmpSv.instMag.i[MX]")))
                .isEqualTo(new Reading("10", 10.0, "good", null));
    }

    @Test
    void eventsHoldBothEdgesOfAPulseAndNoMeasurement() {
        Events events = new Events(station);
        assertThat(events.latest()).isEmpty();

        station.locate(ALARM).set("true");
        station.locate("MULD/TCTR1.AmpSv").set("10");
        time.advance(Duration.ofMillis(3));
        station.locate(ALARM).set("false");

        assertThat(events.latest())
                .containsExactly(
                        new Events.Event(ManualTime.START.plusMillis(3), ALARM + ".stVal", "false", "good", ""),
                        new Events.Event(ManualTime.START, ALARM + ".stVal", "true", "good", ""));
    }

    @Test
    void aFloodOfEventsIsOwnedUpToAndEndsWithThePresentValue() {
        Events events = new Events(station);

        IntStream.rangeClosed(0, 2000).forEach(i -> station.locate(ALARM).set(String.valueOf(i % 2 == 0)));

        Events.Event newest = events.latest().get(0);
        assertThat(newest.value()).isEqualTo("true");
        assertThat(newest.remark()).contains("too fast");
    }

    private void deliver(long sample, long missedBefore, int number, Quality quality) {
        Values values = new Values(2);
        values.setNumber(0, number);
        values.setNumber(1, quality.bits());
        Taken heading = new Taken(
                sample * PERIOD_NS, missedBefore, time.nowNs() + 10_000_000, 4000, 4000, true, false, 1, sample);
        station.inlets().get(0).subscriptions().forEach(each -> each.deliver(values, heading));
    }

    @Test
    void aWaveformIsScaledHasGapsForLostAndBadSamplesAndEndsWithItsStream() {
        Waveforms waveforms = new Waveforms(station);
        assertThat(waveforms.latest(STREAM, 100).milliseconds()).isEmpty();

        deliver(0, 0, 4, Quality.GOOD);
        deliver(1, 0, 8, Quality.INVALID);
        deliver(2, 0, -12, Quality.GOOD);
        deliver(4, 1, 16, Quality.GOOD);

        Waveforms.Waveform waveform = waveforms.latest(STREAM, 100);
        assertThat(waveform.milliseconds()).containsExactly(0f, 0.25f, 0.5f, 0.75f, 1f);
        assertThat(waveform.channels()).singleElement().satisfies(channel -> {
            assertThat(channel.name() + ' ' + channel.unit()).isEqualTo("TCTR1.AmpSv kA");
            assertThat(channel.values()).containsExactly(1f, null, -3f, null, 4f);
        });
        time.advance(Duration.ofMillis(10));
        assertThat(waveforms.latest(STREAM, 100).milliseconds()).isEmpty();
    }

    @Test
    void aWaveformIsTheNewestSamplesAfterTheRingHasGoneRound() {
        Waveforms waveforms = new Waveforms(station);
        waveforms.latest(STREAM, 1);

        IntStream.range(0, 16_386).forEach(sample -> deliver(sample, 0, 4 * sample, Quality.GOOD));

        assertThat(waveforms.latest(STREAM, 1).channels().get(0).values())
                .containsExactly(16_382f, 16_383f, 16_384f, 16_385f);
    }

    @Test
    void recordingEndsWhenNobodyLooks() {
        Waveforms waveforms = new Waveforms(station);
        Inlet inlet = station.inlets().get(0);
        waveforms.latest(STREAM, 100);

        time.advance(Duration.ofNanos(Waveforms.LINGER_NS - 1));
        waveforms.closeUnwatched();
        assertThat(inlet.subscriptions()).hasSize(1);
        assertThat(station.ieds().get(0).subscriptions()).isEmpty();

        time.advance(Duration.ofNanos(1));
        waveforms.closeUnwatched();
        assertThat(inlet.subscriptions()).isEmpty();
        assertThatThrownBy(() -> waveforms.latest("other", 100)).hasMessage("there is no sampled value stream other");
    }

    @Test
    void aProtocolIsAskedOnceASecondHoweverManyLook() {
        AtomicInteger asked = new AtomicInteger();
        Management management = (Management) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Management.class},
                (proxy, method, arguments) -> List.of(Map.of("stNum", "" + asked.incrementAndGet())));
        Tables tables = new Tables(management, time);

        tables.streams("goose");
        time.advance(Duration.ofNanos(Tables.FRESH_NS - 1));
        assertThat(tables.streams("goose")).containsExactly(Map.of("stNum", "1"));
        time.advance(Duration.ofNanos(1));
        assertThat(tables.streams("goose")).containsExactly(Map.of("stNum", "2"));
    }
}
