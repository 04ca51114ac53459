package io.hotbay.core.client;

import io.hotbay.core.control.ControlService;
import io.hotbay.core.control.Requester;
import io.hotbay.core.dataset.DataSetService;
import io.hotbay.core.dataset.DataSetSession;
import io.hotbay.core.file.FileService;
import io.hotbay.core.file.FileSession;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.log.LogService;
import io.hotbay.core.report.ReportService;
import io.hotbay.core.report.ReportSession;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Client;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.LogQuery;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.device.Reports;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Client}. Its requests run on the process lane in order, and their notices come back through a queue that
 * holds at most two for each request.
 */
public final class Session implements Client, Requester {
    private final String peer;
    private final Lane process;
    private final ControlService controls;
    private final WriteService writes;
    private final LogService logs;
    private final FileSession files;
    private final DataSetSession dataSets;
    private final ReportSession reports;
    private final Runnable onNotice;
    private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();

    /** Opens a session; {@code onNotice} may be called on any thread, and only wakes the reader. */
    public Session(
            String peer,
            Lane process,
            ControlService controls,
            WriteService writes,
            LogService logs,
            FileService files,
            DataSetService dataSets,
            ReportService reports,
            Runnable onNotice) {
        this.peer = peer;
        this.process = process;
        this.controls = controls;
        this.writes = writes;
        this.logs = logs;
        this.files = files.connect(this::tell);
        this.dataSets = dataSets.connect(peer, this::tell);
        this.reports = reports.connect(peer, this.dataSets, onNotice);
        this.onNotice = onNotice;
    }

    @Override
    public String peer() {
        return peer;
    }

    @Override
    public void control(long token, ControlRequest request) {
        Fence.check();
        controls.submit(this, token, request);
    }

    @Override
    public void write(long token, Variable variable, Values values) {
        Fence.check();
        Values copy = values.slice(0, values.size());
        if (ReportSession.covers(variable)) {
            // Answered at once, so the answer is there before any report that the write causes.
            AccessError refusal = reports.write(variable, copy);
            tell(new Notice.Written(token, refusal));
            writes.track(this, variable, refusal);
            return;
        }
        writes.submit(this, token, variable, copy);
    }

    @Override
    public void queryLog(long token, LogQuery query) {
        Fence.check();
        logs.query(token, query, this::tell);
    }

    @Override
    public FileAccess files() {
        return files;
    }

    @Override
    public DataSetAccess dataSets() {
        return dataSets;
    }

    @Override
    public Reports reports() {
        return reports;
    }

    @Override
    public void tell(Notice notice) {
        notices.add(notice);
        onNotice.run();
    }

    @Override
    public @Nullable Notice peek() {
        return notices.peek();
    }

    @Override
    public void remove() {
        Fence.check();
        notices.remove();
    }

    /** Ends what it holds, once its earlier requests have run. */
    public void close() {
        process.execute(() -> controls.release(this));
        writes.release(this);
        files.end();
        reports.close();
    }
}
