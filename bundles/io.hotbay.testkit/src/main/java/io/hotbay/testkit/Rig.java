package io.hotbay.testkit;

import io.hotbay.core.Located;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.client.Session;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.scl.Problem;
import io.hotbay.scl.SclFile;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The station behind a bench, and what turns an application's fault into a failed test. */
final class Rig {
    static {
        // Without a logger on the class path, slf4j would warn of that in every vendor's build.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }

    final ManualTime time = new ManualTime();
    final RunningStation station;
    final ProcessBus bus;
    private final long startNs = time.nowNs();
    private final Map<Application, Long> faultsSeen = new LinkedHashMap<>();
    private final Map<RunningIed, Session> clients = new HashMap<>();
    private final List<Application> applications = new ArrayList<>();

    Rig(Supplier<SclFile> source) {
        SclFile file = explaining(source);
        if (file.ieds().isEmpty()) {
            throw new IllegalArgumentException("the SCL file has no IED that can run: "
                    + file.problems().stream().map(Problem::message).toList());
        }
        station = new RunningStation(file.ieds(), file.ieds(), time.lane(), new StationOptions(false));
        bus = new ProcessBus(station);
        settle();
    }

    /** The runtime's own exception is no part of the kit's API. */
    private static <T> T explaining(Supplier<T> work) {
        try {
            return work.get();
        } catch (ConfigurationException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    Application newApplication(String name, boolean active) {
        Application application = new Application(name, time.lane(), active);
        applications.add(application);
        return application;
    }

    Located locate(String reference) {
        return explaining(() -> station.locate(reference));
    }

    Probe probe(String reference) {
        settle();
        return Probe.of(locate(reference), reference);
    }

    RunningIed ied(String name) {
        return station.running().stream()
                .filter(ied -> ied.model().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no IED " + name
                        + Names.suggestion(
                                name,
                                station.ieds().stream().map(ied -> ied.model().name()))));
    }

    /** Returns the one client that writes to an IED. */
    Session writer(RunningIed ied) {
        return clients.computeIfAbsent(ied, absent -> ied.connect("bench", () -> {}));
    }

    void settle() {
        advanceUntil(Duration.ZERO, () -> false);
    }

    void advanceUntil(Duration limit, BooleanSupplier reached) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("time does not run backwards: " + limit);
        }
        bus.greetNewcomers();
        time.advanceUntil(limit, () -> faulty() != null || reached.getAsBoolean());
        Application faulty = faulty();
        if (faulty != null) {
            faultsSeen.put(faulty, faulty.faultCount());
            throw failure(faulty.name() + " threw " + faulty.lastFault());
        }
    }

    private @Nullable Application faulty() {
        for (Application application : applications) {
            if (application.faultCount() > faultsSeen.getOrDefault(application, 0L)) {
                return application;
            }
        }
        return null;
    }

    AssertionError failure(String what) {
        return new AssertionError("After " + text(Duration.ofNanos(time.nowNs() - startNs)) + ": " + what);
    }

    static String text(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 6).stripTrailingZeros().toPlainString() + " ms";
    }
}
