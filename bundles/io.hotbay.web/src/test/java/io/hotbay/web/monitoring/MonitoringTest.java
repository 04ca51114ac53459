package io.hotbay.web.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.manage.Status;
import io.hotbay.host.manage.Timekeeping;
import io.hotbay.web.view.Tables;
import java.util.List;
import java.util.Map;
import org.apache.felix.hc.api.Result;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    private static Status status(String protocol, String port, String application) {
        Status.Place place = new Status.Place("a\"b\\c\nd", 2, Map.of("sent", 7L));
        return new Status(
                "felix",
                List.of(),
                List.of(new Status.Port("serial", "/dev/ttyS0", port, Map.of())),
                List.of(new Status.Protocol(
                        "iec101", "io.hotbay.iec101", "1.0.0", protocol, "", Map.of(), List.of(place))),
                List.of(new Status.Application("relay", "2.0.0", application, 0, List.of())),
                List.of());
    }

    private static Tables.Lan lan(String state) {
        return new Tables.Lan("A", "eth0", state, "", "", "", "", "");
    }

    @Test
    void whatCannotBeStoredIsCritical() {
        assertThat(Checks.storage(List.of()).getStatus()).isEqualTo(Result.Status.OK);
        assertThat(Checks.storage(List.of("the disk is full")).getStatus()).isEqualTo(Result.Status.CRITICAL);
    }

    @Test
    void whatDoesNotServeIsCritical() {
        Status sound = status("serving", "open (iec101 line)", "running");
        Status broken = status("held: its bundle has stopped", "unplugged (iec101 line)", "degraded");

        assertThat(List.of(Checks.protocols(sound), Checks.ports(sound), Checks.applications(sound)))
                .allMatch(Result::isOk);
        assertThat(List.of(Checks.protocols(broken), Checks.ports(broken), Checks.applications(broken)))
                .allMatch(result -> result.getStatus() == Result.Status.CRITICAL);
    }

    @Test
    void oneSilentLanIsAWarningAndTwoAreCritical() {
        assertThat(Checks.redundancy(List.of()).getStatus()).isEqualTo(Result.Status.OK);
        assertThat(Checks.redundancy(List.of(lan("live"), lan("live"))).getStatus())
                .isEqualTo(Result.Status.OK);
        assertThat(Checks.redundancy(List.of(lan("live"), lan("silent"))).getStatus())
                .isEqualTo(Result.Status.WARN);
        assertThat(Checks.redundancy(List.of(lan("silent"), lan("silent"))).getStatus())
                .isEqualTo(Result.Status.CRITICAL);
    }

    @Test
    void aClockThatIsNotSynchronisedOrHasFailedIsAWarning() {
        assertThat(Checks.clock(clock("synchronised", false)).getStatus()).isEqualTo(Result.Status.OK);
        assertThat(Checks.clock(clock("hold-over", false)).getStatus()).isEqualTo(Result.Status.WARN);
        assertThat(Checks.clock(clock("synchronised", true)).getStatus()).isEqualTo(Result.Status.WARN);
    }

    private static Timekeeping.Report clock(String state, boolean failure) {
        return new Timekeeping.Report("", state, "ptp", true, failure, null, 31, 0, List.of());
    }

    @Test
    void aNameStaysInsideItsLabel() {
        Health.Report health = new Health.Report(
                Result.Status.WARN, List.of(new Health.Check("Streams", Result.Status.WARN, List.of())));

        assertThat(Metrics.of(status("held", "open", "running"), health).lines())
                .contains(
                        "# TYPE hotbay_protocol_events_total counter",
                        "hotbay_protocol_events_total{protocol=\"iec101\",place=\"a\\\"b\\\\c\\nd\",counter=\"sent\"} 7",
                        "hotbay_protocol_up{protocol=\"iec101\"} 0",
                        "hotbay_application_up{bundle=\"relay\"} 1",
                        "hotbay_health_status{check=\"Streams\"} 1",
                        "hotbay_warnings 0");
    }
}
