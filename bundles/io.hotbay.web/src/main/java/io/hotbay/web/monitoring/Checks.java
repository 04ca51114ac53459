package io.hotbay.web.monitoring;

import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import io.hotbay.host.manage.Timekeeping;
import io.hotbay.spi.device.Ied;
import io.hotbay.web.view.Tables;
import io.hotbay.web.view.Views;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.felix.hc.api.HealthCheck;
import org.apache.felix.hc.api.Result;
import org.apache.felix.hc.api.ResultLog;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The device's own health checks. What keeps it from its work is critical; what it works on without is a warning. */
@Component(service = {})
public final class Checks {
    private final List<ServiceRegistration<HealthCheck>> registrations;

    @Activate
    public Checks(
            BundleContext context,
            @Reference Management management,
            @Reference Views views,
            @Reference Timekeeping time) {
        Map<String, Supplier<Result>> checks = Map.of(
                "Protocols",
                () -> protocols(management.status()),
                "Clock",
                () -> clock(time.report()),
                "Ports",
                () -> ports(management.status()),
                "Applications",
                () -> applications(management.status()),
                "Streams",
                () -> streams(management.station().ieds()),
                "Storage",
                () -> storage(management.station().storageAlarms()),
                "Redundancy",
                () -> redundancy(views.tables().lans()));
        registrations = checks.entrySet().stream()
                .map(check -> context.registerService(
                        HealthCheck.class,
                        (HealthCheck) check.getValue()::get,
                        FrameworkUtil.asDictionary(
                                Map.of(HealthCheck.NAME, check.getKey(), HealthCheck.TAGS, Health.TAG))))
                .toList();
    }

    @Deactivate
    void close() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    static Result protocols(Status status) {
        return resultOf(
                status.protocols().stream()
                        .filter(protocol -> !isServing(protocol))
                        .map(protocol -> critical(protocol.name() + ": " + protocol.state())),
                status.protocols().size() + " serving");
    }

    static boolean isServing(Status.Protocol protocol) {
        return protocol.state().equals("serving");
    }

    static Result ports(Status status) {
        return resultOf(
                status.ports().stream()
                        .filter(port -> !isOpen(port))
                        .map(port -> critical(port.name() + ": " + port.state())),
                status.ports().size() + " open");
    }

    static boolean isOpen(Status.Port port) {
        return port.state().matches("(?s)(open|listening|in process only|joined to)\\b.*");
    }

    static Result applications(Status status) {
        return resultOf(
                status.applications().stream()
                        .filter(application -> !isRunning(application))
                        .map(application -> critical(application.bundle() + " is " + application.state())),
                status.applications().size() + " running");
    }

    static boolean isRunning(Status.Application application) {
        return application.state().equals("running");
    }

    static Result streams(List<Ied> ieds) {
        return resultOf(
                ieds.stream()
                        .flatMap(ied -> ied.subscriptions().stream())
                        .flatMap(subscription -> Stream.ofNullable(subscription.fault())
                                .map(fault -> warning(subscription.ied() + " misses "
                                        + subscription.block().reference() + ": " + fault))),
                ieds.stream().mapToInt(ied -> ied.subscriptions().size()).sum() + " subscribed and live");
    }

    static Result redundancy(List<Tables.Lan> lans) {
        boolean cutOff = lans.stream().noneMatch(lan -> lan.state().equals("live"));
        return resultOf(
                lans.stream()
                        .filter(lan -> !lan.state().equals("live"))
                        .map(lan -> "port " + lan.port() + ", " + lan.name() + ", is silent")
                        .map(text -> cutOff ? critical(text) : warning(text)),
                lans.isEmpty() ? "not configured" : lans.size() + " ports live");
    }

    static Result storage(List<String> alarms) {
        return resultOf(alarms.stream().map(Checks::critical), "nothing has failed to be stored");
    }

    static Result clock(Timekeeping.Report clock) {
        boolean sound = clock.state().equals("synchronised") && !clock.failure();
        return new Result(
                sound ? Result.Status.OK : Result.Status.WARN,
                (clock.failure() ? "failed" : clock.state()) + "; source: " + clock.source());
    }

    private static ResultLog.Entry critical(String message) {
        return new ResultLog.Entry(Result.Status.CRITICAL, message);
    }

    private static ResultLog.Entry warning(String message) {
        return new ResultLog.Entry(Result.Status.WARN, message);
    }

    private static Result resultOf(Stream<ResultLog.Entry> problems, String ifNone) {
        ResultLog log = new ResultLog();
        problems.forEach(log::add);
        return log.iterator().hasNext() ? new Result(log) : new Result(Result.Status.OK, ifNone);
    }
}
