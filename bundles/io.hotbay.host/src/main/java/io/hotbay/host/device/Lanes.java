package io.hotbay.host.device;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.SystemClock;
import io.hotbay.core.lane.Watchdog;
import io.hotbay.host.config.HostSettings;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** The device's threads: one lane for each name, and the watchdog over them. Any thread may call it. */
final class Lanes {
    private final SystemClock clock = new SystemClock();
    private final Map<String, Lane> byName = new ConcurrentHashMap<>();
    private final Watchdog watchdog;
    private final long processHangMs;
    private volatile Runnable withdrawPulse = () -> {};

    Lanes(Settings station) {
        watchdog = new Watchdog(station.get(HostSettings.HANG_MS));
        processHangMs = station.get(HostSettings.PROCESS_HANG_MS);
        repeat(named("watchdog"), Watchdog.TICK_MS, watchdog::tick);
        repeat(named("watchdog"), Watchdog.TICK_MS, clock::followHost);
    }

    Lane named(String name) {
        return byName.computeIfAbsent(name, absent -> {
            Lane lane = new Lane(name, clock);
            lane.start();
            watchdog.watch(lane, name.equals("process") ? processHangMs : Long.MAX_VALUE);
            return lane;
        });
    }

    /** Runs {@code work} on a lane again and again, with a pause between. */
    void repeat(Lane lane, long pauseMs, Runnable work) {
        lane.job(() -> {
                    try {
                        work.run();
                    } finally {
                        repeat(lane, pauseMs, work);
                    }
                })
                .wakeAt(clock.nowNs() + TimeUnit.MILLISECONDS.toNanos(pauseMs));
    }

    /** Lets the launcher ask which lanes have stalled, for systemd's watchdog. */
    void offerPulse(BundleContext context) {
        Pulse pulse = new Pulse();
        Supplier<List<String>> stalled = () -> pulse.stalled(byName);
        withdrawPulse = context.registerService(
                        Supplier.class.getName(), stalled, FrameworkUtil.asDictionary(Map.of("hotbay.role", "pulse")))
                ::unregister;
    }

    void close() {
        withdrawPulse.run();
        try {
            for (Lane lane : byName.values()) {
                lane.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
