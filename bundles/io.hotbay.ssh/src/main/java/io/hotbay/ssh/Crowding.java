package io.hotbay.ssh;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;

/** Bounds the connections that have not logged in. The oldest makes room, so idle strangers cannot hold the door shut. */
final class Crowding implements SessionListener {
    private static final int MOST_WAITING = 64;
    private static final int MOST_WAITING_PER_ADDRESS = 16;
    private static final int MOST_OF_A_USER = 16;

    private final Map<Session, InetAddress> waiting = new LinkedHashMap<>();
    private final List<Session> admitted = new ArrayList<>();

    @Override
    public void sessionCreated(Session session) {
        InetAddress address = Doorman.addressOf(session);
        Session oldest = null;
        synchronized (waiting) {
            waiting.put(session, address);
            boolean ownFault = Collections.frequency(waiting.values(), address) > MOST_WAITING_PER_ADDRESS;
            if (ownFault || waiting.size() > MOST_WAITING) {
                oldest = waiting.entrySet().stream()
                        .filter(each -> !ownFault || each.getValue().equals(address))
                        .findFirst()
                        .orElseThrow()
                        .getKey();
                waiting.remove(oldest);
            }
        }
        if (oldest != null) {
            oldest.close(true);
        }
    }

    @Override
    public void sessionEvent(Session session, Event event) {
        if (event == Event.Authenticated) {
            List<Session> own = admit(session);
            // The oldest goes, so that connections that died unnoticed lock nobody out.
            if (own.size() > MOST_OF_A_USER) {
                own.get(own.size() - MOST_OF_A_USER - 1).close(true);
            }
        }
    }

    /** Returns the sessions of this one's user, the oldest first. */
    private List<Session> admit(Session session) {
        synchronized (waiting) {
            if (waiting.remove(session) != null) {
                admitted.add(session);
            }
            return admitted.stream()
                    .filter(each -> each.getUsername().equals(session.getUsername()))
                    .toList();
        }
    }

    @Override
    public void sessionClosed(Session session) {
        synchronized (waiting) {
            waiting.remove(session);
            admitted.remove(session);
        }
    }
}
