package io.hotbay.core.report;

import io.hotbay.core.ledger.Ledger;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.report.ReportRecords.Block;
import io.hotbay.core.report.ReportRecords.Change;
import io.hotbay.core.report.ReportRecords.Heading;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.spi.model.DataSet;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps an IED's buffered blocks in a ledger of the kind {@code HBRP}, and brings them back at the start. It holds the
 * service's lock only to note which entries are new; they are immutable, and are encoded without it.
 */
final class ReportStore implements Ledger.Content {
    private record Written(Setup setup, long shape, long newestId) {}

    private final ReportService service;
    private final Ledgers ledgers;
    private final Ledger ledger;

    // Guarded by the service's lock.
    private final List<ReportControl> controls = new ArrayList<>();
    private final Set<ReportControl> changed = new LinkedHashSet<>();
    private final IdentityHashMap<ReportControl, Written> written = new IdentityHashMap<>();
    private boolean hasLeftovers;

    ReportStore(ReportService service, ServiceContext context) {
        this.service = service;
        ledgers = context.ledgers();
        ledger = ledgers.open(context.ledgerName("reports"), "HBRP", ledgers.writer(), this);
    }

    /** Gives the blocks what is stored and still fits. Call it once, under the service's lock. */
    void restore(List<ReportControl> buffered) {
        controls.addAll(buffered);
        ReportRecords records = new ReportRecords();
        boolean mayHaveLost = ledger.recover(records::read);
        service.sources().continueAfter(records.lastId);
        List<String> unfit = new ArrayList<>();
        for (ReportControl control : buffered) {
            Block stored = records.blocks.remove(control.block.reference());
            if (stored != null) {
                restore(control, stored, records, unfit);
            }
            if (mayHaveLost || (stored != null && stored.owesOverflow())) {
                oweOverflow(control);
            }
            control.collector.reportDifferences(control.buffer.after(0));
        }
        records.blocks.keySet().forEach(reference -> unfit.add("the block " + reference));
        if (!unfit.isEmpty()) {
            hasLeftovers = true;
            service.count("reports.setAside", unfit.size());
            ledger.setAside("stored reports no longer fit the SCL file: " + Ledgers.someOf(unfit));
            ledger.changed();
        }
    }

    private void restore(ReportControl control, Block stored, ReportRecords records, List<String> unfit) {
        Heading heading = stored.heading();
        if (!heading.present().equals(heading.configured())
                && !(heading.configured().equals(control.configured()) && control.restore(heading.present()))) {
            unfit.add("what a client has written to " + control.block.reference());
        }
        DataSet dataSet = control.dataSet();
        List<Entry> entries = dataSet != null && control.collector.shape() == heading.shape()
                ? records.entriesOf(stored, dataSet)
                : null;
        if (entries != null) {
            control.buffer.restore(entries, stored.droppedId(), service.bounds());
            control.fields.show(control.buffer.newest());
        } else if (!stored.entries().isEmpty()) {
            unfit.add(stored.entries().size() + " of " + control.block.reference());
            oweOverflow(control);
        }
    }

    private void oweOverflow(ReportControl control) {
        control.collector.owesOverflow = control.dataSet() != null;
        onChange(control);
    }

    /** Takes note that a block has changed, under the service's lock. */
    void onChange(ReportControl control) {
        if (control.block.isBuffered()) {
            changed.add(control);
            ledger.changed();
        }
    }

    /** Stores the last changes, and waits for that. Call it without the service's lock. */
    void close() {
        ledgers.writer().await(ledger::seal);
    }

    @Override
    public boolean hasChanged() {
        synchronized (service) {
            return hasLeftovers || !changed.isEmpty();
        }
    }

    @Override
    public void write(DataOutput out, boolean everything) throws IOException {
        List<Change> changes = new ArrayList<>();
        long lastId;
        synchronized (service) {
            if (everything) {
                written.clear();
            }
            Collection<ReportControl> chosen = everything ? controls : changed;
            for (ReportControl control : chosen) {
                if (written.containsKey(control) || hasAnythingToKeep(control)) {
                    changes.add(changeOf(control));
                }
            }
            changed.clear();
            hasLeftovers = false;
            lastId = service.sources().lastId();
        }
        ReportRecords.write(out, lastId, changes);
    }

    private static boolean hasAnythingToKeep(ReportControl control) {
        return control.buffer.newest() != null
                || control.collector.owesOverflow
                || !Setup.of(control.fields).equals(control.configured());
    }

    private Change changeOf(ReportControl control) {
        Written before = written.get(control);
        EntryBuffer buffer = control.buffer;
        Setup setup = Setup.of(control.fields);
        long shape = control.collector.shape();
        Entry newest = buffer.newest();
        written.put(control, new Written(setup, shape, newest == null ? 0 : newest.id()));
        boolean same = before != null && before.setup.equals(setup) && before.shape == shape;
        return new Change(
                control.block.reference(),
                same ? null : new Heading(control.configured(), setup, shape),
                control.collector.owesOverflow,
                buffer.droppedId(),
                buffer.oldestId(),
                buffer.after(before == null ? 0 : before.newestId));
    }
}
