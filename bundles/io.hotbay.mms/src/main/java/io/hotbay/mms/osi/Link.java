package io.hotbay.mms.osi;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;

/**
 * The responder's side of one association, from TCP up to ACSE (IEC 61850-8-1 §6.2). It carries MMS PDUs, and ends the
 * connection when a layer below them is violated. Its state is the slot's. For the slot's thread.
 */
public final class Link {
    /** The layer above. */
    public interface User {
        /** Reads an initiate request, writes the response or the error, and returns whether it accepts. */
        boolean initiate(BerReader in, BerWriter out) throws BerException;

        /** Takes one PDU, which is valid during the call only. */
        void receive(byte[] data, int offset, int length, long arrivedNs);
    }

    /** The most that a connect request may hold: the session protocol allows 10240 octets of user data. */
    private static final int MAX_CONNECT_SIZE = 11_000;

    /** Room for the session and presentation headers around a PDU. */
    private static final int MAX_WRAPPING_SIZE = 128;

    private static final int CONNECTING = 0;
    private static final int OPEN = 1;
    private static final int RELEASING = 2;
    private static final int CLOSED = 3;

    private static final int PHASE = 0;
    private static final int ACSE_CONTEXT = 1;
    private static final int MMS_CONTEXT = 2;

    private final Slot slot;
    private final long[] state;
    private final Transport transport;
    private final BerReader in = new BerReader(64);
    private final BerWriter out = new BerWriter(256);

    private final Admission admission;

    /** The digest of the password that the client has given. */
    private final Octets password;

    private boolean admitted;
    private long heldUntilNs = Machine.NEVER;
    private Admission.Rights rights = Admission.Rights.NONE;

    public Link(Slot slot, Admission admission) {
        this.slot = slot;
        this.admission = admission;
        password = slot.state().octets("link.password");
        state = slot.state().longs("link", 3);
        transport = new Transport(slot);
    }

    /**
     * Ends the connection unless the client may be here, and returns whether it goes on. Each machine checks anew, so
     * that changed lists and passwords apply to open associations too.
     */
    public boolean admit() {
        if (!admitted && !isClosed()) {
            admitted = true;
            rights = admission.rightsOf(slot, password.toByteArray());
            if (!admission.allows(slot)) {
                abort("refused.address", "it is not on the allow-list");
            } else if (!isConnecting() && rights == Admission.Rights.NONE) {
                abort("closed.password", "the passwords have changed");
            }
        }
        return !isClosed();
    }

    public boolean isReadOnly() {
        return rights != Admission.Rights.FULL;
    }

    public boolean isConnecting() {
        return state[PHASE] == CONNECTING;
    }

    /** Returns whether the peer has asked for the {@link #release}; nothing more is received then. */
    public boolean isReleasing() {
        return state[PHASE] == RELEASING;
    }

    public boolean isClosed() {
        return state[PHASE] == CLOSED;
    }

    /** Notes the time of new input. Call it whenever there may be some, even if it is then left waiting. */
    public void noteArrivals() {
        transport.noteArrivals();
    }

    /** Returns when to call {@link #receive} again for a request to associate that waits after wrong passwords. */
    public long heldUntilNs() {
        return heldUntilNs;
    }

    /** Takes at most one packet, and returns whether there was one. */
    public boolean receive(User user, int maxPduSize, long nowNs) {
        heldUntilNs = Machine.NEVER;
        if (isReleasing()) {
            return false;
        }
        try {
            switch (transport.receive(isConnecting() ? MAX_CONNECT_SIZE : maxPduSize + MAX_WRAPPING_SIZE)) {
                case NOTHING -> {
                    return false;
                }
                case PART -> {
                    return true;
                }
                case MESSAGE -> {
                    long dueNs = isConnecting() ? admission.guesses.nextTryNs(slot.peer(), nowNs) : nowNs;
                    if (dueNs > nowNs) {
                        heldUntilNs = dueNs;
                        return false;
                    }
                    dispatch(user, transport.message(), nowNs);
                    transport.dropMessage();
                }
                case DISCONNECT -> close("closed.disconnected", "the client disconnected");
            }
        } catch (Violation e) {
            fail(e.counter, e.explanation);
        } catch (BerException e) {
            fail("dropped.badPresentation", "a presentation or ACSE message is malformed: " + e.reason());
        }
        return true;
    }

