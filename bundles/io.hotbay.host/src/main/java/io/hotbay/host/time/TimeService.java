package io.hotbay.host.time;

import io.hotbay.core.lane.DeviceClock;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Timekeeping;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the clock's sources asked and its nodes filled in, while there is a device. Asking may wait for a server or a
 * name, so it has a thread of its own, and the nodes another. Any thread may call it.
 */
@Component(immediate = true)
public final class TimeService implements Configurable, Timekeeping {
    private static final Logger LOG = LoggerFactory.getLogger(TimeService.class);
    private static final long ASKING_TICK_MS = 100;
    private static final long SHOWING_TICK_MS = 500;

    private record Plan(Sources sources, Optional<ZoneId> zone) {}

    private final Path home;
    private @Nullable Settings settings;
    private @Nullable DeviceClock clock;
    private @Nullable ScheduledExecutorService threads;
    private volatile @Nullable Plan plan;
    private volatile String lastLogged = "";

    @Activate
    public TimeService(BundleContext context) {
        home = Path.of(context.getProperty("hotbay.home"));
    }

    // Optional, because its settings must be known before the device starts.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    @SuppressWarnings("FutureReturnValueIgnored") // The tasks log their own failures, and end with the threads.
    synchronized void bindDevice(Management device) {
        clock = (DeviceClock) device.station().clock();
        replan();
        TimeNodes nodes = new TimeNodes(device.station());
        threads = Executors.newScheduledThreadPool(2, work -> {
            Thread thread = new Thread(work, "hotbay-time");
            thread.setDaemon(true);
            return thread;
        });
        show(nodes);
        threads.scheduleWithFixedDelay(() -> logged(this::ask), 0, ASKING_TICK_MS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(
                () -> logged(() -> show(nodes)), SHOWING_TICK_MS, SHOWING_TICK_MS, TimeUnit.MILLISECONDS);
    }

    synchronized void unbindDevice(Management device) {
        if (threads != null) {
            threads.shutdownNow();
        }
        threads = null;
        clock = null;
        plan = null;
    }

    @Override
    public String pid() {
        return TimeSettings.PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return TimeSettings.ALL;
    }

    @Override
    public synchronized void configure(Settings next) {
        settings = next;
        replan();
    }

    private void replan() {
        if (settings != null && clock != null) {
            clock.setRules(TimeSettings.rules(settings));
            Sources sources = Sources.of(clock, TimeSettings.probes(settings, clock, home));
            plan = new Plan(sources, settings.get(TimeSettings.ZONE));
        }
    }

    private void ask() {
        Plan present = plan;
        if (present != null) {
            present.sources.poll();
        }
    }

    private void show(TimeNodes nodes) {
        Plan present = plan;
        if (present != null) {
            nodes.show(present.sources, present.zone);
            DeviceClock.Standing standing = present.sources.clock().standing();
            String line = Reports.wordFor(standing.state()) + ", source " + Reports.sourceOf(standing);
            if (!line.equals(lastLogged)) {
                LOG.info("The clock: {}", line);
            }
            lastLogged = line;
        }
    }

    /** An executor would end a repeated task at its first failure, and say nothing. */
    private static void logged(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            LOG.error("The time service failed", e);
        }
    }

    @Override
    public Report report() {
        Plan present = plan;
        if (present == null) {
            throw new ConfigurationException("the device is not running");
        }
        return Reports.of(present.sources);
    }
}
