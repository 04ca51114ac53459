package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.core.service.ServiceSettings;
import io.hotbay.scl.SclFile;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** An association with the IED of reports.scd. */
abstract class ReportBench extends Bench {
    static final String BUFFERED = "RLD/LLN0$BR$B01";
    static final String UNBUFFERED = "RLD/LLN0$RP$U01";
    static final String COUNT = "RLD/GGIO1.IntIn1.stVal";
    static final String ON = "830101";
    static final String OFF = "830100";
    static final String UNAVAILABLE = "a503800102";
    static final String DENIED = "a503800103";
    static final String INVALID = "a50380010b";
    static final String ALL_TRIGGERS = "8402027c";
    static final String ALL_OPTIONS = "8403067fc0";

    private static final SclFile STATION = Fixtures.load("reports.scd", text -> text);

    @BeforeEach
    @Override
    void associate() {
        start(STATION, true, Map.of());
    }

    String write(String name, String data) {
        return call(Requests.write(Requests.variables(name), Requests.hex(data)));
    }

    /** Writes an attribute of a block, which must succeed, and returns the reports that follow the response. */
    List<Seen> set(String block, String attribute, String data) {
        List<byte[]> pdus = client.ask(Requests.write(Requests.variables(block + '$' + attribute), Requests.hex(data)));
        assertThat(hex(pdus.get(0))).as(attribute).startsWith("a1").endsWith(WRITTEN);
        return pdus.stream().skip(1).map(Seen::of).toList();
    }

    List<Seen> enable(String block) {
        return set(block, "RptEna", ON);
    }

    List<Seen> reports() {
        return client.take().stream().map(Seen::of).toList();
    }

    /** Sets the counter to each of these values. */
    void count(int first, int last) {
        IntStream.rangeClosed(first, last).forEach(value -> scratch.set(COUNT, Integer.toString(value)));
    }

    void reconnect() {
        peer.close();
        connect(Q1, 65_000);
    }

    void configureServices(String key, int value) {
        scratch.station().configure(new Settings(ServiceSettings.PID, Map.of(key, Integer.toString(value))));
    }

    long coreCounter(String name) {
        return scratch.station().running().get(0).context().counts().getOrDefault(name, 0L);
    }

    static String unsigned(long value) {
        return hex(Requests.integer(0x86, value));
    }
}
