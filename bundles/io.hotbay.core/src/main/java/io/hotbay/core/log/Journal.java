package io.hotbay.core.log;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.OpenFile;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.device.LogQuery;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One log on the disk: files of {@link Records}, each named by its first entry, of which the oldest goes when the log
 * outgrows its size. Only the newest is ever written, and only at its end. Used at the start, and then on the storage
 * lane only.
 */
final class Journal {
    private static final int SEGMENTS = 8;
    private static final int MAX_SEGMENT_SIZE = 256 * 1024;

    /** Ids start from the time, so that those of entries that a power cut took are not given again. */
    private static final int ID_TIME_SHIFT = 16;

    /** A query stops early once it has found this many leaves. */
    private static final int MAX_LEAVES = 20_000;

    private final ServiceContext context;
    private final String reference;
    private final Folder folder;
    private final List<Segment> segments = new ArrayList<>();
    private @Nullable OpenFile tail;
    private long lastId;
    private boolean unsynced;
    private boolean lost;

    Journal(ServiceContext context, LogModel log, Folder folder) {
        this.context = context;
        this.folder = folder;
        reference = log.reference();
        try {
            for (FileInfo file : folder.list()) {
                if (file.name().matches("\\p{XDigit}{16}\\.log")) {
                    load(file.name());
                }
            }
        } catch (IOException e) {
            context.warn(reference + " read", "the log " + reference + " cannot be read: " + e.getMessage());
        }
        lost |= context.ledgers().followsCrash();
    }

    private void load(String name) throws IOException {
        byte[] content = folder.read(name).orElseThrow(() -> new NoSuchFileException(name));
        Records records = new Records(content);
        if (content.length > Records.HEADER_SIZE && !records.isKnown()) {
            folder.rename(name, name + ".set-aside");
            context.warn(
                    reference + " read",
                    "a file of the log " + reference + " is damaged or of a later release, and is kept as " + name
                            + ".set-aside");
            return;
        }
        Segment segment = new Segment(name, content.length);
        while (records.next()) {
            segment.note(records.id(), records.timeMs());
        }
        lost = records.end() != content.length;
        if (records.isDamaged() || lost) {
            context.counter("logs.damaged").increment();
        }
        if (segment.firstId == 0) {
            folder.delete(name);
        } else {
            segments.add(segment);
            lastId = segment.lastId;
        }
    }

    /** Notes that changes were lost, which the next entry will say. */
    void noteLoss() {
        lost = true;
    }

    /** Hands an entry to the operating system, or counts it as lost. */
    void append(long timeMs, Variable member, Values values, int reasons, long maxSize) {
        long id = Math.max(lastId + 1, timeMs << ID_TIME_SHIFT);
        lastId = id;
        try {
            byte[] record = Records.encode(
                    new LogEntry(id, timeMs, member.reference(), member.fc(), member.type(), values, reasons, lost));
            write(id, timeMs, record, Math.min(maxSize / SEGMENTS, MAX_SEGMENT_SIZE));
            lost = false;
            context.clear(reference);
        } catch (IOException e) {
            context.counter("logs.lost.diskFault").increment();
            fail(e);
        }
        trim(maxSize);
    }

    private void write(long id, long timeMs, byte[] record, long segmentSize) throws IOException {
        Segment segment = newest();
        boolean fresh = segment == null || segment.size + record.length > segmentSize;
        if (segment == null || fresh) {
            close();
            segment = new Segment(HexFormat.of().toHexDigits(id) + ".log", 0);
        }
        OpenFile file = tail == null ? folder.openOrCreate(segment.name) : tail;
        tail = file;
        try {
            if (fresh) {
                file.append(Records.header());
            }
            file.append(record);
        } catch (IOException e) {
            if (fresh) {
                tail = null;
                file.close();
                folder.delete(segment.name);
            } else {
                file.truncate(segment.size);
            }
            throw e;
        }
        if (fresh) {
            segments.add(segment);
        }
        segment.size += record.length + (fresh ? Records.HEADER_SIZE : 0);
        segment.note(id, timeMs);
        unsynced = true;
    }

    private void trim(long maxSize) {
        try {
            while (segments.size() > 1
                    && segments.stream().mapToLong(each -> each.size).sum() > maxSize) {
                folder.delete(segments.get(0).name);
                segments.remove(0);
                context.counter("logs.overwrittenFiles").increment();
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    private void fail(IOException cause) {
        lost = true;
        context.alarm(
                reference, "the log " + reference + " cannot be written, and loses entries: " + cause.getMessage());
    }

    void sync() {
        try {
            if (unsynced && tail != null) {
                tail.sync();
            }
            unsynced = false;
        } catch (IOException e) {
            fail(e);
        }
    }

    /** Syncs and closes the newest file. The next entry opens it again. */
    void close() {
        sync();
        OpenFile file = tail;
        tail = null;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    @Nullable
    Segment oldest() {
        return segments.isEmpty() ? null : segments.get(0);
    }

    @Nullable
    Segment newest() {
        return segments.isEmpty() ? null : segments.get(segments.size() - 1);
    }

    /** Adds the entries that a query wants to {@code into}, and returns whether it wants more than those. */
    boolean find(LogQuery query, int limit, List<LogEntry> into) throws IOException {
        boolean anchored = holds(query.afterId());
        long afterId = anchored ? query.afterId() : 0;
        long fromMs = anchored ? query.fromMs() : Math.max(query.fromMs(), query.afterMs());
        int leaves = 0;
        for (Segment segment : segments) {
            if (segment.lastId <= afterId || segment.latestMs < fromMs || segment.earliestMs > query.toMs()) {
                continue;
            }
            Records records = read(segment);
            while (records.next()) {
                if (records.id() > afterId && records.timeMs() >= fromMs && records.timeMs() <= query.toMs()) {
                    if (into.size() >= limit || leaves > MAX_LEAVES) {
                        return true;
                    }
                    LogEntry entry = records.entry();
                    into.add(entry);
                    leaves += entry.values().size();
                }
            }
        }
        return false;
    }

    private boolean holds(long id) throws IOException {
        for (Segment segment : segments) {
            if (id >= segment.firstId && id <= segment.lastId) {
                Records records = read(segment);
                while (records.next()) {
                    if (records.id() == id) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private Records read(Segment segment) throws IOException {
        return new Records(folder.read(segment.name).orElseThrow(() -> new NoSuchFileException(segment.name)));
    }
}
