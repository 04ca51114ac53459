package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.device.LogQuery;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.LogModel;
import java.util.stream.Stream;

/**
 * ReadJournal (ISO 9506-2 §23), which carries QueryLogByTime and QueryLogAfter (IEC 61850-8-1 §17.3). A response holds as
 * many entries as fit, and says whether more follow.
 */
final class JournalService implements Service {
    static final int TAG = 0xbf41;

    private static final long MS_PER_DAY = 86_400_000;
    private static final long MS_FROM_1970_TO_1984 = 5113 * MS_PER_DAY;
    private static final int TIME_SIZE = 6;
    private static final int REASON_BITS = 7;
    private static final int ENVELOPE_SIZE = 32;
    private static final int SMALLEST_ENTRY = 40;

    private final IedModel model;
    private final Client client;
    private final Terms terms;
    private final Errands errands;

    JournalService(IedModel model, Client client, Terms terms, Errands errands) {
        this.model = model;
        this.client = client;
        this.terms = terms;
        this.errands = errands;
    }

    /** Returns the names of a domain's journals. */
    static Stream<String> namesIn(IedModel model, String domain) {
        return model.logs().stream()
                .filter(log -> log.device().equals(domain))
                .map(log -> log.node() + '$' + log.name());
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        String name = ObjectName.read(in.enter().expect(0xa0).enter()).asText();
        long fromMs = 0;
        long toMs = Long.MAX_VALUE;
        long limit = terms.pduSize() / SMALLEST_ENTRY;
        boolean supported = true;
        if (in.leave().optional(0xa1)) {
            supported = in.enter().next() == 0x80;
            fromMs = supported ? readTime(in) : 0;
            in.leave();
        }
        if (in.optional(0xa2)) {
            if (in.enter().optional(0x80)) {
                toMs = readTime(in);
            } else {
                limit = Math.min(limit, in.expect(0x81).integer());
            }
            in.leave();
        }
        // IEC 61850 neither starts at an entry, counts backwards, nor picks variables.
        if (in.optional(0xa4) || !supported || limit < 1) {
            throw new ServiceError(ServiceError.Kind.ACCESS_UNSUPPORTED);
        }
        LogModel log = model.logs().stream()
                .filter(each -> each.reference().equals(name))
                .findFirst()
                .orElseThrow(() -> new ServiceError(ServiceError.Kind.NON_EXISTENT));
        LogQuery query = readAnchor(in, LogQuery.all(log, (int) limit).between(fromMs, toMs));
        return errands.job(token -> client.queryLog(token, query), Notice.LogRead.class, this::writePage);
    }

    private static LogQuery readAnchor(BerReader in, LogQuery query) throws BerException {
        if (!in.optional(0xa5)) {
            return query;
        }
        long afterMs = readTime(in.enter().expect(0x80));
        return query.after(in.expect(0x81).length() == Long.BYTES ? in.unsigned() : 0, afterMs);
    }

    private static long readTime(BerReader in) throws BerException {
        if (in.length() != TIME_SIZE) {
            throw BerException.BAD_CONTENT;
        }
        long packed = in.unsigned();
        return MS_FROM_1970_TO_1984 + (packed & 0xffff) * MS_PER_DAY + (packed >> 16);
    }

    private void writePage(Notice.LogRead read, BerWriter out) throws ServiceError {
        if (read.refusal() != null) {
            throw new ServiceError(ServiceError.Kind.DISK_FAULT);
        }
        BerWriter entry = new BerWriter(256);
        int room = terms.pduSize() - ENVELOPE_SIZE;
        int count = 0;
        out.begin(TAG).begin(0xa0);
        for (LogEntry each : read.entries()) {
            writeEntry(entry.reset(), each);
            room -= entry.length();
            if (room < 0) {
                break;
            }
            out.raw(entry.array(), 0, entry.length());
            count++;
        }
        if (room < 0 && count == 0) {
            throw new ServiceError(ServiceError.Kind.PDU_SIZE);
        }
        out.end().bool(0x81, room < 0 || read.more()).end();
    }

    private static void writeEntry(BerWriter out, LogEntry entry) {
        long ms = Math.max(0, entry.timeMs() - MS_FROM_1970_TO_1984);
        out.begin(Pdu.SEQUENCE).fixed(0x80, entry.id(), Long.BYTES);
        // The originating application is left empty.
        out.begin(0xa1).header(Pdu.SEQUENCE, 0).end();
        out.begin(0xa2).fixed(0x80, (ms % MS_PER_DAY) << 16 | (ms / MS_PER_DAY), TIME_SIZE);
        out.begin(0xa2).begin(0xa1);
        out.begin(Pdu.SEQUENCE)
                .text(0x80, ObjectName.of(entry.reference(), entry.fc()).asText());
        MmsData.write(out.begin(0xa1), entry.type(), entry.values(), 0);
        out.end().end();
        if (entry.reasons() != 0) {
            out.begin(Pdu.SEQUENCE).text(0x80, "ReasonCode");
            out.begin(0xa1).bits(MmsData.BIT_STRING, entry.reasons(), REASON_BITS);
        }
        out.endAll();
    }
}
