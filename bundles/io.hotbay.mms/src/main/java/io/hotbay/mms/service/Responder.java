package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.mms.osi.Link;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The MMS server of one association (ISO 9506-2 §7 and §8). Requests run one at a time in the order of their arrival,
 * so a read sees the write before it. Only a cancel, or the reject of a PDU, overtakes, and only an upload is overtaken. For the slot's thread.
 */
public final class Responder implements Link.User {
    private static final long MAX_INVOKE_ID = 0xffff_ffffL;

    private final Slot slot;
    private final Ied ied;
    private final Link link;
    private final Limits limits;
    private final Terms terms;
    private final Backlog backlog;
    private final Progress progress;
    private final Commands commands;
    private final ListDefinitions lists;
    private final Reporter reporter;
    private final Errands errands;
    private final Upload upload;
    private final Services services;
    private final Counter requests;
    private final BerReader in = new BerReader(64);
    private final BerWriter out = new BerWriter(256);
    private Service.@Nullable Job running;

    public Responder(Slot slot, Ied ied, Link link, Limits limits) {
        this.slot = slot;
        this.ied = ied;
        this.link = link;
        this.limits = limits;
        terms = new Terms(slot);
        backlog = new Backlog(slot.state());
        progress = new Progress(slot.state());
        commands = new Commands(slot, ied, link, terms, progress);
        lists = new ListDefinitions(slot, ied, progress, limits, link::isReadOnly);
        reporter = new Reporter(slot, slot.client(ied).reports(), link, terms);
        errands = new Errands(slot.client(ied), progress);
        upload = new Upload(slot, slot.client(ied).files(), link);
        services = new Services(slot, ied, terms, progress, commands, lists, errands, upload, limits, link::isReadOnly);
        requests = slot.counter("requests");
    }

    /** Returns the negotiated PDU size, or 0 before the association. */
    public int pduSize() {
        return terms.pduSize();
    }

    /** Returns the number of requests that are not yet answered. */
    public int unanswered() {
        return backlog.size() + (upload.isRunning() ? 1 : 0);
    }

    /** Gives up an upload whose client has owed an answer for {@code limitNs}, and returns when to look again. */
    public long keepTime(long nowNs, long limitNs) {
        return upload.keepTime(nowNs, limitNs);
    }

    /** Returns whether it takes another PDU. A client with its full number outstanding must still reach us to cancel. */
    public boolean hasRoom() {
        return backlog.size() <= terms.outstanding();
    }

    public boolean isConcluded() {
        return terms.isConcluded();
    }

    @Override
    public boolean initiate(BerReader request, BerWriter answer) throws BerException {
        return terms.negotiate(request, answer, limits, services.advertised());
    }

    @Override
    public void receive(byte[] data, int offset, int length, long arrivedNs) {
        try {
            int tag = in.reset(data, offset, length).next();
            if (in.hasNext()) {
                throw BerException.BAD_CONTENT;
            }
            if ((tag == Pdu.RESPONSE || tag == Pdu.ERROR || tag == Pdu.REJECT) && upload.onAnswer(in)) {
                return;
            }
            switch (tag) {
                case Pdu.REQUEST -> admit(data, offset, length, arrivedNs);
                case Pdu.CONCLUDE_REQUEST -> backlog.add(arrivedNs, Backlog.NO_INVOKE_ID, data, offset, length);
                case Pdu.CANCEL_REQUEST -> cancel(invokeId(in));
                case Pdu.REJECT -> slot.counter("dropped.rejectFromClient").increment();
                case Pdu.RESPONSE -> reject(Rejection.UNEXPECTED_RESPONSE, Backlog.NO_INVOKE_ID);
                case Pdu.ERROR -> reject(Rejection.UNEXPECTED_ERROR, Backlog.NO_INVOKE_ID);
                case Pdu.UNCONFIRMED -> reject(Rejection.UNKNOWN_UNCONFIRMED, Backlog.NO_INVOKE_ID);
                case Pdu.INITIATE_REQUEST -> reject(Rejection.ILLEGAL_MAPPING, Backlog.NO_INVOKE_ID);
                default -> reject(Rejection.UNKNOWN_PDU, Backlog.NO_INVOKE_ID);
            }
        } catch (BerException e) {
            reject(Rejection.INVALID_PDU, Backlog.NO_INVOKE_ID);
        }
    }

    /** Handles one notice of the core or takes the oldest request further, and returns whether there was any work. */
    public boolean work() {
        if (commands.sendHeldTermination()) {
            return true;
        }
        Client client = slot.client(ied);
        Notice notice = client.peek();
        if (notice != null) {
            handle(notice);
            client.remove();
            return true;
        }
        return serveOldest();
    }

    private boolean serveOldest() {
        byte[] entry = backlog.oldest();
        if (entry == null || progress.isWaiting()) {
            return false;
        }
        if (Backlog.invokeId(entry) == Backlog.NO_INVOKE_ID && upload.isRunning()) {
            // Nothing may follow the answer to a conclude.
            if (!upload.canBeCancelled()) {
                return false;
            }
            upload.cancel();
        }
        if (answer(entry)) {
            if (out.length() > 0) {
                link.send(out.array(), out.length());
            }
            backlog.removeOldest();
            progress.reset();
            running = null;
        }
        return true;
    }

    /** Sends one report, and returns whether it did. The response to a write goes before the reports that it causes. */
    public boolean report() {
        boolean answerIsDue = slot.client(ied).peek() != null || (progress.finished() > 0 && !progress.isWaiting());
        return !answerIsDue && !terms.isConcluded() && reporter.sendNext();
    }