    /** Sends one MMS PDU. */
    public void send(byte[] pdu, int length) {
        Spdu.beginData(out.reset());
        Presentation.beginUserData(out, state[MMS_CONTEXT]).raw(pdu, 0, length).endAll();
        transport.send(out);
    }

    /** Grants the release that the peer has asked for. */
    public void release() {
        BerWriter user = Presentation.beginUserData(new BerWriter(32), state[ACSE_CONTEXT]);
        Spdu.disconnect(out.reset(), Acse.released(user));
        transport.send(out);
        close("closed.released", "the client released the association");
    }

    /** Aborts the association, if there is one, and closes the connection. */
    public void abort(String counter, String reason) {
        if (!isConnecting()) {
            Spdu.userAbort(out.reset(), Acse.aborted(Presentation.beginAbort(new BerWriter(32), state[ACSE_CONTEXT])));
            transport.send(out);
        }
        close(counter, reason);
    }

    private void dispatch(User user, Octets message, long nowNs) throws Violation, BerException {
        Spdu spdu = Spdu.parse(message.array(), message.offset(), message.offset() + message.length());
        in.reset(message.array(), spdu.offset(), spdu.length());
        if (spdu.type() == Spdu.ABORT) {
            close("closed.aborted", "the client aborted the association");
        } else if (spdu.type() == Spdu.CONNECT && isConnecting()) {
            connect(user, spdu.version(), nowNs);
        } else if (spdu.type() == Spdu.FINISH && !isConnecting()) {
            state[PHASE] = RELEASING;
        } else if (spdu.type() == Spdu.DATA && !isConnecting()) {
            if (Presentation.readUserData(in) != state[MMS_CONTEXT]) {
                throw new Violation("dropped.badPresentation", "data came in a context that is not that of MMS");
            }
            user.receive(in.array(), in.offset(), in.length(), transport.arrivedNs());
        } else {
            throw Spdu.broken("unexpected session message " + spdu.type());
        }
    }

    private void connect(User user, int sessionVersion, long nowNs) throws BerException {
        Presentation request = Presentation.readConnect(in);
        byte[] contextName = Acse.readContextName(in);
        BerWriter pdu = new BerWriter(64);
        byte[] given = Admission.digest(Acse.readPassword(in));
        rights = admission.rightsOf(slot, given);
        if (rights == Admission.Rights.NONE) {
            if (given.length > 0) {
                admission.guesses.failed(slot.peer(), nowNs);
            }
            refuseStranger(request, contextName, given.length > 0);
            return;
        }
        password.clear();
        password.append(given, 0, given.length);
        boolean accepted = false;
        if (request.mmsContext != Presentation.NO_CONTEXT) {
            Acse.enterUserInformation(in);
            accepted = user.initiate(in, pdu);
        }
        BerWriter answer = request.beginAnswer(new BerWriter(256), accepted);
        Acse.respond(answer, contextName, accepted ? Acse.ACCEPTED : Acse.NO_REASON_GIVEN, request.mmsContext, pdu);
        if (accepted) {
            Spdu.accept(out.reset(), sessionVersion, answer);
            transport.send(out);
            state[ACSE_CONTEXT] = request.acseContext;
            state[MMS_CONTEXT] = request.mmsContext;
            state[PHASE] = OPEN;
            slot.counter("associations").increment();
        } else {
            Spdu.refuse(out.reset(), answer);
            transport.send(out);
            close(
                    "refused.association",
                    pdu.length() == 0
                            ? "the client offers no MMS in BER"
                            : "the IED has all the clients that it may, or this one's MMS parameters do not suit");
        }
    }

    private void refuseStranger(Presentation request, byte[] contextName, boolean gavePassword) {
        BerWriter answer = request.beginAnswer(new BerWriter(256), false);
        int diagnostic = gavePassword ? Acse.AUTHENTICATION_FAILURE : Acse.AUTHENTICATION_REQUIRED;
        Acse.respond(answer, contextName, diagnostic, request.mmsContext, new BerWriter(0));
        Spdu.refuse(out.reset(), answer);
        transport.send(out);
        close(
                gavePassword ? "refused.wrongPassword" : "refused.noPassword",
                gavePassword ? "its password is wrong" : "it has given no password");
    }

    private void fail(String counter, String reason) {
        if (!isConnecting()) {
            Spdu.providerAbort(out.reset());
            transport.send(out);
        }
        close(counter, reason);
    }

    private void close(String counter, String reason) {
        state[PHASE] = CLOSED;
        slot.counter(counter).increment();
        slot.close(reason);
    }
}
