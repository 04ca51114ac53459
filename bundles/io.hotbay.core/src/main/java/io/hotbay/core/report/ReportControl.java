package io.hotbay.core.report;

import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.Values;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a report control block: what clients may write to it, and which entry goes out next
 * (IEC 61850-7-2 §17.2.2 and §17.2.4). A buffered block collects whenever it has a data set, an unbuffered one only
 * while it is enabled. Guarded by the service's lock.
 */
final class ReportControl {
    private static final int UNBUFFERED_OPTIONS = Report.SEQUENCE_NUMBER
            | Report.TIME_STAMP
            | Report.REASON
            | Report.DATA_SET
            | Report.DATA_REFERENCE
            | Report.CONFIG_REVISION;
    private static final int BUFFERED_OPTIONS = UNBUFFERED_OPTIONS | Report.BUFFER_OVERFLOW | Report.ENTRY_ID;
    private static final Set<String> READ_ONLY =
            Set.of(Fields.REVISION, Fields.SEQUENCE_NUMBER, Fields.ENTRY_TIME, Fields.OWNER);

    final ReportBlock block;

    private final ReportService service;
    final Fields fields;
    private final Reservation reservation;
    final Collector collector;
    final EntryBuffer buffer = new EntryBuffer();
    private @Nullable DataSet dataSet;

    /** What the SCL says, once that has been asked for or is about to be overwritten. */
    private @Nullable Setup configured;

    /** The client that has enabled it. */
    private @Nullable ReportSession receiver;

    /** The client that has written an EntryID, and not yet enabled it. */
    private @Nullable ReportSession resynchronised;

    ReportControl(ReportService service, ReportBlock block) {
        this.service = service;
        this.block = block;
        fields = new Fields(service.store(), block.variable());
        reservation = new Reservation(service, fields, block);
        collector = new Collector(service, fields, this);
        dataSet = block.dataSet();
        purge();
    }

    /** Writes one attribute, and returns why not, or null. */
    @Nullable
    Refusal write(ReportSession client, String name, Values value) {
        if (READ_ONLY.contains(name)) {
            return Refusal.READ_ONLY;
        }
        if (!reservation.admits(client)) {
            return Refusal.RESERVED;
        }
        if (reservation.isTimed()) {
            reservation.hold(client);
        }
        long number = value.number(0);
        return switch (name) {
            case Fields.ENABLED -> number != 0 ? enable(client) : disable();
            case Fields.INTERROGATE -> number != 0 ? interrogate() : null;
            case Fields.RESERVED, Fields.RESERVED_SECONDS -> reserve(client, number);
            default -> receiver != null ? Refusal.ENABLED : configure(client, name, value);
        };
    }

    /** Takes the end of the association of a client that has written to it. */
    void onDisconnect(ReportSession client) {
        if (client.equals(resynchronised)) {
            resynchronised = null;
            fields.show(buffer.newest());
        }
        if (reservation.isHeldBy(client)) {
            disable();
            dropOwnDataSet();
            reservation.onDisconnect();
            service.trackInternalChange(block);
        }
    }

    void onEntry(Entry entry) {
        int lost = buffer.add(entry, service.bounds());
        service.onChange(this);
        if (lost > 0) {
            service.count(block.isBuffered() ? "reports.dropped.bufferFull" : "reports.dropped.clientBehind", lost);
            if (!block.isBuffered()) {
                // An unbuffered report has no BufOvfl, so the gap in SqNum is what tells the client.
                advanceSequence(lost);
            }
        }
        if (receiver != null) {
            receiver.wake();
        } else if (resynchronised == null) {
            fields.show(entry);
        }
    }

    Setup configured() {
        if (configured == null) {
            configured = Setup.of(fields);
        }
        return configured;
    }

    @Nullable
    DataSet dataSet() {
        return dataSet;
    }

    /** Takes what a client wrote in an earlier run, and returns false if its data set is gone. */
    boolean restore(Setup setup) {
        if (!setup.dataSet().equals(configured().dataSet())) {
            DataSet chosen = service.dataSets().acquire(setup.dataSet());
            if (chosen == null && !setup.dataSet().isEmpty()) {
                return false;
            }
            use(chosen);
        }
        setup.showIn(fields);
        return true;
    }

    boolean hasRoomToSpare(int values) {
        return buffer.hasRoomToSpare(values, service.bounds());
    }

    /** Returns the entry that is to be sent next, or null. */
    @Nullable
    Entry next() {
        return buffer.next();
    }

    /** Makes the report of the entry that {@link #next} returned. */
    Report take(Entry entry) {
        String id = fields.text(Fields.ID);
        Report report = new Report(
                id.isEmpty() ? block.reference() : id,
                (int) fields.number(Fields.OPTIONS) & (block.isBuffered() ? BUFFERED_OPTIONS : UNBUFFERED_OPTIONS),
                (int) fields.number(Fields.SEQUENCE_NUMBER),
                entry.timeMs(),
                Objects.requireNonNull(dataSet),
                buffer.take() || entry.followsLoss(),
                entry.id(),
                fields.number(Fields.REVISION),
                entry.items());
        if (!block.isBuffered()) {
            buffer.forgetSent();
        }
        Transaction.atomically(() -> {
            advanceSequence(1);
            fields.show(entry);
        });
        return report;
    }