    /** Returns the references of the report blocks that the client has enabled. */
    public List<String> enabledReports() {
        return slot.client(ied).reports().enabled().stream()
                .map(ReportBlock::reference)
                .toList();
    }

    private void handle(Notice notice) {
        if (notice instanceof Notice.Written written && progress.owns(written.token())) {
            progress.finish(Access.of(written.refusal()));
        } else if (notice instanceof Notice.Answered answered && progress.owns(answered.token())) {
            commands.answered(answered);
        } else if (notice instanceof Notice.DataSetsChanged changed && progress.owns(changed.token())) {
            lists.changed(changed);
        } else if (notice instanceof Notice.Terminated terminated) {
            commands.terminated(terminated);
        } else if (errands.endsRequest(notice)) {
            serveOldest();
        } else {
            upload.onNotice(notice);
        }
    }

    private void admit(byte[] data, int offset, int length, long arrivedNs) throws BerException {
        long invokeId = invokeId(in.enter().expect(Pdu.INTEGER));
        requests.increment();
        if (length > terms.pduSize()) {
            reject(Rejection.TOO_LONG, invokeId);
        } else if (backlog.contains(invokeId) || upload.answers(invokeId)) {
            reject(Rejection.INVALID_INVOKE_ID, invokeId);
        } else {
            backlog.add(arrivedNs, invokeId, data, offset, length);
        }
    }

    /** Writes the answer to a request, which is empty if it comes later; or returns false if the request now waits for the core. */
    private boolean answer(byte[] entry) {
        long invokeId = Backlog.invokeId(entry);
        if (invokeId == Backlog.NO_INVOKE_ID) {
            terms.conclude();
            out.reset().header(Pdu.CONCLUDE_RESPONSE, 0);
            return true;
        }
        try {
            Service.Job job = running != null ? running : start(entry, invokeId);
            running = job;
            if (job == null) {
                return true;
            }
            if (job instanceof Detached detached) {
                detached.start(invokeId);
                out.reset();
                return true;
            }
            if (!job.run(out.reset().begin(Pdu.RESPONSE).integer(Pdu.INTEGER, invokeId))) {
                return false;
            }
            if (out.end().length() > terms.pduSize()) {
                writeError(invokeId, ServiceError.Kind.PDU_SIZE);
            }
        } catch (ServiceError e) {
            writeError(invokeId, e.kind);
        } catch (BerException e) {
            boolean tooDeep = e.equals(BerException.TOO_DEEP);
            (tooDeep ? Rejection.TOO_DEEP : Rejection.INVALID_ARGUMENT).report(slot, out.reset(), invokeId);
        }
        return true;
    }

    /** Returns the job of a request, or writes its reject and returns null. */
    private Service.@Nullable Job start(byte[] entry, long invokeId) throws BerException, ServiceError {
        in.reset(entry, Backlog.PDU_OFFSET, entry.length - Backlog.PDU_OFFSET);
        int tag = in.expect(Pdu.REQUEST).enter().expect(Pdu.INTEGER).next();
        Service service = services.find(tag);
        if (terms.isConcluded()) {
            Rejection.CONCLUDED.report(slot, out.reset(), invokeId);
        } else if (service == null) {
            boolean modified = tag == Pdu.SEQUENCE;
            (modified ? Rejection.UNKNOWN_MODIFIER : Rejection.UNKNOWN_SERVICE).report(slot, out.reset(), invokeId);
        } else {
            progress.setArrivedNs(Backlog.arrivedNs(entry));
            return service.parse(in);
        }
        return null;
    }

    /** A request can be cancelled while it waits its turn; the oldest has already gone to the core. */
    private void cancel(long invokeId) {
        if (upload.answers(invokeId) && upload.canBeCancelled()) {
            out.reset().integer(Pdu.CANCEL_RESPONSE, invokeId);
            link.send(out.array(), out.length());
            upload.cancel();
            return;
        }
        byte[] oldest = backlog.oldest();
        boolean begun = upload.answers(invokeId) || (oldest != null && Backlog.invokeId(oldest) == invokeId);
        if (begun || !backlog.contains(invokeId)) {
            out.reset().begin(Pdu.CANCEL_ERROR).integer(0x80, invokeId);
            (begun ? ServiceError.Kind.CANCEL_NOT_POSSIBLE : ServiceError.Kind.INVOKE_ID_UNKNOWN)
                    .report(slot, out, 0xa1);
            out.end();
        } else {
            backlog.remove(invokeId);
            out.reset().integer(Pdu.CANCEL_RESPONSE, invokeId);
            link.send(out.array(), out.length());
            writeError(invokeId, ServiceError.Kind.CANCELLED);
        }
        link.send(out.array(), out.length());
    }

    private void writeError(long invokeId, ServiceError.Kind kind) {
        out.reset().begin(Pdu.ERROR).integer(0x80, invokeId);
        kind.report(slot, out, 0xa2);
        out.end();
    }

    private void reject(Rejection rejection, long invokeId) {
        rejection.report(slot, out.reset(), invokeId);
        link.send(out.array(), out.length());
    }

    private static long invokeId(BerReader reader) throws BerException {
        long invokeId = reader.unsigned();
        if (invokeId < 0 || invokeId > MAX_INVOKE_ID) {
            throw BerException.BAD_CONTENT;
        }
        return invokeId;
    }
}
