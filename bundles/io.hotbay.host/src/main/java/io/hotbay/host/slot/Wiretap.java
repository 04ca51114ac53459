package io.hotbay.host.slot;

import io.hotbay.host.manage.Traffic;
import io.hotbay.spi.device.Clock;
import java.util.Arrays;
import java.util.stream.Stream;

/** Shows frames to whoever listens. Frames pass on the process lane; any thread may listen. */
public final class Wiretap {
    private final Clock clock;
    private volatile Traffic.Listener[] listeners = {};

    Wiretap(Clock clock) {
        this.clock = clock;
    }

    /** Adds a listener, and returns what removes it. */
    public synchronized Runnable listen(Traffic.Listener listener) {
        listeners = Stream.concat(Arrays.stream(listeners), Stream.of(listener)).toArray(Traffic.Listener[]::new);
        return () -> remove(listener);
    }

    private synchronized void remove(Traffic.Listener listener) {
        listeners = Arrays.stream(listeners).filter(each -> each != listener).toArray(Traffic.Listener[]::new);
    }

    void received(String port, byte[] frame, int length, long receivedNs) {
        for (Traffic.Listener listener : listeners) {
            listener.onFrame(port, false, frame, 0, length, receivedNs);
        }
    }

    void sent(String port, byte[] frame, int offset, int length) {
        for (Traffic.Listener listener : listeners) {
            listener.onFrame(port, true, frame, offset, length, clock.nowNs());
        }
    }
}
