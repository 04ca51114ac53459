package io.hotbay.mms.osi;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;

/** The upper layers of an association between two others, whose start may have been missed. For one thread. */
public final class Overheard {
    /** The highest layer that a message reaches. */
    public enum Depth {
        /** It is no session message. */
        NONE,
        SESSION,
        PRESENTATION,
        ACSE,
        /** An MMS PDU within ACSE. */
        INITIATE,
        MMS
    }

    private static final int ACCEPT = 14;
    private static final int SET = 0x31;
    private static final int NORMAL_MODE_PARAMETERS = 0xa2;
    private static final int USER_DATA = 0x61;
    private static final int ASSOCIATE_RESPONSE = 0x61;

    private long acseContext = Presentation.NO_CONTEXT;

    /** Reads a whole transport message. If it holds an MMS PDU, {@code in} is left before that. */
    public Depth open(byte[] message, int from, int to, BerReader in) throws BerException {
        Spdu spdu;
        try {
            spdu = Spdu.parse(message, from, to);
        } catch (Violation e) {
            return Depth.NONE;
        }
        in.reset(message, spdu.offset(), spdu.length());
        if (!in.hasNext()) {
            return Depth.SESSION;
        }
        if (spdu.type() == Spdu.DATA) {
            boolean acse = Presentation.readUserData(in) == acseContext;
            in.enter();
            return acse ? Depth.ACSE : Depth.MMS;
        }
        if (spdu.type() == Spdu.CONNECT) {
            acseContext = Presentation.readConnect(in).acseContext;
            in.next();
            return openInitiate(in.enter());
        }
        // Only the connect request says which context is that of ACSE.
        if (acseContext == Presentation.NO_CONTEXT) {
            return Depth.PRESENTATION;
        }
        return spdu.type() == ACCEPT ? openAccept(in) : Depth.ACSE;
    }

    private static Depth openAccept(BerReader in) throws BerException {
        if (!in.expect(SET).enter().seek(NORMAL_MODE_PARAMETERS)) {
            throw BerException.MISSING_ELEMENT;
        }
        in.enter();
        while (in.peek() != USER_DATA) {
            in.next();
        }
        Presentation.readUserData(in);
        return openInitiate(in.enter().expect(ASSOCIATE_RESPONSE).enter());
    }

    private static Depth openInitiate(BerReader in) throws BerException {
        Acse.enterUserInformation(in);
        return Depth.INITIATE;
    }
}
