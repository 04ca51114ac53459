package io.hotbay.host.slot;

import io.hotbay.core.lane.Job;
import io.hotbay.core.lane.Lane;
import io.hotbay.spi.port.TcpPort;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A listener for an address that no interface has yet. A TAP device exists only once the device runs, so its address
 * may come later. It keeps trying on its protocol's lane; any thread may ask for its state and close it.
 */
final class LateListener {
    private static final Logger LOG = LoggerFactory.getLogger(LateListener.class);
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Lane lane;
    private final Supplier<TcpPort.Listening> listen;
    private final Job job;
    private final String address;
    private volatile TcpPort.@Nullable Listening listening;
    private volatile @Nullable String fault = "waiting for the address";
    private boolean closed;

    LateListener(String address, Lane lane, Supplier<TcpPort.Listening> listen) {
        this.address = address;
        this.lane = lane;
        this.listen = listen;
        LOG.warn("No interface has the address {} yet; listening starts as soon as one has", address);
        job = lane.job(this::attempt);
        job.wake();
    }

    /** Returns whether this is an address that an interface could be given, and none has. */
    static boolean isAbsent(String address) {
        try {
            InetAddress local = InetAddress.getByName(address);
            return !local.isAnyLocalAddress()
                    && !local.isLoopbackAddress()
                    && NetworkInterface.getByInetAddress(local) == null;
        } catch (IOException e) {
            return false;
        }
    }

    private void attempt() {
        if (closed) {
            return;
        }
        try {
            if (!isAbsent(address)) {
                listening = listen.get();
                fault = null;
                LOG.info("Listening on {}", address);
                return;
            }
        } catch (ConfigurationException e) {
            fault = e.getMessage();
        }
        job.wakeAt(lane.clock().nowNs() + RETRY_NS);
    }

    /** Returns why it is not listening, or null if it is. */
    @Nullable
    String fault() {
        return fault;
    }

    void close() {
        lane.await(() -> {
            closed = true;
            job.cancel();
        });
        TcpPort.Listening open = listening;
        if (open != null) {
            open.close();
        }
    }
}
