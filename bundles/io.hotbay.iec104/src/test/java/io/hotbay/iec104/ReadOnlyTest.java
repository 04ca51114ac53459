package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.host.scratch.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadOnlyTest {
    private static final String SELECT = "2e 01 06 00 01 00 01 60 00 82";

    private final Scratch stage = Master.serve(new Scratch(new Iec104Protocol()), "readOnly=10.0.9.0/24");
    private final Master master = Master.started(stage, "10.0.9.1");

    @ParameterizedTest
    @CsvSource({
        "select, 2e 01 06 00 01 00 01 60 00 82, 47",
        "execute, 2e 01 06 00 01 00 01 60 00 02, 47",
        "deselect, 2e 01 08 00 01 00 01 60 00 82, 49",
        "clock, 67 01 06 00 01 00 00 00 00 00 00 00 00 01 01 18, 47",
        "reset of the events, 69 01 06 00 01 00 00 00 00 02, 47",
        "freeze and reset of the counters, 65 01 06 00 01 00 00 00 00 85, 47",
        "parameter, 70 01 06 00 01 00 01 00 00 00 00 80 3f 01, 47",
        "deletion of a file, 7a 01 0d 00 01 00 01 00 00 02 00 00 04, 4d",
        "upload, 78 01 0d 00 01 00 01 00 00 02 00 10 00 00 00, 4d",
        "private type, 90 01 06 00 01 00 01 00 00 00, 47"
    })
    void everyChangeIsMirroredAsNegative(String what, String asdu, String cause) {
        assertThat(master.ask(asdu)).as(what).containsExactly(asdu.substring(0, 6) + cause + asdu.substring(8));
        assertThat(stage.counter("refused.readOnly")).isOne();
        assertThat(master.connection.isClosed()).isFalse();
    }

    @Test
    void itInterrogatesReadsAndTakesEventsWhileAnotherOperates() {
        assertThat(master.ask("64 01 06 00 01 00 00 00 00 14"))
                .last()
                .asString()
                .startsWith("64 01 0a");
        assertThat(master.ask("65 01 06 00 01 00 00 00 00 05"))
                .first()
                .asString()
                .startsWith("65 01 07");
        assertThat(master.ask("66 01 05 00 01 00 01 00 00")).hasSize(1);
        stage.set("ALD/GGIO1.Ind1.stVal", "true");
        assertThat(master.drain()).singleElement().asString().startsWith("1e 01 03");

        assertThat(Master.started(stage, "10.0.1.1").ask(SELECT))
                .first()
                .asString()
                .startsWith("2e 01 07");
        assertThat(stage.counter("refused.readOnly")).isZero();
    }

    @Test
    void theTlsPortServesAloneAndByCertificate() {
        Master.serve(stage, "port=0", "tlsPort=19998", "allow=cn:scada");

        assertThat(master.connection.isClosed()).isTrue();
        assertThatThrownBy(() -> stage.connect(Master.PORT)).hasMessageContaining("nothing listens");
        assertThat(stage.connect(19_998, "10.0.1.1", "laptop").isClosed()).isTrue();
        assertThat(stage.connect(19_998, "10.0.1.1", "scada").isClosed()).isFalse();
    }
}
