package io.hotbay.host.slot;

import io.hotbay.core.RunningIed;
import io.hotbay.core.client.Session;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.RingFeed;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.SlotState;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What a slot keeps for its machines: their state, input, feeds and clients. For the slot's lane only. */
final class Holdings {
    final SlotState state = new SlotState();
    final Octets input = new Octets();

    private final Map<String, RingFeed> feeds = new HashMap<>();
    private final Map<Ied, Session> sessions = new HashMap<>();
    private final Set<ProcessValue> driven = new HashSet<>();
    private final Runnable wake;

    Holdings(Runnable wake) {
        this.wake = wake;
    }

    Feed feed(String name, Ied ied, List<Variable> members, int triggers, int capacity) {
        RingFeed feed = feeds.get(name);
        if (feed == null) {
            feed = ((RunningIed) ied).store().feed(members, triggers, capacity, wake);
            feeds.put(name, feed);
        }
        return feed;
    }

    void closeFeed(String name) {
        RingFeed feed = feeds.remove(name);
        if (feed != null) {
            feed.close();
        }
    }

    Client client(Ied ied, Supplier<String> peer) {
        Session session = sessions.get(ied);
        if (session == null) {
            session = ((RunningIed) ied).connect(peer.get(), wake);
            sessions.put(ied, session);
        }
        return session;
    }

    void drive(Ied ied, Point value) {
        driven.add(((RunningIed) ied).context().image().valueOf(value));
    }

    /** Marks the values that its machines drove as no longer kept up to date. */
    void abandonValues() {
        driven.forEach(ProcessValue::abandon);
    }

    void close() {
        abandonValues();
        feeds.values().forEach(RingFeed::close);
        sessions.values().forEach(Session::close);
    }
}
