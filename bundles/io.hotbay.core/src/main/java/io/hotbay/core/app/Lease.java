package io.hotbay.core.app;

import io.hotbay.api.Registration;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What an application has registered and drives through one node, so that all of it can be released at once. */
final class Lease implements ProcessValue.Owner {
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

    boolean isActive() {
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

    /** Takes ownership of an output, and returns whether it may be set. */
    boolean claim(ProcessValue output) {
        if (!isActive()) {
            return false;
        }
        ProcessValue.Owner owner = output.owner().compareAndExchange(null, this);
        if (owner != null && !owner.name().equals(name())) {
            throw new IllegalStateException(
                    output.point().value().reference() + " is driven by " + owner.name() + " already");
        }
        if (owner != null && owner != this) {
            output.owner().set(this);
        }
        return true;
    }

    /** Follows a set: a vendor's own thread may have set a value good just after {@link #release} marked it old. */
    void confirm(ProcessValue output) {
        if (released && output.owner().get() == null) {
            output.abandon();
        }
    }

    void inheritFrom(Lease predecessor) {
        outputs.forEach(output -> output.owner().compareAndSet(predecessor, this));
    }

    void release() {
        released = true;
        endings.forEach(this::end);
        Transaction.atomically(() -> outputs.forEach(output -> {
            if (output.owner().compareAndSet(this, null)) {
                output.abandon();
            }
        }));
    }
}
