package io.hotbay.api;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Joins hardware to the model. The application gives the code that touches the hardware; the runtime runs it while that
 * version is in service, shows its failure, and keeps outputs still in test/blocked, blocked and off.
 *
 * <p>When a task fails, its inputs turn invalid with {@link Quality.Flag#FAILURE} until it sets them again, and
 * {@code hotbay:status} shows why. Any thread may call it.
 */
@ProviderType
public interface Driver {
    /** Reads hardware and sets handles. It runs on the thread that {@link #poll} or {@link #listen} names. */
    @ConsumerType
    @FunctionalInterface
    interface Task {
        void run() throws IOException, InterruptedException;
    }

    /** An output relay. It is called on the process thread and must not block. */
    @ConsumerType
    @FunctionalInterface
    interface Contact {
        void set(boolean energised) throws IOException;
    }

    /**
     * Runs {@code task} on the process thread, at once and after each {@code period}. It must not block, which suits
     * registers in memory.
     *
     * @param inputs the values that it sets
     */
    Registration poll(Duration period, List<? extends Output> inputs, Task task);

    /**
     * Runs {@code task} on a thread of its own. It opens the hardware, sets every input, and then blocks for edges and
     * sets each with its time, until it is interrupted: then it closes the hardware and ends. In a swap the next
     * version's task starts once this one has ended. If it ends unasked, it has failed, and runs again after a second.
     *
     * @param inputs the values that it sets
     */
    Registration listen(List<? extends Output> inputs, Task task);

    /**
     * Keeps a contact energised while {@code source} is true, the node {@link LogicalNode#accepts} its quality, and the
     * node's behaviour {@link Behaviour#drivesProcess}. The contact is set at once and on each change, and again each
     * second while that fails. It holds through a swap if the next version's driver of this name drives one from the
     * same source. Otherwise it is released, as it is when the application stops.
     */
    Registration drive(BooleanSignal source, Contact contact);

    /** Keeps an ENS of the node, such as {@code EEHealth}, at Ok, or at Alarm while there is a {@link #failure}. */
    void showHealth(String name);

    /** Returns why a task or contact has failed, or nothing while all work. */
    Optional<String> failure();
}
