package io.hotbay.core.app;

import io.hotbay.core.control.ControlService;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.Suspect;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.model.NodeModel;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One version of one application bundle. Only while it is in service do its handles set values, and are its listeners
 * and handlers called. Any thread may call it.
 */
public final class Application implements Suspect {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);

    private final String name;
    private final Lane process;
    private final Set<BoundNode> nodes = ConcurrentHashMap.newKeySet();
    private final AtomicLong faults = new AtomicLong();
    private final CompletableFuture<String> firstFault = new CompletableFuture<>();
    private volatile boolean active;
    private volatile @Nullable String lastFault;

    /**
     * Makes the record of a bundle.
     *
     * @param name its symbolic name, which its successors share
     * @param active false for a newcomer that waits for {@link #handTo}
     */
    public Application(String name, Lane process, boolean active) {
        this.name = name;
        this.process = process;
        this.active = active;
    }

    public String name() {
        return name;
    }

    public boolean isActive() {
        return active;
    }

    /** Returns how many times its code has thrown or hung. */
    public long faultCount() {
        return faults.get();
    }

    public @Nullable String lastFault() {
        return lastFault;
    }

    /** Returns what completes when its code first throws or hangs. */
    public CompletableFuture<String> firstFault() {
        return firstFault;
    }

    Lane process() {
        return process;
    }

    /** Gives it a node, made of its IED's parts. */
    public BoundNode bind(NodeModel node, ProcessImage image, Inputs inputs, ControlService controls) {
        BoundNode bound = new BoundNode(new Lease(this), node, image, inputs, controls);
        nodes.add(bound);
        return bound;
    }

    void forget(BoundNode node) {
        nodes.remove(node);
    }

    /** Puts {@code successor} in service in its place, between two jobs, with the values that both have handles for. */
    public void handTo(Application successor) {
        process.await(() -> {
            active = false;
            for (BoundNode heir : successor.nodes) {
                nodes.forEach(node -> heir.lease().inheritFrom(node.lease()));
            }
            successor.active = true;
        });
    }

    /** Runs its code under the watchdog, and returns whether that ended normally. */
    boolean run(Runnable code) {
        String failure;
        Suspect outer = Fence.enter(this);
        try {
            code.run();
            return true;
        } catch (Throwable e) {
            failure = Fence.describe(e);
        } finally {
            Fence.leave(outer);
        }
        fault(failure);
        return false;
    }

    @Override
    public void onHang() {
        fault("it hung on the process thread and was taken out of service");
        nodes.forEach(BoundNode::release);
        active = false;
    }

    private void fault(String failure) {
        faults.incrementAndGet();
        if (!failure.equals(lastFault)) {
            LOG.error("Application {} failed: {}", name, failure);
        }
        lastFault = failure;
        firstFault.complete(failure);
    }
}
