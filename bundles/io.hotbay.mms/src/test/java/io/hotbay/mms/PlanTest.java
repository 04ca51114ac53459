package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
    private Scratch scratch;

    private List<Place> plan(SclFile file, Map<String, String> settings) {
        List<Place> places = new ArrayList<>();
        scratch = new Scratch(Forgetful.protocol(places::add), file, true);
        scratch.start(settings);
        return places;
    }

    private static Place place(String ied, String address, int port) {
        return new Place(ied, new Endpoint.Listener(address, port, "--mms-port"));
    }

    @Test
    void iedsTakeConsecutivePortsOnLoopbackInTheOrderOfTheFile() {
        assertThat(plan(Fixtures.BAY, Map.of()))
                .containsExactly(place("Q1", "127.0.0.1", 102), place("Q2", "127.0.0.1", 103));
    }

    @Test
    void bindSclGivesEachIedItsOwnAddressAndTheSamePort() {
        assertThat(plan(Fixtures.BAY, Map.of("bind", "scl", "port", "10102")))
                .containsExactly(place("Q1", "127.0.0.11", 10102), place("Q2", "127.0.0.12", 10102));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0.0.0.0", "127.0.0.11", "127.0.0.300", "localhost"})
    void anIedWithoutAnAddressOfItsOwnIsLeftOutWithAWarning(String address) {
        assertThat(plan(Fixtures.bay(text -> text.replace("127.0.0.12", address)), Map.of("bind", "scl")))
                .hasSize(1);
        assertThat(scratch.warnings()).singleElement().asString().startsWith("Q2 has no MMS server");
    }

    @Test
    void settingsThatCannotBeServedNameTheRemedy() {
        assertThatThrownBy(() -> plan(Fixtures.BAY, Map.of("port", "65535")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("--mms-port 65534 or lower");
        assertThatThrownBy(() ->
                        plan(Fixtures.bay(text -> text.replace("\"IP\"", "\"IP-SUBNET\"")), Map.of("bind", "scl")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("name an address with --bind");
    }

    @Test
    void associationsAreDescribed() {
        scratch = new Scratch(new MmsProtocol(), Fixtures.BAY, true);
        scratch.start(Map.of());
        new ScriptedClient(scratch.connect(103)).associate(4000);

        assertThat(scratch.describe("associations"))
                .singleElement()
                .satisfies(row ->
                        assertThat(row).containsAllEntriesOf(Map.of("ied", "Q2", "state", "open", "pduSize", "4000")));
    }

    @Test
    void theRehearsalPlaysCommandsAndRequestsThrough() {
        MmsProtocol protocol = new MmsProtocol();
        Scratch stage = new Scratch(protocol);
        protocol.rehearse(stage);

        assertThat(stage.counter("requests")).isBetween(100L, 500L);
        assertThat(stage.counter("commands")).isPositive();
        assertThat(stage.counter("closed.released")).isEqualTo(stage.counter("associations"));
    }
}
