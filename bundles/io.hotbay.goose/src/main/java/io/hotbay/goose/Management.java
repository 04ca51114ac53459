package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Drop;
import io.hotbay.bus.Envelope;
import io.hotbay.bus.Row;
import io.hotbay.bus.StreamIndex;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;

/**
 * Answers GetGoReference and GetGOOSEElementNumber (IEC 61850-8-1, 18.1.2.1, 18.1.2.2 and Annex A). They come under the
 * EtherType of management, for which this is the slot's machine, or under that of GOOSE. For the slot's thread only.
 */
final class Management implements Machine {
    private static final int STATE_ID = 0x80;
    private static final int REQUESTS = 0xa1;
    private static final int RESPONSES = 0xa2;
    private static final int NOT_SUPPORTED = 0x80;
    private static final int GET_REFERENCE = 0xa1;
    private static final int GET_ELEMENT_NUMBER = 0xa2;
    private static final int IDENT = 0x80;
    private static final int ITEMS = 0xa1;
    private static final int INTEGER = 0x02;
    private static final int VISIBLE_STRING = 0x1a;
    private static final int CONF_REV = 0x81;
    private static final int POSITIVE = 0xa2;
    private static final int NEGATIVE = 0x83;
    private static final int DAT_SET = 0x80;
    private static final int RESULTS = 0xa1;
    private static final int OFFSET = 0x80;
    private static final int REFERENCE = 0x81;
    private static final int ERROR = 0x82;

    private static final int NOT_FOUND = 1;
    private static final int UNKNOWN_BLOCK = 1;
    private static final int TOO_LARGE = 2;
    private static final int CONFIGURATION_ERROR = 3;
    private static final int LONGEST_IDENT = 129;
    private static final long GROUP_BIT = 1L << 40;

    /** Requests share the thread of trips, so no more than this many are served in a second. */
    private static final int REQUESTS_PER_SECOND = 100;

    private static final long NS_PER_SECOND = 1_000_000_000L;

    private final Slot slot;
    private final Directory directory;
    private final Envelope own = new Envelope();
    private final BerWriter out = new BerWriter(0);
    private final Counter answered;
    private final Counter ignored;
    private final Counter tooMany;
    private long second;
    private int served;

    Management(Slot slot, Directory directory) {
        this.slot = slot;
        this.directory = directory;
        answered = slot.counter("management.answered");
        ignored = slot.counter("management.notForUs");
        tooMany = slot.counter("management.tooMany");
    }

    @Override
    public long advance(long nowNs) {
        return NEVER;
    }

    @Override
    public void onFrame(int side, byte[] frame, int length, long nowNs) {
        Drop broken = own.open(frame, length);
        try {
            if (broken == null) {
                own.reader().expect(Wire.MANAGEMENT_PDU);
                answer(own);
                return;
            }
        } catch (BerException e) {
            broken = Drop.MALFORMED;
        }
        slot.counter("dropped." + broken.word()).increment();
    }

    /** Answers the management PDU that is the reader's current element. */
    void answer(Envelope request) throws BerException {
        BerReader in = request.reader();
        int identity = StreamIndex.hash(in.array(), 0, in.offset() + in.length());
        long stateId = in.enter().expect(STATE_ID).integer();
        boolean toGroup = (request.destination() & GROUP_BIT) != 0;
        if (!in.seek(REQUESTS)
                || (!toGroup && request.destination() != slot.macAddress())
                || !directory.isFirst(slot.place(), slot.receivedNs(), identity)) {
            ignored.increment();
            return;
        }
        if (!hasRoom()) {
            tooMany.increment();
            return;
        }
        int service = in.enter().next();
        boolean known = service == GET_REFERENCE || service == GET_ELEMENT_NUMBER;
        if (known && in.enter().expect(IDENT).length() > LONGEST_IDENT) {
            throw BerException.BAD_CONTENT;
        }
        String ident = known ? Row.printable(in.array(), in.offset(), in.length()) : "";
        GooseBlock block = directory.find(ident);
        if (block == null && toGroup) {
            // Another device may have it.
            ignored.increment();
            return;
        }
        DataSet dataSet = block == null ? null : block.dataSet();
        begin(request, stateId);
        if (!known) {
            out.header(NOT_SUPPORTED, 0);
        } else if (block == null || dataSet == null) {
            out.begin(service)
                    .text(IDENT, ident)
                    .integer(NEGATIVE, block == null ? UNKNOWN_BLOCK : CONFIGURATION_ERROR);
        } else {
            out.begin(service).text(IDENT, ident).integer(CONF_REV, block.confRev());
            writeResults(in.expect(ITEMS).enter(), service, dataSet);
        }
        if (Envelope.end(out.endAll()) > Envelope.MAX_PAYLOAD) {
            begin(request, stateId).begin(service).text(IDENT, ident).integer(NEGATIVE, TOO_LARGE);
            Envelope.end(out.endAll());
        }
        slot.send(out.array(), 0, out.length());
        answered.increment();
    }

    private boolean hasRoom() {
        long present = slot.receivedNs() / NS_PER_SECOND;
        served = present == second ? Math.min(served, REQUESTS_PER_SECOND) + 1 : 1;
        second = present;
        return served <= REQUESTS_PER_SECOND;
    }

    private BerWriter begin(Envelope request, long stateId) {
        return Envelope.begin(out, request.returnAddress(), slot.macAddress(), request.etherType(), false)
                .begin(Wire.MANAGEMENT_PDU)
                .integer(STATE_ID, stateId)
                .begin(RESPONSES);
    }

    private void writeResults(BerReader items, int service, DataSet dataSet) throws BerException {
        out.begin(POSITIVE).text(DAT_SET, dataSet.reference()).begin(RESULTS);
        while (items.hasNext() && out.length() <= Envelope.PAYLOAD_OFFSET + Envelope.MAX_PAYLOAD) {
            long offset = service == GET_REFERENCE
                    ? items.expect(INTEGER).integer()
                    : Directory.offsetOf(dataSet, items.expect(VISIBLE_STRING).text());
            if (offset < 1 || offset > dataSet.members().size()) {
                out.integer(ERROR, NOT_FOUND);
            } else if (service == GET_REFERENCE) {
                out.text(REFERENCE, Directory.nameOf(dataSet.members().get((int) offset - 1)));
            } else {
                out.integer(OFFSET, offset);
            }
        }
    }
}
