package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.mms.osi.Link;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;

/**
 * ObtainFile (ISO 9506-2, Annex C), in which the server turns client and reads a file from its peer. It runs beside the
 * association's other requests, so that a long transfer holds up no command. One runs at a time, and all of it is in the
 * slot's state. Its tokens are negative, unlike those of {@link Progress}. For the slot's thread.
 */
final class Upload implements Service {
    // What it waits for. Slots keep these numbers.
    private static final int IDLE = 0;
    private static final int CREATED = 1;
    private static final int SOURCE_OPENED = 2;
    private static final int SOURCE_READ = 3;
    private static final int APPENDED = 4;
    private static final int SOURCE_CLOSED = 5;
    private static final int COMMITTED = 6;

    private static final int AWAITED = 0;
    private static final int INVOKE_ID = 1;
    private static final int STEP_NUMBER = 2;
    private static final int HANDLE = 3;
    private static final int SOURCE_ID = 4;
    private static final int SOURCE_IS_OPEN = 5;
    private static final int MORE_FOLLOWS = 6;
    private static final int DEADLINE_NS = 7;

    private final Slot slot;
    private final FileAccess files;
    private final Link link;
    private final long[] state;
    private final Octets sourceName;
    private final BerWriter out = new BerWriter(0);

    Upload(Slot slot, FileAccess files, Link link) {
        this.slot = slot;
        this.files = files;
        this.link = link;
        state = slot.state().longs("upload", 8);
        sourceName = slot.state().octets("upload.source");
    }

    @Override
    public Job parse(BerReader in) throws BerException {
        // Whichever server it names, the file comes over this association.
        in.enter().optional(0xa0);
        byte[] source = in.expect(0xa1).octets();
        String destination = FileFields.readName(in.expect(0xa2));
        return (Detached) invokeId -> {
            if (isRunning()) {
                throw new ServiceError(ServiceError.Kind.FILE_BUSY);
            }
            state[INVOKE_ID] = invokeId;
            sourceName.clear();
            sourceName.append(source, 0, source.length);
            files.create(-await(CREATED), destination);
        };
    }

    boolean isRunning() {
        return state[AWAITED] != IDLE;
    }

    /** Returns whether it is the running upload that a request asked for. */
    boolean answers(long invokeId) {
        return isRunning() && state[INVOKE_ID] == invokeId;
    }

    /** Returns whether it is running and its file is not yet being put in place. */
    boolean canBeCancelled() {
        return isRunning() && state[AWAITED] != COMMITTED;
    }

    void cancel() {
        fail(ServiceError.Kind.CANCELLED);
    }

    /** Takes a notice of the core, if it is about an upload. */
    void onNotice(Notice notice) {
        long token = Errands.tokenOf(notice).orElse(0);
        if (token >= 0) {
            return;
        }
        if (!isRunning() || token != -state[STEP_NUMBER]) {
            // The upload was given up while its file was being made.
            if (notice instanceof Notice.FileOpened opened) {
                files.discard(token, opened.handle());
            }
        } else if (notice instanceof Notice.FileRefused refused) {
            state[HANDLE] = 0;
            fail(FileFields.errorOf(refused.error()));
        } else if (notice instanceof Notice.FileOpened opened) {
            state[HANDLE] = opened.handle();
            request(SOURCE_OPENED).begin(FileFields.OPEN);
            out.octets(0xa0, sourceName.toByteArray()).integer(0x81, 0);
            send();
        } else if (state[AWAITED] == COMMITTED) {
            state[HANDLE] = 0;
            state[AWAITED] = IDLE;
            out.reset().begin(Pdu.RESPONSE).integer(Pdu.INTEGER, state[INVOKE_ID]);
            out.header(FileFields.OBTAINED, 0);
            send();
        } else if (state[MORE_FOLLOWS] != 0) {
            readSource();
        } else {
            closeSource(SOURCE_CLOSED);
        }
    }

