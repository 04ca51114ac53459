package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Slot;
import java.util.BitSet;

/** What the initiate service settles (ISO 9506-2 §8.2), in the slot's state. */
final class Terms {
    private static final int MIN_PDU_SIZE = 64;
    private static final int VERSION = 1;
    private static final int PARAMETER_BITS = 11;
    private static final int SERVICE_BITS = 85;

    /** Arrays, structures, named variables, alternate access and named variable lists. */
    private static final long PARAMETERS = 0b1000_1111;

    private static final int PDU_SIZE = 0;
    private static final int OUTSTANDING = 1;
    private static final int CONCLUDED = 2;

    private final Slot slot;
    private final long[] state;

    Terms(Slot slot) {
        this.slot = slot;
        state = slot.state().longs("terms", 3);
    }

    int pduSize() {
        return (int) state[PDU_SIZE];
    }

    /** Returns how many requests the client may have unanswered. */
    int outstanding() {
        return (int) state[OUTSTANDING];
    }

    boolean isConcluded() {
        return state[CONCLUDED] != 0;
    }

    void conclude() {
        state[CONCLUDED] = 1;
    }

    /** Answers an initiate request with the lesser of each proposal and our limit, and returns whether it accepts. */
    boolean negotiate(BerReader in, BerWriter out, Limits limits, BitSet services) throws BerException {
        in.expect(Pdu.INITIATE_REQUEST).enter();
        long pduSize = Math.min(in.optional(0x80) ? in.unsigned() : Long.MAX_VALUE, limits.pduSize());
        long calling = Math.min(in.expect(0x81).unsigned(), limits.outstanding());
        long called = Math.min(in.expect(0x82).unsigned(), limits.outstanding());
        long nesting = Math.min(in.optional(0x83) ? in.unsigned() : limits.nesting(), limits.nesting());
        long version = in.expect(0xa4).enter().expect(0x80).integer();
        long parameters = in.expect(0x81).bits(PARAMETER_BITS) & PARAMETERS;
        if (slot.slotCount() > limits.associations()) {
            return refuse(out, ServiceError.Kind.TOO_MANY_ASSOCIATIONS);
        }
        if (version < VERSION) {
            return refuse(out, ServiceError.Kind.VERSION_INCOMPATIBLE);
        }
        if (pduSize < MIN_PDU_SIZE) {
            return refuse(out, ServiceError.Kind.SEGMENT_INSUFFICIENT);
        }
        if (calling < 1) {
            return refuse(out, ServiceError.Kind.OUTSTANDING_INSUFFICIENT);
        }
        state[PDU_SIZE] = pduSize;
        state[OUTSTANDING] = calling;
        out.begin(Pdu.INITIATE_RESPONSE).integer(0x80, pduSize);
        out.integer(0x81, calling).integer(0x82, called).integer(0x83, nesting);
        out.begin(0xa4).integer(0x80, VERSION).bits(0x81, parameters, PARAMETER_BITS);
        byte[] bits = new byte[1 + (SERVICE_BITS + 7) / Byte.SIZE];
        bits[0] = (byte) (-SERVICE_BITS & 7);
        for (int bit = services.nextSetBit(0); bit >= 0; bit = services.nextSetBit(bit + 1)) {
            bits[1 + bit / Byte.SIZE] |= (byte) (0x80 >> (bit % Byte.SIZE));
        }
        out.octets(0x82, bits).end().end();
        return true;
    }

    private boolean refuse(BerWriter out, ServiceError.Kind reason) {
        reason.report(slot, out, Pdu.INITIATE_ERROR);
        return false;
    }
}
