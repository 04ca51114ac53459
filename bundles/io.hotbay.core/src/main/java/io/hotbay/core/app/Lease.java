package io.hotbay.core.app;

import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What an application has registered and drives through one node, so that all of it can be released at once. */
final class Lease implements ProcessValue.Owner, Transaction.Permit {
    private final Application application;
    private final Set<ProcessValue> outputs = ConcurrentHashMap.newKeySet();
    private final Set<Runnable> endings = ConcurrentHashMap.newKeySet();
    private volatile boolean released;

    Lease(Application application) {
        this.application = application;
    }

    Application application() {
        return application;
    }

    @Override
    public String name() {
        return application.name();
    }

    @Override
    public boolean isActive() {
        return !released && application.isActive();
    }

    boolean isReleased() {
        return released;
    }

    void noteOutput(ProcessValue output) {
        outputs.add(output);
    }

    /** Returns a registration that runs {@code ending} once: when it is cancelled, or when the lease ends. */
    Registration register(Runnable ending) {
        endings.add(ending);
        Registration registration = () -> end(ending);
        if (released) {
            registration.cancel();
        }
        return registration;
    }

    private void end(Runnable ending) {
        if (endings.remove(ending)) {
            ending.run();
        }
    }

    /** Completes a stage that the application holds, which runs its code, on the process lane and under the watchdog. */
    void complete(Runnable completion) {
        application.process().execute(() -> application.run(completion));
    }

    /**
     * Takes ownership of an output, if any, and opens a change that counts only if the lease is still in force at its
     * commit: a vendor's own thread may be overtaken by a swap or a stop. {@link #commit} follows.
     */
    Transaction open(@Nullable ProcessValue output) {
        own(output);
        return Transaction.begin().under(this);
    }

    /** Takes ownership of an output, if any. It may throw, so it comes before the change is opened. */
    void own(@Nullable ProcessValue output) {
        if (output != null && output.owner().get() != this && isActive()) {
            claim(output);
        }
    }

    void setQuality(ProcessValue output, Quality quality) {
        Objects.requireNonNull(quality);
        Transaction change = open(output);
        output.setQuality(quality);
        commit(change);
    }

    void commit(Transaction change) {
        change.under(null).end();
    }

    private void claim(ProcessValue output) {
        ProcessValue.Owner owner = output.owner().compareAndExchange(null, this);
        if (owner != null && !owner.name().equals(name())) {
            throw new IllegalStateException(
                    output.point().value().reference() + " is driven by " + owner.name() + " already");
        }
        if (owner != null && isActive()) {
            output.owner().compareAndSet(owner, this);
        }
        if (released && output.owner().compareAndSet(this, null)) {
            output.abandon();
        }
    }

    void inheritFrom(Lease predecessor) {
        outputs.forEach(output -> output.owner().compareAndSet(predecessor, this));
    }

    /** Marks the values that it drives as not kept up to date, and stays their owner. */
    void ageOutputs() {
        Transaction.atomically(() ->
                outputs.stream().filter(output -> output.owner().get() == this).forEach(ProcessValue::abandon));
    }

    void release() {
        if (!released && !(outputs.isEmpty() && endings.isEmpty())) {
            application.failProbation("it let go of a logical node, as a bundle does when it stops");
        }
        released = true;
        endings.forEach(this::end);
        Transaction.atomically(() -> outputs.forEach(output -> {
            if (output.owner().compareAndSet(this, null)) {
                output.abandon();
            }
        }));
    }
}