    private @Nullable Refusal enable(ReportSession client) {
        if (dataSet == null) {
            return Refusal.NO_DATA_SET;
        }
        if (receiver != null) {
            return null;
        }
        if (!block.isBuffered()) {
            collector.follow(dataSet);
        } else if (!client.equals(resynchronised)) {
            // What went to an earlier connection may never have arrived.
            buffer.rewind();
        }
        resynchronised = null;
        receiver = client;
        reservation.hold(client);
        collector.startIntegrity();
        fields.show(buffer.lastSent());
        fields.put(Fields.SEQUENCE_NUMBER, 0);
        fields.put(Fields.ENABLED, 1);
        client.add(this);
        return null;
    }

    private @Nullable Refusal disable() {
        if (receiver == null) {
            return null;
        }
        receiver.drop(this);
        receiver = null;
        fields.put(Fields.ENABLED, 0);
        if (!block.isBuffered()) {
            purge();
        } else if (!reservation.isTimed()) {
            reservation.free();
        }
        fields.show(buffer.newest());
        return null;
    }

    private @Nullable Refusal interrogate() {
        if (receiver == null) {
            return Refusal.NOT_ENABLED;
        }
        if (collector.isTriggeredBy(Report.INTERROGATION)) {
            collector.reportAll(Report.INTERROGATION);
        } else {
            service.count("reports.dropped.interrogationOff", 1);
        }
        return null;
    }

    private @Nullable Refusal reserve(ReportSession client, long number) {
        if (number < 0) {
            return Refusal.BAD_VALUE;
        }
        if (number > 0) {
            reservation.hold(client, block.isBuffered() ? number : 0);
        } else if (receiver != null) {
            return Refusal.ENABLED;
        } else {
            dropOwnDataSet();
            reservation.free();
        }
        return null;
    }

    private @Nullable Refusal configure(ReportSession client, String name, Values value) {
        if (name.equals(Fields.ENTRY_ID)) {
            return resynchronise(client, value.octets(0));
        }
        configured();
        service.onChange(this);
        if (name.equals(Fields.DATA_SET)) {
            return choose(client, value.text(0));
        }
        if (name.equals(Fields.PURGE)) {
            if (value.number(0) != 0) {
                purge();
            }
        } else if (!fields.read(name).matches(0, value, 0, 1)) {
            fields.put(name, value);
            if (!name.equals(Fields.OPTIONS)) {
                purge();
            }
        }
        return null;
    }

    private @Nullable Refusal choose(ReportSession client, String text) {
        // Some clients write the reference with a dot before the name, as ACSI spells it.
        DataSet chosen = text.isEmpty() ? null : client.dataSets().acquire(text.replace('.', '$'));
        if (chosen == null && !text.isEmpty()) {
            return Refusal.UNKNOWN_DATA_SET;
        }
        if (chosen != null && !chosen.isPersistent()) {
            if (block.isBuffered()) {
                service.dataSets().release(chosen);
                return Refusal.DATA_SET_NOT_PERSISTENT;
            }
            reservation.hold(client);
        }
        use(chosen);
        return null;
    }

    /** Goes back to the data set of the SCL, if it has one of a client's own, which no other client could look up. */
    private void dropOwnDataSet() {
        if (dataSet != null && !dataSet.isPersistent()) {
            use(block.dataSet());
        }
    }

    private void use(@Nullable DataSet chosen) {
        DataSet old = dataSet;
        if (old != null) {
            service.dataSets().release(old);
        }
        dataSet = chosen;
        if (!Objects.equals(old, chosen)) {
            Transaction.atomically(() -> {
                fields.put(Fields.DATA_SET, chosen == null ? "" : chosen.reference());
                fields.put(Fields.REVISION, fields.number(Fields.REVISION) % BasicType.INT32U.max() + 1);
            });
            purge();
        }
    }

    private @Nullable Refusal resynchronise(ReportSession client, byte[] octets) {
        if (octets.length != Long.BYTES) {
            return Refusal.BAD_VALUE;
        }
        long id = ByteBuffer.wrap(octets).getLong();
        if (id == 0) {
            buffer.rewind();
        } else if (!buffer.resumeAfter(id)) {
            resynchronised = null;
            fields.show(buffer.newest());
            return Refusal.UNKNOWN_ENTRY;
        }
        resynchronised = client;
        fields.show(buffer.lastSent());
        fields.put(Fields.ENTRY_ID, octets);
        return null;
    }

    private void purge() {
        buffer.clear();
        resynchronised = null;
        fields.show(null);
        collector.follow(block.isBuffered() ? dataSet : null);
    }

    private void advanceSequence(int steps) {
        long mask = (block.isBuffered() ? BasicType.INT16U : BasicType.INT8U).max();
        fields.put(Fields.SEQUENCE_NUMBER, (fields.number(Fields.SEQUENCE_NUMBER) + steps) & mask);
    }
}
