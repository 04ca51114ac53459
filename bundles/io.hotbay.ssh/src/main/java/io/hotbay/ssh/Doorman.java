package io.hotbay.ssh;

import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.PublicKey;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.sshd.common.AttributeRepository.AttributeKey;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionContext;
import org.apache.sshd.common.session.SessionListener;
import org.apache.sshd.server.session.ServerSession;

/** Gives each authenticated connection its {@link Login}; either one ends the other. */
record Doorman(Supplier<Optional<Access>> access) implements SessionListener {
    private static final String ROUTE = "ssh";
    private static final AttributeKey<Login> LOGIN = new AttributeKey<>();
    private static final AttributeKey<Offer> LAST_KEY = new AttributeKey<>();

    private record Offer(String name, String key) {}

    static Login loginOf(SessionContext session) {
        Login login = session.getAttribute(LOGIN);
        if (login == null) {
            throw new DeniedException("denied: not logged in");
        }
        return login;
    }

    static InetAddress addressOf(Session session) {
        return ((InetSocketAddress) session.getRemoteAddress()).getAddress();
    }

    boolean checkPassword(String name, String password, ServerSession session) {
        return admit(
                session, () -> access.get().map(door -> door.withPassword(name, password, ROUTE, addressOf(session))));
    }

    /** SSHD asks before it checks the signature, so this lets nobody in yet. */
    boolean checkKey(String name, PublicKey key, ServerSession session) {
        Offer offer = new Offer(name, PublicKeyEntry.toString(key));
        session.setAttribute(LAST_KEY, offer);
        return access.get().filter(door -> door.acceptsKey(name, offer.key)).isPresent();
    }

    @Override
    public void sessionEvent(Session session, Event event) {
        if (event == Event.Authenticated && session.getAttribute(LOGIN) == null) {
            Offer signed = session.getAttribute(LAST_KEY);
            if (signed == null || !admit(session, () -> loginWith(signed.key, session))) {
                session.close(true);
            }
        }
    }

    private Optional<Login> loginWith(String key, Session session) {
        return access.get().map(door -> door.withKey(session.getUsername(), key, ROUTE, addressOf(session)));
    }

    private static boolean admit(Session session, Supplier<Optional<Login>> attempt) {
        try {
            Optional<Login> admitted = attempt.get();
            admitted.ifPresent(login -> {
                session.setAttribute(LOGIN, login);
                session.addCloseFutureListener(closed -> login.close());
                login.whenEnded(() -> session.close(true));
            });
            return admitted.isPresent();
        } catch (DeniedException e) {
            return false;
        }
    }

    @Override
    public void sessionClosed(Session session) {
        Offer offer = session.getAttribute(LAST_KEY);
        if (offer != null && !session.isAuthenticated()) {
            access.get().ifPresent(door -> door.keysRefused(offer.name, ROUTE, addressOf(session)));
        }
    }
}
