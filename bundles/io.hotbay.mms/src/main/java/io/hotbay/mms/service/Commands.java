package io.hotbay.mms.service;

import io.hotbay.api.Cause;
import io.hotbay.api.Origin;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.mms.osi.Link;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Slot;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.Optional;

/**
 * Maps the control services (IEC 61850-8-1 §20) to the core, which runs the control models, and its notices back to
 * LastApplError and CommandTermination. For the slot's thread.
 */
final class Commands {
    private static final ObjectName LAST_ERROR = new ObjectName(ObjectName.Scope.VMD, "", "LastApplError");
    private static final int ERROR_UNKNOWN = 1;

    /** A select by reading carries no originator. */
    private static final Origin NO_ORIGIN = new Origin(Origin.Category.NOT_SUPPORTED, "");

    private final Slot slot;
    private final Ied ied;
    private final Link link;
    private final Terms terms;
    private final Progress progress;
    private final BerWriter out = new BerWriter(0);

    /** Terminations that wait for the response to their own write: at most one for each variable of that write. */
    private final Deque<byte[]> held;

    Commands(Slot slot, Ied ied, Link link, Terms terms, Progress progress) {
        this.slot = slot;
        this.ied = ied;
        this.link = link;
        this.terms = terms;
        this.progress = progress;
        held = slot.state().queue("terminations");
    }

    /** Denies the next step of the running request if the client may change nothing, and returns whether it did. */
    boolean refusesReadOnly() {
        if (link.isReadOnly()) {
            slot.counter("refused.readOnly").increment();
            progress.finish(Access.DENIED);
        }
        return link.isReadOnly();
    }

    /** Submits the select that a read of {@code SBO} stands for, as the next step of the running request. */
    void select(Controllable target) {
        if (refusesReadOnly()) {
            return;
        }
        Values none = new Values(target.controlValue().leafCount());
        submit(ControlRequest.of(target, ControlRequest.Step.SELECT, none, NO_ORIGIN, progress.arrivedNs()));
    }

    /** Submits or refuses what a write to a control stands for, as the next step of the running request. */
    void write(ControlPart control, Variable variable, Values values) {
        ControlRequest.Step step = control.step();
        if (step == null || step == ControlRequest.Step.SELECT) {
            progress.finish(Access.DENIED);
            return;
        }
        ControlFields fields = new ControlFields(variable, values);
        Values value = fields.value(control.target());
        Optional<Origin.Category> category = Origin.Category.of(fields.category());
        if (value == null) {
            progress.finish(Access.TYPE_INCONSISTENT);
        } else if (category.isEmpty()) {
            ObjectName name = ControlPart.nameOf(control.target(), step);
            beginReport(LAST_ERROR);
            writeLastError(name, fields.category(), fields.identity(), fields.controlNumber(), Cause.NOT_SUPPORTED);
            send(out.endAll().toByteArray());
            progress.finish(Access.VALUE_INVALID);
        } else {
            Origin origin = new Origin(category.get(), fields.identity());
            submit(fields.addTo(ControlRequest.of(control.target(), step, value, origin, progress.arrivedNs())));
        }
    }

    /** Ends the step that was submitted. The cause of a refusal goes out before the response, as clients expect. */
    void answered(Notice.Answered notice) {
        Cause refusal = notice.refusal();
        if (refusal != null) {
            count("refused.command.", refusal);
            if (notice.request().step() != ControlRequest.Step.SELECT) {
                beginReport(LAST_ERROR);
                writeLastError(notice.request(), refusal);
                send(out.endAll().toByteArray());
            }
        }
        progress.finish(refusal == null ? Access.SUCCESS : Access.DENIED);
    }

    /** Tells the client of the end of a command, if it was one with enhanced security. */
    void terminated(Notice.Terminated notice) {
        ControlRequest request = notice.request();
        Cause failure = notice.failure();
        if (failure != null) {
            count("failed.command.", failure);
        }
        Variable operate = request.target().object().attribute("Oper");
        if (!Progress.wantsTermination(notice.token()) || operate == null) {
            return;
        }
        ObjectName name = ControlPart.nameOf(request.target(), ControlRequest.Step.OPERATE);
        if (failure == null) {
            beginReport(name);
        } else {
            beginReport(LAST_ERROR, name);
            writeLastError(request, failure);
        }
        MmsData.write(out, operate.type(), ControlFields.of(operate, request), 0);
        if (progress.owns(notice.token())) {
            held.add(out.endAll().toByteArray());
        } else {
            send(out.endAll().toByteArray());
        }
    }

    /** Sends a termination whose write has since been answered, and returns whether there was one. */
    boolean sendHeldTermination() {
        if (held.isEmpty() || progress.finished() > 0) {
            return false;
        }
        send(held.element());
        held.remove();
        return true;
    }

    private void submit(ControlRequest request) {
        slot.counter("commands").increment();
        slot.client(ied).control(progress.await(request.target().model().isEnhanced()), request);
    }

    /** Opens an InformationReport of these variables, up to their values. */
    private void beginReport(ObjectName... names) {
        out.reset().begin(Pdu.UNCONFIRMED).begin(0xa0).begin(VariableList.LISTED);
        for (ObjectName name : names) {
            name.write(out.begin(Pdu.SEQUENCE).begin(VariableList.BY_NAME));
            out.end().end();
        }
        out.end().begin(0xa0);
    }

    private void writeLastError(ControlRequest request, Cause cause) {
        ObjectName name = ControlPart.nameOf(request.target(), request.step());
        Origin origin = request.origin();
        writeLastError(name, origin.category().code(), origin.identity(), request.controlNumber(), cause);
    }

    private void writeLastError(ObjectName name, long category, String identity, int controlNumber, Cause cause) {
        out.begin(MmsData.STRUCTURE).text(MmsData.VISIBLE_STRING, name.asText());
        out.integer(MmsData.INTEGER, ERROR_UNKNOWN);
        out.begin(MmsData.STRUCTURE).integer(MmsData.INTEGER, category);
        out.octets(MmsData.OCTET_STRING, identity.getBytes(StandardCharsets.ISO_8859_1));
        out.end().integer(MmsData.UNSIGNED, controlNumber);
        out.integer(MmsData.INTEGER, cause.code()).end();
    }

    private void send(byte[] report) {
        if (terms.isConcluded()) {
            slot.counter("dropped.reportAfterConclude").increment();
        } else if (report.length > terms.pduSize()) {
            slot.counter("dropped.reportTooLong").increment();
        } else {
            link.send(report, report.length);
        }
    }

    private void count(String prefix, Cause cause) {
        StringBuilder name = new StringBuilder(prefix);
        String words = cause.name();
        for (int i = 0; i < words.length(); i++) {
            boolean startsWord = i > 0 && words.charAt(i - 1) == '_';
            if (words.charAt(i) != '_') {
                name.append(startsWord ? words.charAt(i) : Character.toLowerCase(words.charAt(i)));
            }
        }
        slot.counter(name.toString()).increment();
    }
}
