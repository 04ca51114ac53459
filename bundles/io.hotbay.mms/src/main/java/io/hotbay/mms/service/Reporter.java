package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.mms.osi.Link;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.device.Reports;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sends the core's reports as InformationReports (IEC 61850-8-1 §17.1.2). All the segments of a report leave in one
 * call, so a handover never falls between two. For the slot's thread.
 *
 * <pre>
 * | RptID | OptFlds | SqNum | TimeOfEntry | DatSet | BufOvfl | EntryID | ConfRev | SubSqNum | MoreSegmentsFollow |
 * | inclusion | data references ... | values ... | reasons ... |
 * </pre>
 */
final class Reporter {
    private static final ObjectName REPORT = new ObjectName(ObjectName.Scope.VMD, "", "RPT");
    private static final Leaf ENTRY_TIME = Leaf.of(BasicType.ENTRY_TIME);
    private static final int SEGMENTATION = 1 << 9;
    private static final int UNSEGMENTED = -1;
    private static final int REASON_SIZE = 4;
    private static final int FAILURE_SIZE = 3;

    /** Three lengths may grow by three octets each, and SubSqNum by two. */
    private static final int GROWTH = 11;

    private final Slot slot;
    private final Reports reports;
    private final Link link;
    private final Terms terms;
    private final Counter sent;
    private final BerWriter out = new BerWriter(0);

    /** The items whose value fits no PDU, and so goes as a failure. */
    private final BitSet tooLong = new BitSet(0);

    Reporter(Slot slot, Reports reports, Link link, Terms terms) {
        this.slot = slot;
        this.reports = reports;
        this.link = link;
        this.terms = terms;
        sent = slot.counter("reports");
    }

    /** Sends the oldest report, and returns whether there was one. */
    boolean sendNext() {
        Report report = reports.peek();
        if (report == null) {
            return false;
        }
        tooLong.clear();
        write(report, 0, report.items().size(), UNSEGMENTED);
        if (out.length() <= terms.pduSize()) {
            link.send(out.array(), out.length());
            sent.increment();
        } else {
            sendSegments(report);
        }
        reports.remove();
        return true;
    }

    private void sendSegments(Report report) {
        write(report, 0, 0, 0);
        int room = terms.pduSize() - out.length() - GROWTH;
        int[] sizes = new int[report.items().size()];
        Arrays.setAll(sizes, index -> measure(report, index, room));
        if (room < 0 || Arrays.stream(sizes).anyMatch(size -> size > room)) {
            slot.counter("dropped.reportTooLong").increment();
            return;
        }
        int from = 0;
        for (int segment = 0; from < sizes.length; segment++) {
            int to = from;
            int left = room;
            while (to < sizes.length && sizes[to] <= left) {
                left -= sizes[to++];
            }
            write(report, from, to, segment);
            link.send(out.array(), out.length());
            from = to;
        }
        sent.increment();
        if (!tooLong.isEmpty()) {
            slot.counter("dropped.memberTooLong").add(tooLong.cardinality());
        }
    }

    /** Returns what an item adds to a segment, and notes if its value alone would overfill one. */
    private int measure(Report report, int index, int room) {
        Report.Item item = report.items().get(index);
        out.reset();
        if (report.has(Report.DATA_REFERENCE)) {
            writeReference(item);
        }
        int around = out.length() + (report.has(Report.REASON) ? REASON_SIZE : 0);
        MmsData.write(out.reset(), item.variable().type(), item.values(), item.offset());
        tooLong.set(index, around + out.length() > room);
        return around + (tooLong.get(index) ? FAILURE_SIZE : out.length());
    }

    private void write(Report report, int from, int to, int segment) {
        REPORT.write(out.reset().begin(Pdu.UNCONFIRMED).begin(0xa0).begin(0xa1));
        out.end().begin(0xa0);
        writeHeader(report, segment != UNSEGMENTED);
        if (segment != UNSEGMENTED) {
            out.integer(MmsData.UNSIGNED, segment);
            out.bool(MmsData.BOOLEAN, to < report.items().size());
        }
        List<Report.Item> items = report.items().subList(from, to);
        writeInclusion(report.dataSet().members().size(), items);
        if (report.has(Report.DATA_REFERENCE)) {
            items.forEach(this::writeReference);
        }
        for (int index = from; index < to; index++) {
            Report.Item item = report.items().get(index);
            if (tooLong.get(index)) {
                out.integer(0x80, Access.UNSUPPORTED.code);
            } else {
                MmsData.write(out, item.variable().type(), item.values(), item.offset());
            }
        }
        if (report.has(Report.REASON)) {
            items.forEach(item -> out.bits(MmsData.BIT_STRING, item.reasons(), BasicType.TRG_OPS.size()));
        }
        out.endAll();
    }

    private void writeHeader(Report report, boolean segmented) {
        out.text(MmsData.VISIBLE_STRING, report.id());
        out.bits(MmsData.BIT_STRING, report.options() | (segmented ? SEGMENTATION : 0), BasicType.OPT_FLDS.size());
        if (report.has(Report.SEQUENCE_NUMBER)) {
            out.integer(MmsData.UNSIGNED, report.sequenceNumber());
        }
        if (report.has(Report.TIME_STAMP)) {
            MmsData.write(out, ENTRY_TIME, Values.ofNumber(report.timeMs()), 0);
        }
        if (report.has(Report.DATA_SET)) {
            out.text(MmsData.VISIBLE_STRING, report.dataSet().reference());
        }
        if (report.has(Report.BUFFER_OVERFLOW)) {
            out.bool(MmsData.BOOLEAN, report.overflow());
        }
        if (report.has(Report.ENTRY_ID)) {
            out.fixed(MmsData.OCTET_STRING, report.entryId(), Long.BYTES);
        }
        if (report.has(Report.CONFIG_REVISION)) {
            out.integer(MmsData.UNSIGNED, report.configRevision());
        }
    }

    private void writeInclusion(int members, List<Report.Item> items) {
        byte[] bits = new byte[1 + (members + 7) / Byte.SIZE];
        bits[0] = (byte) (-members & 7);
        for (Report.Item item : items) {
            bits[1 + item.member() / Byte.SIZE] |= (byte) (0x80 >> (item.member() % Byte.SIZE));
        }
        out.octets(MmsData.BIT_STRING, bits);
    }

    private void writeReference(Report.Item item) {
        Variable variable = item.variable();
        out.text(
                MmsData.VISIBLE_STRING,
                ObjectName.of(variable.reference(), variable.fc()).asText());
    }
}