    /**
     * Takes the response, error or reject that is the reader's current element, and returns whether it answers a request
     * of an upload, even of one that has been given up.
     */
    boolean onAnswer(BerReader in) {
        int pdu = in.tag();
        boolean awaited = false;
        try {
            if (!in.enter().optional(pdu == Pdu.RESPONSE ? Pdu.INTEGER : 0x80)) {
                return false;
            }
            long invokeId = in.unsigned();
            awaited = awaitsPeer() && invokeId == state[STEP_NUMBER];
            if (awaited && state[AWAITED] == SOURCE_CLOSED) {
                // The whole file is here, whatever the peer makes of closing it.
                files.close(-await(COMMITTED), (int) state[HANDLE]);
            } else if (awaited && pdu == Pdu.RESPONSE) {
                onResponse(in);
            } else if (awaited) {
                fail(
                        state[AWAITED] == SOURCE_OPENED
                                ? ServiceError.Kind.FILE_NON_EXISTENT
                                : ServiceError.Kind.UPLOAD_BROKEN);
            }
            return invokeId > 0 && invokeId <= state[STEP_NUMBER];
        } catch (BerException e) {
            if (awaited) {
                fail(ServiceError.Kind.UPLOAD_BROKEN);
            }
            return awaited;
        }
    }

    private void onResponse(BerReader in) throws BerException {
        if (state[AWAITED] == SOURCE_OPENED) {
            state[SOURCE_ID] = in.expect(FileFields.OPEN).enter().expect(0x80).integer();
            state[SOURCE_IS_OPEN] = 1;
            readSource();
        } else {
            byte[] data =
                    in.expect(FileFields.READ_RESPONSE).enter().expect(0x80).octets();
            state[MORE_FOLLOWS] = !in.optional(0x81) || in.bool() ? 1 : 0;
            files.append(-await(APPENDED), (int) state[HANDLE], data, 0, data.length);
        }
    }

    /** Gives up on a peer that has owed an answer for {@code limitNs}, and returns when to look again. */
    long keepTime(long nowNs, long limitNs) {
        if (!awaitsPeer()) {
            return Machine.NEVER;
        }
        if (state[DEADLINE_NS] == 0) {
            state[DEADLINE_NS] = nowNs + limitNs;
        }
        if (nowNs < state[DEADLINE_NS]) {
            return state[DEADLINE_NS];
        }
        fail(ServiceError.Kind.UPLOAD_TIMEOUT);
        return Machine.NEVER;
    }

    private boolean awaitsPeer() {
        return state[AWAITED] == SOURCE_OPENED || state[AWAITED] == SOURCE_READ || state[AWAITED] == SOURCE_CLOSED;
    }

    private void readSource() {
        request(SOURCE_READ).integer(FileFields.READ, state[SOURCE_ID]);
        send();
    }

    private void closeSource(int awaited) {
        state[SOURCE_IS_OPEN] = 0;
        request(awaited).integer(FileFields.CLOSE, state[SOURCE_ID]);
        send();
    }

    private void fail(ServiceError.Kind reason) {
        if (state[HANDLE] != 0) {
            files.discard(-await(IDLE), (int) state[HANDLE]);
            state[HANDLE] = 0;
        }
        if (state[SOURCE_IS_OPEN] != 0) {
            closeSource(IDLE);
        }
        await(IDLE);
        out.reset().begin(Pdu.ERROR).integer(0x80, state[INVOKE_ID]);
        reason.report(slot, out, 0xa2);
        send();
    }

    /** Notes what comes next, and returns the number of that step: an invoke ID, or negated a token. */
    private long await(int awaited) {
        state[AWAITED] = awaited;
        state[DEADLINE_NS] = 0;
        state[STEP_NUMBER] = state[STEP_NUMBER] % Integer.MAX_VALUE + 1;
        return state[STEP_NUMBER];
    }

    private BerWriter request(int awaited) {
        return out.reset().begin(Pdu.REQUEST).integer(Pdu.INTEGER, await(awaited));
    }

    private void send() {
        out.endAll();
        link.send(out.array(), out.length());
    }
}
