package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.TypeId;

/**
 * Takes a file from the master. A section is written once its checksum is right, and the file is acknowledged once it
 * is whole on the disk. For the slot's thread only.
 */
final class Upload {
    private static final int MAX_SECTION_SIZE = 1 << 20;
    private static final int LENGTH_MASK = 0xff_ffff;

    private static final int FILE_DONE = 1;
    private static final int FILE_REFUSED = 2;
    private static final int SECTION_DONE = 3;
    private static final int SECTION_REFUSED = 4;

    private final Transfer transfer;
    private final long[] state;

    Upload(Transfer transfer) {
        this.transfer = transfer;
        state = transfer.state;
    }

    void onCreated(Asdu request, Notice.FileOpened created) {
        transfer.begin(
                request, created.handle(), request.elements() >>> Short.SIZE & LENGTH_MASK, Transfer.AWAITING_SECTION);
        transfer.reply(request, TypeId.F_SC_NA_1, FileTransfer.CALL_FILE << Byte.SIZE);
    }

    /** Takes a section ready, and returns whether it was expected. */
    boolean offerSection(Asdu request) {
        long length = request.elements() >>> 24 & LENGTH_MASK;
        if (state[Transfer.PHASE] < Transfer.AWAITING_SECTION) {
            return false;
        }
        if (request.element().lastOctet(request.elements()) >= Transfer.NOT_READY) {
            transfer.end("files.aborted");
        } else if (length > Math.min(MAX_SECTION_SIZE, state[Transfer.SIZE] - state[Transfer.POSITION])) {
            fail(request, Transfer.NO_SPACE);
        } else {
            transfer.section.clear();
            state[Transfer.SECTION] = Transfer.sectionOf(request);
            state[Transfer.PROGRESS] = length;
            state[Transfer.PHASE] = Transfer.RECEIVING;
            transfer.reply(request, TypeId.F_SC_NA_1, state[Transfer.SECTION] | FileTransfer.CALL_SECTION << Byte.SIZE);
        }
        return true;
    }

    /** Takes a segment, and returns whether it was expected. */
    boolean takeSegment(Asdu request) {
        boolean expected = isReceiving(request) && transfer.section.length() <= state[Transfer.PROGRESS];
        if (expected) {
            transfer.section.append(request.tail(), 0, request.tail().length);
        }
        return expected;
    }

    private boolean isReceiving(Asdu request) {
        return transfer.isIn(Transfer.RECEIVING) && Transfer.sectionOf(request) == state[Transfer.SECTION];
    }

    /** Takes a last segment or last section, and returns whether it was expected. */
    boolean takeLast(Asdu request, FileAccess files) {
        int qualifier = Transfer.qualifierOf(request);
        int checksum = request.element().lastOctet(request.elements());
        if (qualifier == SECTION_DONE && isReceiving(request)) {
            Octets section = transfer.section;
            state[Transfer.PHASE] = Transfer.AWAITING_SECTION;
            if (checksum == transfer.sectionChecksum() && section.length() == state[Transfer.PROGRESS]) {
                files.append(transfer.await(), transfer.handle(), section.array(), section.offset(), section.length());
            } else {
                transfer.count("files.badChecksum");
                acknowledge(request, SECTION_REFUSED | Transfer.BAD_CHECKSUM);
            }
        } else if (qualifier == FILE_DONE && transfer.isIn(Transfer.AWAITING_SECTION)) {
            if (checksum == state[Transfer.CHECKSUM] && state[Transfer.POSITION] == state[Transfer.SIZE]) {
                files.close(transfer.await(), transfer.handle());
            } else {
                transfer.count("files.badChecksum");
                fail(request, Transfer.BAD_CHECKSUM);
            }
        } else if (qualifier == SECTION_REFUSED && isReceiving(request)) {
            state[Transfer.PHASE] = Transfer.AWAITING_SECTION;
        } else if (qualifier == FILE_REFUSED && state[Transfer.PHASE] >= Transfer.AWAITING_SECTION) {
            transfer.end("files.aborted");
        } else {
            return false;
        }
        return true;
    }

    /** Takes note that the core has stored what a last segment or last section ended. */
    void onStored(Asdu request) {
        if (Transfer.qualifierOf(request) == SECTION_DONE) {
            transfer.acceptSection();
            acknowledge(request, SECTION_DONE);
        } else {
            state[Transfer.PHASE] = Transfer.IDLE;
            transfer.count("files.received");
            acknowledge(request, FILE_DONE);
        }
    }

    /** Refuses the file for a reason, which ends the transfer. */
    void fail(Asdu request, int reason) {
        acknowledge(request, FILE_REFUSED | reason);
        transfer.end("files.aborted");
    }

    private void acknowledge(Asdu request, long qualifier) {
        transfer.reply(request, TypeId.F_AF_NA_1, Transfer.sectionOf(request) | qualifier << Byte.SIZE);
    }
}
