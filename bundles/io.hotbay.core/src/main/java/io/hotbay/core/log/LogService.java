package io.hotbay.core.log;

import io.hotbay.core.dataset.DataSetService;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.setting.Assignment;
import io.hotbay.core.setting.Decision;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.device.LogQuery;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The logs of one IED and their control blocks (IEC 61850-7-2). The trip path only copies a change into a feed; all
 * else happens on the storage lane. Control blocks are for the process lane; any thread may query and close.
 */
public final class LogService {
    private static final int MAX_ENTRIES = 1000;
    private static final long MIN_PERIOD_MS = 100;
    private static final int PERIOD_BIT = 1 << 4;
    private static final Set<String> WRITABLE = Set.of("LogEna", "DatSet", "TrgOps", "IntgPd");

    private final ServiceContext context;
    private final ProcessImage image;
    private final DataSetService dataSets;
    private final Map<String, DataSet> heldDataSets = new HashMap<>();
    private final Map<LogModel, Journal> journals = new HashMap<>();
    private final Map<String, Recording> recordings = new HashMap<>();
    private final LogWriter writer;

    /** Opens the logs. Nothing is recorded until {@link #start}. */
    public LogService(ServiceContext context, DataSetService dataSets) {
        this.context = context;
        this.dataSets = dataSets;
        image = context.image();
        Folder folder = context.state().within("logs");
        for (LogModel log : image.model().logs()) {
            journals.put(log, new Journal(context, log, folder.within(folderOf(log))));
        }
        writer = new LogWriter(context, journals);
        writer.showStatus();
        nameOrphans(folder);
    }

    private static String folderOf(LogModel log) {
        return Folder.escape(log.device()) + '.' + Folder.escape(log.node()) + '.' + Folder.escape(log.name());
    }

    private void nameOrphans(Folder folder) {
        Set<String> orphans = new TreeSet<>();
        try {
            folder.list().forEach(file -> orphans.add(file.name().replaceFirst("/.*", "")));
        } catch (IOException e) {
            context.warn("logs", "the stored logs cannot be listed: " + e.getMessage());
        }
        journals.keySet().forEach(log -> orphans.remove(folderOf(log)));
        if (!orphans.isEmpty()) {
            context.warn(
                    "logs",
                    "stored logs that the SCL file no longer has are left as they are: " + String.join(", ", orphans));
        }
    }

    /** Takes a stored field of a control block, and returns whether it was one and still fits. */
    public boolean restore(Assignment stored) {
        Variable leaf = stored.leaf();
        boolean fits = blockOf(leaf) != null && isValid(leaf, stored.value());
        if (fits) {
            image.put(leaf, stored.value());
        }
        return fits;
    }

    /** Starts the blocks that are enabled, once all has been restored. */
    public void start() {
        for (LogBlock block : image.model().logBlocks()) {
            holdDataSet(block);
            setEnabled(block, number(block, "LogEna") != 0 && canRecord(block));
        }
    }

    /** Decides on a client's write to a control block. */
    public Decision decide(Variable variable, Values values) {
        LogBlock block = blockOf(variable);
        if (block == null) {
            return Decision.refuse(AccessError.ACCESS_DENIED);
        }
        boolean switches = variable.equals(field(block, "LogEna"));
        boolean enabled = number(block, "LogEna") != 0;
        if (!switches && enabled) {
            return Decision.refuse(AccessError.TEMPORARILY_UNAVAILABLE);
        }
        boolean enables = switches && values.number(0) != 0;
        if (!isValid(variable, values) || (enables && !canRecord(block))) {
            return Decision.refuse(AccessError.VALUE_INVALID);
        }
        return Decision.acceptOnceStored(List.of(new Assignment(variable, values)), () -> {
            if (!switches) {
                image.put(variable, values);
                holdDataSet(block);
            } else if (enables != enabled) {
                setEnabled(block, enables);
            }
        });
    }

    /** Keeps the data set that a block names from being deleted. */
    private void holdDataSet(LogBlock block) {
        DataSet named = dataSets.acquire(image.read(field(block, "DatSet")).text(0));
        DataSet before =
                named == null ? heldDataSets.remove(block.reference()) : heldDataSets.put(block.reference(), named);
        if (before != null) {
            dataSets.release(before);
        }
    }

    /** Returns the block of a field that clients may write, or null. */
    private @Nullable LogBlock blockOf(Variable leaf) {
        return image.model().logBlocks().stream()
                .filter(block -> WRITABLE.stream().anyMatch(name -> leaf.equals(field(block, name))))
                .findFirst()
                .orElse(null);
    }

    private boolean isValid(Variable leaf, Values value) {
        if (leaf.reference().endsWith(".DatSet") && !value.text(0).isEmpty() && dataSets.find(value.text(0)) == null) {
            return false;
        }
        boolean tooOften =
                leaf.reference().endsWith(".IntgPd") && value.number(0) > 0 && value.number(0) < MIN_PERIOD_MS;
        return !tooOften && Leaves.fit(leaf.type(), value);
    }

    private boolean canRecord(LogBlock block) {
        return block.log() != null && dataSetOf(block) != null;
    }

    private @Nullable DataSet dataSetOf(LogBlock block) {
        return heldDataSets.get(block.reference());
    }

    private void setEnabled(LogBlock block, boolean enabled) {
        Recording stopped = recordings.remove(block.reference());
        if (stopped != null) {
            stopped.stop();
        }
        Recording started = enabled ? record(block) : null;
        if (started != null) {
            recordings.put(block.reference(), started);
        }
        image.putIfPresent(field(block, "LogEna"), started == null ? 0 : 1);
        context.storage().execute(() -> writer.replace(stopped, started));
    }

    private @Nullable Recording record(LogBlock block) {
        Journal journal = block.log() == null ? null : journals.get(block.log());
        DataSet dataSet = dataSetOf(block);
        if (journal == null || dataSet == null) {
            return null;
        }
        int triggers = (int) number(block, "TrgOps");
        long periodMs = (triggers & PERIOD_BIT) == 0 ? 0 : number(block, "IntgPd");
        periodMs = periodMs == 0 ? 0 : Math.max(periodMs, MIN_PERIOD_MS);
        return new Recording(context, block, journal, dataSet, triggers, periodMs, writer::wake);
    }

    /** Answers a query on the storage lane, with all that was committed before it. */
    public void query(long token, LogQuery query, Consumer<Notice> tell) {
        context.storage().execute(() -> {
            Journal journal = journals.get(query.log());
            List<LogEntry> entries = new ArrayList<>();
            AccessError refusal = AccessError.NON_EXISTENT;
            try {
                if (journal != null) {
                    writer.catchUp();
                    boolean more = journal.find(query, Math.min(query.limit(), MAX_ENTRIES), entries);
                    tell.accept(new Notice.LogRead(token, List.copyOf(entries), more, null));
                    return;
                }
            } catch (IOException e) {
                refusal = AccessError.HARDWARE_FAULT;
                context.warn(
                        "logs read", "the log " + query.log().reference() + " could not be read: " + e.getMessage());
            }
            context.countRefusal("logs", refusal);
            tell.accept(new Notice.LogRead(token, List.of(), false, refusal));
        });
    }

    /** Writes and syncs what is left, and waits for that. */
    public void close() {
        if (!journals.isEmpty()) {
            context.storage().await(writer::close);
        }
    }

    private long number(LogBlock block, String name) {
        return image.numberOr(field(block, name), 0);
    }

    private static Variable field(LogBlock block, String name) {
        return Objects.requireNonNull(block.variable().child(name), name);
    }
}
