package io.hotbay.mms.osi;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;

/** The messages of association control (ISO 8650-1 §9). Titles, qualifiers and passwords are not looked at. */
final class Acse {
    private static final int ASSOCIATE_REQUEST = 0x60;
    private static final int ASSOCIATE_RESPONSE = 0x61;
    private static final int RELEASE_RESPONSE = 0x63;
    private static final int ABORT = 0x64;
    private static final int CONTEXT_NAME = 0xa1;
    private static final int RESULT = 0xa2;
    private static final int DIAGNOSTIC = 0xa3;
    private static final int FROM_USER = 0xa1;
    private static final int USER_INFORMATION = 0xbe;
    private static final int EXTERNAL = 0x28;
    private static final int OBJECT_DESCRIPTOR = 0x07;

    private Acse() {}

    /** Reads an AARQ and returns the name of its application context. */
    static byte[] readContextName(BerReader in) throws BerException {
        if (!in.expect(ASSOCIATE_REQUEST).enter().seek(CONTEXT_NAME)) {
            throw BerException.MISSING_ELEMENT;
        }
        byte[] name = in.enter().expect(Presentation.OBJECT_IDENTIFIER).octets();
        in.leave();
        return name;
    }

    /** Goes on through the AARQ, and leaves the reader before the MMS PDU in it. */
    static void enterUserInformation(BerReader in) throws BerException {
        if (!in.seek(USER_INFORMATION)) {
            throw BerException.MISSING_ELEMENT;
        }
        in.enter().expect(EXTERNAL).enter();
        in.optional(Presentation.OBJECT_IDENTIFIER);
        in.optional(Presentation.INTEGER);
        in.optional(OBJECT_DESCRIPTOR);
        Presentation.readValue(in);
        in.enter();
    }

    /** Writes an AARE, with {@code pdu} in it unless that is empty, and ends all. */
    static BerWriter respond(BerWriter out, byte[] contextName, boolean accepted, long mmsContext, BerWriter pdu) {
        // A refusal is rejected-permanent for no-reason-given: the MMS PDU has the reason.
        int outcome = accepted ? 0 : 1;
        out.begin(ASSOCIATE_RESPONSE);
        out.begin(CONTEXT_NAME)
                .octets(Presentation.OBJECT_IDENTIFIER, contextName)
                .end();
        out.begin(RESULT).integer(Presentation.INTEGER, outcome).end();
        out.begin(DIAGNOSTIC).begin(FROM_USER);
        out.integer(Presentation.INTEGER, outcome).end().end();
        if (pdu.length() > 0) {
            out.begin(USER_INFORMATION).begin(EXTERNAL).integer(Presentation.INTEGER, mmsContext);
            out.octets(Presentation.SINGLE_VALUE, pdu.array(), 0, pdu.length());
        }
        return out.endAll();
    }

    /** Writes an RLRE for a normal release, and ends all. */
    static BerWriter released(BerWriter out) {
        return out.begin(RELEASE_RESPONSE).integer(0x80, 0).endAll();
    }

    /** Writes an ABRT from the service user, and ends all. */
    static BerWriter aborted(BerWriter out) {
        return out.begin(ABORT).integer(0x80, 0).endAll();
    }
}
