package io.hotbay.mms.osi;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;

/** The messages of association control (ISO 8650-1 §9). Titles and qualifiers are not looked at. */
final class Acse {
    static final int ACCEPTED = 0;
    static final int NO_REASON_GIVEN = 1;
    static final int AUTHENTICATION_FAILURE = 13;
    static final int AUTHENTICATION_REQUIRED = 14;

    private static final int AUTHENTICATION_VALUE = 0xac;
    private static final int CHARACTER_STRING = 0x80;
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

    /** Goes on through the AARQ and returns its password, which is empty if it has none. */
    static byte[] readPassword(BerReader in) throws BerException {
        byte[] password = new byte[0];
        while (in.hasNext() && in.peek() != USER_INFORMATION) {
            if (in.next() == AUTHENTICATION_VALUE) {
                password = in.enter().optional(CHARACTER_STRING) ? in.octets() : password;
                in.leave();
            }
        }
        return password;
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
    static BerWriter respond(BerWriter out, byte[] contextName, int diagnostic, long mmsContext, BerWriter pdu) {
        // A refusal is rejected-permanent. Where no reason is given, the MMS PDU has it.
        int outcome = diagnostic == ACCEPTED ? 0 : 1;
        out.begin(ASSOCIATE_RESPONSE);
        out.begin(CONTEXT_NAME)
                .octets(Presentation.OBJECT_IDENTIFIER, contextName)
                .end();
        out.begin(RESULT).integer(Presentation.INTEGER, outcome).end();
        out.begin(DIAGNOSTIC).begin(FROM_USER);
        out.integer(Presentation.INTEGER, diagnostic).end().end();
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
