package io.hotbay.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamWritesTest {
    private final Bus bus = new Bus();
    private final Client client = bus.station.running().get(0).connect("test", () -> {});

    private AccessError write(Variable variable, Values values) {
        client.write(1, variable, values);
        bus.pass(0);
        AccessError refusal = ((Notice.Written) client.peek()).refusal();
        client.remove();
        return refusal;
    }

    private AccessError write(String path, String text) {
        Variable leaf = bus.station.locate("PUBLD/LLN0." + path).variables().get(0);
        Values values = new Values(1);
        ValueText.parse(leaf.leaf(), text, values, 0);
        return write(leaf, values);
    }

    @ParameterizedTest
    @CsvSource({
        "Trip.GoEna,Trip.GoID,Other",
        "Trip.GoEna,Trip.DstAddress.APPID,9",
        "Trip.GoEna,Trip.MaxTime,2000",
        "Left.SvEna,Left.MsvID,Other",
        "Left.SvEna,Left.SmpRate,256"
    })
    void aBlockIsSetUpOnlyWhileItIsDisabled(String enabler, String attribute, String value) {
        assertThat(write(attribute, value)).isEqualTo(AccessError.TEMPORARILY_UNAVAILABLE);
        assertThat(write(enabler, "false")).isNull();
        assertThat(write(attribute, value)).isNull();
        assertThat(write(enabler, "true")).isNull();
        assertThat(bus.get("PUBLD/LLN0." + attribute)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({
        "Trip.ConfRev,9,ACCESS_DENIED",
        "Trip.DatSet,PUBLD/LLN0$Spares,ACCESS_DENIED",
        "Trip.NdsCom,true,ACCESS_DENIED",
        "Nowhere.GoEna,true,ACCESS_DENIED",
        "Left.noASDU,2,ACCESS_DENIED",
        "Trip.DstAddress.VID,4096,VALUE_INVALID",
        "Trip.DstAddress.PRIORITY,8,VALUE_INVALID",
        "Trip.MinTime,0,VALUE_INVALID",
        "Left.SmpRate,0,VALUE_INVALID",
        "Left.SmpMod,3,VALUE_INVALID"
    })
    void whatIsFixedOrUnsoundIsRefusedAndChangesNothing(String attribute, String value, AccessError refusal) {
        write("Trip.GoEna", "false");
        write("Left.SvEna", "false");
        String before = bus.get("PUBLD/LLN0." + attribute);

        assertThat(write(attribute, value)).isEqualTo(refusal);
        assertThat(bus.get("PUBLD/LLN0." + attribute)).isEqualTo(before);
    }

    @Test
    void anotherSampleRateRaisesConfRev() {
        write("Left.SvEna", "false");
        write("Left.SmpRate", "80");
        assertThat(bus.get("PUBLD/LLN0.Left.ConfRev")).isEqualTo("1");
        write("Left.SmpRate", "96");
        assertThat(bus.get("PUBLD/LLN0.Left.ConfRev")).isEqualTo("2");
    }

    @Test
    void aWholeBlockCanBeWrittenBackWithOneAttributeChanged() {
        Variable block = bus.station.locate("PUBLD/LLN0.Trip").variables().get(0);
        Values values = bus.station.running().get(0).read(block);
        values.setNumber(0, 0);

        assertThat(write(block, values)).isNull();
        assertThat(bus.get("PUBLD/LLN0.Trip.GoEna")).isEqualTo("false");
    }
}
