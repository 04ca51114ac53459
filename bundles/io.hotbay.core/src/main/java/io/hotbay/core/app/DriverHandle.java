package io.hotbay.core.app;

import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Driver;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Output;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Signal;
import io.hotbay.core.lane.Job;
import io.hotbay.core.store.Transaction;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs an application's code for some hardware, and keeps what has failed. Any thread may call it. */
final class DriverHandle implements Driver {
    static final long RETRY_NS = TimeUnit.SECONDS.toNanos(1);

    private static final Logger LOG = LoggerFactory.getLogger(DriverHandle.class);
    private static final Quality FAILED = Quality.INVALID.with(Quality.Flag.FAILURE);
    private static final int HEALTH_OK = 1;
    private static final int HEALTH_ALARM = 3;

    private final Lease lease;
    private final LogicalNode node;
    private final String name;
    private final BehaviourHandle behaviour;
    private final Map<String, Semaphore> hardware;
    /** By the task or contact. */
    private final Map<Object, String> failures = new ConcurrentHashMap<>();

    private final List<Job> healthJobs = new CopyOnWriteArrayList<>();
    private final List<Drive> drives = new CopyOnWriteArrayList<>();
    private final AtomicInteger threads = new AtomicInteger();
    private volatile @Nullable String logged;

    DriverHandle(
            Lease lease, LogicalNode node, String name, BehaviourHandle behaviour, Map<String, Semaphore> hardware) {
        this.lease = lease;
        this.node = node;
        this.name = name;
        this.behaviour = behaviour;
        this.hardware = hardware;
        lease.application().drivers().add(this);
        lease.register(() -> lease.application().drivers().remove(this));
    }

    @Override
    public Registration poll(Duration period, List<? extends Output> inputs, Task task) {
        if (period.isNegative() || period.isZero()) {
            throw new IllegalArgumentException("a driver's period must be above zero, not " + period);
        }
        Poll poll = new Poll(period.toNanos(), List.copyOf(inputs), task);
        return whileInService(poll, poll.job, () -> poll.ended = true);
    }

    @Override
    public Registration listen(List<? extends Output> inputs, Task task) {
        String key = lease.name() + ' ' + this + " #" + threads.incrementAndGet();
        DriverThread thread = new DriverThread(
                lease, this, hardware.computeIfAbsent(key, absent -> new Semaphore(1)), List.copyOf(inputs), task);
        return lease.register(thread.start());
    }

    @Override
    public Registration drive(BooleanSignal source, Contact contact) {
        Drive drive = new Drive(source, contact);
        List<Signal> causes = new ArrayList<>(behaviour.signals());
        causes.add(source);
        Registration listener = ChangeListener.open(lease, causes, drive::follow);
        drives.add(drive);
        return whileInService(drive, drive.job, () -> {
            listener.cancel();
            drive.letGo();
            drives.remove(drive);
        });
    }

    /** Releases the contacts that none of another version's drivers takes over. For the process lane. */
    void releaseContactsNotIn(Collection<DriverHandle> heirs) {
        for (Drive drive : drives) {
            if (drive.energised && heirs.stream().noneMatch(heir -> heir.continues(this, drive))) {
                lease.application().run(() -> drive.put(false));
            }
        }
    }

    private boolean continues(DriverHandle other, Drive drive) {
        return toString().equals(other.toString())
                && drives.stream().anyMatch(own -> own.source.reference().equals(drive.source.reference()));
    }

    @Override
    public void showHealth(String object) {
        IntegerPoint health = node.integerPoint(object);
        Runnable show = () -> health.set(failures.isEmpty() ? HEALTH_OK : HEALTH_ALARM);
        Job job = jobOf(show);
        healthJobs.add(job);
        whileInService(show, job, () -> healthJobs.remove(job));
    }

    @Override
    public Optional<String> failure() {
        return failures.values().stream().sorted().findFirst();
    }

    @Override
    public String toString() {
        return "driver " + name + " of " + node.reference();
    }

    /** Returns a job that runs the application's code, if that is in service. */
    private Job jobOf(Runnable code) {
        return lease.application().process().job(() -> {
            if (lease.isActive()) {
                lease.application().run(code);
            }
        });
    }

    /** Wakes a job now and at each takeover. */
    private Registration whileInService(Object part, Job job, Runnable ending) {
        lease.application().resuming().add(job);
        job.wake();
        return lease.register(() -> {
            lease.application().resuming().remove(job);
            job.cancel();
            ending.run();
            recover(part);
        });
    }

    void fail(Object part, List<Output> inputs, String reason) {
        if (!reason.equals(logged)) {
            logged = reason;
            LOG.warn("The {} failed: {}", this, reason);
        }
        if (failures.put(part, reason) == null) {
            healthJobs.forEach(Job::wake);
        }
        Transaction.atomically(() -> inputs.forEach(input -> input.setQuality(FAILED)));
    }

    void recover(Object part) {
        if (failures.remove(part) != null) {
            healthJobs.forEach(Job::wake);
        }
    }

    private final class Poll {
        final Job job = jobOf(this::run);
        volatile boolean ended;
        private final long periodNs;
        private final List<Output> inputs;
        private final Task task;
        private long dueNs;

        Poll(long periodNs, List<Output> inputs, Task task) {
            this.periodNs = periodNs;
            this.inputs = inputs;
            this.task = Objects.requireNonNull(task);
        }

        private void run() {
            if (ended) {
                return;
            }
            long nowNs = node.clock().nowNs();
            dueNs = dueNs <= nowNs && nowNs - dueNs < periodNs ? dueNs + periodNs : nowNs + periodNs;
            job.wakeAt(dueNs);
            try {
                task.run();
                recover(this);
            } catch (IOException | InterruptedException e) {
                fail(this, inputs, e.toString());
            } catch (RuntimeException | Error e) {
                fail(this, inputs, e.toString());
                throw e;
            }
        }
    }

    /** For the process lane only. */
    private final class Drive {
        final Job job = jobOf(() -> put(isWanted()));
        private final BooleanSignal source;
        private final Contact contact;
        private boolean energised;
        private boolean ended;

        Drive(BooleanSignal source, Contact contact) {
            this.source = source;
            this.contact = Objects.requireNonNull(contact);
        }

        private boolean isWanted() {
            return source.get()
                    && behaviour.accepts(source.quality())
                    && behaviour.get().drivesProcess();
        }

        void follow() {
            if (isWanted() != energised) {
                put(!energised);
            }
        }

        private void put(boolean wanted) {
            if (ended) {
                return;
            }
            energised = wanted;
            try {
                contact.set(wanted);
                recover(this);
            } catch (IOException e) {
                retry(e);
            } catch (RuntimeException | Error e) {
                retry(e);
                throw e;
            }
        }

        private void retry(Throwable failure) {
            fail(this, List.of(), failure.toString());
            job.wakeAt(node.clock().nowNs() + RETRY_NS);
        }

        void letGo() {
            lease.application().process().await(() -> {
                // Out of service it has a successor, or has hung and must not be called again.
                if (lease.application().isActive()) {
                    lease.application().run(() -> put(false));
                }
                ended = true;
                job.cancel();
            });
        }
    }
}
