package io.hotbay.itests.storage;

import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.ReportClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.openmuc.openiec61850.BdaInt32;
import org.openmuc.openiec61850.BdaQuality;
import org.openmuc.openiec61850.Brcb;
import org.openmuc.openiec61850.Report;
import org.openmuc.openiec61850.ServiceError;

/** The openiec61850 client on the buffered block, resuming after the last entry that it had. */
final class ReportWitness implements Witness {
    private final ReportClient client = new ReportClient(Hotbay.MMS_PORT, "127.0.0.1");
    private final Map<Integer, Report> arrived = new TreeMap<>();
    private final byte[] resumedAfter;

    ReportWitness(byte[] lastEntry) throws IOException, ServiceError {
        Brcb block = client.buffered("KLD/LLN0.Events01");
        block.getEntryId().setValue(lastEntry);
        byte[] accepted = lastEntry;
        try {
            client.association().setDataValues(block.getEntryId());
        } catch (ServiceError e) {
            // It was sent but never stored, so the whole buffer comes again.
            accepted = new byte[Long.BYTES];
        }
        resumedAfter = accepted;
        client.association().enableReporting(block);
    }

    /** The library hands each report over on a thread of its own, so only those before the first gap count. */
    private List<Report> reports() {
        client.take(0).forEach(report -> arrived.put(report.getSqNum(), report));
        List<Report> reports = new ArrayList<>();
        while (arrived.containsKey(reports.size())) {
            reports.add(arrived.get(reports.size()));
        }
        return reports;
    }

    byte[] lastEntry() {
        List<Report> reports = reports();
        return reports.isEmpty()
                ? resumedAfter
                : reports.get(reports.size() - 1).getEntryId().getValue();
    }

    @Override
    public List<Integer> numbers() {
        return reports().stream()
                .map(report -> report.getValues().get(0))
                .filter(object -> ((BdaQuality) object.getChild("q")).getValidity() == BdaQuality.Validity.GOOD)
                .map(object -> ((BdaInt32) object.getChild("stVal")).getValue())
                .toList();
    }

    @Override
    public boolean sawOverflow() {
        return reports().stream().anyMatch(Report::getBufOvfl);
    }

    @Override
    public void close() {
        client.close();
    }
}
