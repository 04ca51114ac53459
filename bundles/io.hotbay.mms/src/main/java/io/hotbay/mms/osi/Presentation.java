package io.hotbay.mms.osi;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;

/**
 * A presentation connect request (ISO 8823-1 §8.2) with its answers, and the wrapping of user data. Any selectors and
 * context numbers will do.
 */
final class Presentation {
    static final int INTEGER = 0x02;
    static final int OBJECT_IDENTIFIER = 0x06;
    static final int SINGLE_VALUE = 0xa0;

    private static final int SEQUENCE = 0x30;
    private static final int SET = 0x31;
    private static final int USER_DATA = 0x61;
    private static final int OCTET_ALIGNED = 0x81;
    private static final int MODE = 0xa0;
    private static final int NORMAL_MODE_PARAMETERS = 0xa2;
    private static final int CALLED_SELECTOR = 0x82;
    private static final int RESPONDING_SELECTOR = 0x83;
    private static final int CONTEXTS = 0xa4;
    private static final int CONTEXT_RESULTS = 0xa5;
    private static final int USER_ABORT = 0xa0;
    private static final int PROVIDER_REJECTION = 2;
    private static final int ABSTRACT_SYNTAX_UNKNOWN = 1;
    private static final int TRANSFER_SYNTAX_UNKNOWN = 2;
    private static final byte[] ACSE_SYNTAX = {0x52, 1, 0, 1};
    private static final byte[] MMS_SYNTAX = {0x28, (byte) 0xca, 0x22, 2, 1};
    private static final byte[] BASIC_ENCODING = {0x51, 1};

    static final long NO_CONTEXT = -1;

    long acseContext = NO_CONTEXT;
    long mmsContext = NO_CONTEXT;

    private final BerWriter results = new BerWriter(32);
    private byte[] calledSelector = {};

    private Presentation() {}

    /** Reads a CP, and leaves the reader before the ACSE message in it. */
    static Presentation readConnect(BerReader in) throws BerException {
        if (!in.expect(SET).enter().seek(NORMAL_MODE_PARAMETERS)) {
            throw BerException.MISSING_ELEMENT;
        }
        in.enter();
        Presentation request = new Presentation();
        while (in.peek() != USER_DATA) {
            int tag = in.next();
            if (tag == CALLED_SELECTOR) {
                request.calledSelector = in.octets();
            } else if (tag == CONTEXTS) {
                in.enter();
                while (in.hasNext()) {
                    request.readContext(in.expect(SEQUENCE).enter());
                    in.leave();
                }
                in.leave();
            }
        }
        if (request.acseContext == NO_CONTEXT || readUserData(in) != request.acseContext) {
            throw BerException.MISSING_ELEMENT;
        }
        in.enter();
        return request;
    }

    /** Reads user data up to its value, whose wrapper is then the current element. Returns its context. */
    static long readUserData(BerReader in) throws BerException {
        in.expect(USER_DATA).enter().expect(SEQUENCE);
        if (in.hasNext()) {
            // Serving only the first of several values would lose the others unseen.
            throw BerException.BAD_CONTENT;
        }
        in.enter().optional(OBJECT_IDENTIFIER);
        long context = in.expect(INTEGER).integer();
        readValue(in);
        return context;
    }

    /** Moves to the wrapper of a value, in either of the encodings that hold whole octets. */
    static void readValue(BerReader in) throws BerException {
        if (!in.optional(OCTET_ALIGNED)) {
            in.expect(SINGLE_VALUE);
        }
    }

    /** Opens user data; the caller writes the value and ends all. */
    static BerWriter beginUserData(BerWriter out, long context) {
        return out.begin(USER_DATA).begin(SEQUENCE).integer(INTEGER, context).begin(SINGLE_VALUE);
    }

    /** Opens an ARU, up to its value. */
    static BerWriter beginAbort(BerWriter out, long context) {
        return beginUserData(out.begin(USER_ABORT), context);
    }

    /** Opens the CPA or the CPR that answers this request, up to its ACSE message. */
    BerWriter beginAnswer(BerWriter out, boolean accepted) {
        if (accepted) {
            out.begin(SET).begin(MODE).integer(0x80, 1).end().begin(NORMAL_MODE_PARAMETERS);
        } else {
            out.begin(SEQUENCE);
        }
        if (calledSelector.length > 0) {
            out.octets(RESPONDING_SELECTOR, calledSelector);
        }
        return beginUserData(out.octets(CONTEXT_RESULTS, results.toByteArray()), acseContext);
    }

    private void readContext(BerReader in) throws BerException {
        long context = in.expect(INTEGER).integer();
        boolean acse = in.expect(OBJECT_IDENTIFIER).contentEquals(ACSE_SYNTAX) && acseContext == NO_CONTEXT;
        boolean mms = in.contentEquals(MMS_SYNTAX) && mmsContext == NO_CONTEXT;
        boolean basicEncoding = false;
        in.expect(SEQUENCE).enter();
        while (in.seek(OBJECT_IDENTIFIER)) {
            basicEncoding |= in.contentEquals(BASIC_ENCODING);
        }
        in.leave();
        results.begin(SEQUENCE);
        if ((acse || mms) && basicEncoding) {
            results.integer(0x80, 0).octets(0x81, BASIC_ENCODING);
            acseContext = acse ? context : acseContext;
            mmsContext = mms ? context : mmsContext;
        } else {
            results.integer(0x80, PROVIDER_REJECTION);
            results.integer(0x82, acse || mms ? TRANSFER_SYNTAX_UNKNOWN : ABSTRACT_SYNTAX_UNKNOWN);
        }
        results.end();
    }
}
