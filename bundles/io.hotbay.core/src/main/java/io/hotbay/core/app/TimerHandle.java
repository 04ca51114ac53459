package io.hotbay.core.app;

import io.hotbay.api.BindingException;
import io.hotbay.api.Registration;
import io.hotbay.api.Timer;
import io.hotbay.core.lane.Job;
import io.hotbay.spi.device.Clock;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An application's timer. It keeps its deadline while its version is out of service. Any thread may call it. */
final class TimerHandle implements Timer {
    private static final long STOPPED = Long.MAX_VALUE;
    private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE / 4);

    private final Lease lease;
    private final Routine routine;
    private final Clock clock;
    private final Job job;
    private final Registration registration;
    private volatile @Nullable Runnable task;
    private long dueNs = STOPPED;
    private long periodNs;
    /** For the process lane only. */
    private boolean firing;

    TimerHandle(Lease lease, String node, String name, Runnable task) {
        this.lease = lease;
        routine = new Routine(lease);
        this.task = Objects.requireNonNull(task);
        Application application = lease.application();
        String key = node + ' ' + name;
        clock = application.process().clock();
        job = application.process().job(this::fire);
        if (application.timers().putIfAbsent(key, this) != null) {
            throw new BindingException(node + " has a timer '" + name + "' already; give this one another name");
        }
        application.resuming().add(job);
        registration = lease.register(() -> end(key));
    }

    private void end(String key) {
        task = null;
        stop();
        lease.application().resuming().remove(job);
        lease.application().timers().remove(key, this);
    }

    @Override
    public void start(Duration delay) {
        startNs(nanosOf(delay));
    }

    @Override
    public void startNs(long delayNs) {
        arm(Math.max(0, Math.min(delayNs, LONGEST.toNanos())), 0);
    }

    @Override
    public void repeat(Duration period) {
        if (period.isNegative() || period.isZero()) {
            throw new IllegalArgumentException("a timer's period must be above zero, not " + period);
        }
        arm(nanosOf(period), nanosOf(period));
    }

    private static long nanosOf(Duration time) {
        return time.isNegative() ? 0 : (time.compareTo(LONGEST) > 0 ? LONGEST : time).toNanos();
    }

    private synchronized void arm(long delayNs, long everyNs) {
        periodNs = everyNs;
        moveTo(clock.nowNs() + delayNs);
    }

    @Override
    public synchronized void stop() {
        periodNs = 0;
        moveTo(STOPPED);
    }

    private void moveTo(long atNs) {
        dueNs = task == null ? STOPPED : atNs;
        job.wakeAt(dueNs);
    }

    @Override
    public synchronized boolean isRunning() {
        return dueNs != STOPPED;
    }

    @Override
    public synchronized long remainingNs() {
        return dueNs == STOPPED ? 0 : Math.max(0, dueNs - clock.nowNs());
    }

    @Override
    public void release() {
        registration.cancel();
    }

    private void fire() {
        Runnable code = task;
        if (code != null && lease.isActive() && takeTurn()) {
            firing = true;
            routine.run(code);
            firing = false;
        }
    }

    private synchronized boolean takeTurn() {
        long lateNs = clock.nowNs() - dueNs;
        if (lateNs >= 0) {
            moveTo(periodNs == 0 ? STOPPED : dueNs + (lateNs / periodNs + 1) * periodNs);
        }
        return lateNs >= 0;
    }

    /** Passes its deadline to another version's timer, on the process lane. */
    void handTo(TimerHandle heir) {
        long atNs;
        long everyNs;
        synchronized (this) {
            // Versions change places during a task only if it failed, and it may have been a trip.
            atNs = firing ? clock.nowNs() : dueNs;
            everyNs = periodNs;
            // A repeat stands, so that it goes on if this version comes back, whatever the other did to its own.
            if (periodNs == 0) {
                moveTo(STOPPED);
            }
        }
        heir.inherit(atNs, everyNs);
    }

    private synchronized void inherit(long atNs, long everyNs) {
        if (periodNs == 0) {
            periodNs = everyNs;
            moveTo(atNs);
        } else if (atNs != STOPPED) {
            // A new version with a shorter period need not sit out the old one.
            moveTo(Math.min(atNs, clock.nowNs() + periodNs));
        }
    }
}
