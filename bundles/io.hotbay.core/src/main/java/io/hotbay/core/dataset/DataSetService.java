package io.hotbay.core.dataset;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.DataSetError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data sets of one IED that every client sees (IEC 61850-7-2 §13): those of the SCL, and the persistent ones that
 * clients create. These change on the storage lane only, and its lock is never held while the disk works. Any thread
 * may call it.
 */
public final class DataSetService {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_$]{1,64}");
    private static final int MAX_REFERENCE_LENGTH = 129;
    private static final int MAX_VALUES_PER_MEMBER = 32;
    private static final String SAVING = "dataSets.saving";

    private final ServiceContext context;
    private final Tracking tracking;
    private final IedModel model;
    private final DataSetFile file;
    private final Map<String, DataSet> configured = new LinkedHashMap<>();

    /** Stored, but without a place in this SCL. They stay in the file, in case the earlier SCL comes back. */
    private final Map<String, DataSet> setAside = new LinkedHashMap<>();

    // Guarded by this.
    private final Map<String, DataSet> created = new LinkedHashMap<>();
    private final IdentityHashMap<DataSet, Integer> uses = new IdentityHashMap<>();

    /** Reads the stored data sets. */
    public DataSetService(ServiceContext context, Tracking tracking) {
        this.tracking = tracking;
        this.context = context;
        model = context.image().model();
        file = new DataSetFile(context.state());
        model.dataSets().forEach(dataSet -> configured.putIfAbsent(dataSet.reference(), dataSet));
        try {
            file.read(model).forEach(this::restore);
        } catch (IOException e) {
            keepUnreadable(e);
        }
    }

    private void restore(DataSet dataSet) {
        String reference = dataSet.reference();
        if (!hasNode(dataSet) || configured.containsKey(reference)) {
            setAside.put(reference, dataSet);
            String why = hasNode(dataSet) ? "the SCL has one of that name" : "the SCL no longer has its node";
            context.warn(reference, "the stored data set " + reference + " is set aside: " + why);
            return;
        }
        created.put(reference, dataSet);
        dataSet.members().stream()
                .filter(member -> member.variable() == null)
                .findFirst()
                .ifPresent(member -> context.warn(
                        reference,
                        "the stored data set " + reference + " has members that the SCL no longer has, such as "
                                + member.reference()));
    }

    private void keepUnreadable(IOException cause) {
        String kept = DataSetFile.NAME + ".unreadable";
        String fate = "it is kept as " + kept;
        try {
            context.state().rename(DataSetFile.NAME, kept);
        } catch (IOException e) {
            fate = "it could not be put aside either";
        }
        context.warn("dataSets", "the file of stored data sets cannot be read: " + cause.getMessage() + "; " + fate);
    }

    /** Opens a client's view; {@code tell} may be called on any thread. */
    public DataSetSession connect(String peer, Consumer<Notice> tell) {
        return new DataSetSession(this, context, tracking, peer, tell);
    }

    /** Returns the data set of this reference, or null. It cannot be deleted until it has been released as often. */
    public synchronized @Nullable DataSet acquire(String reference) {
        DataSet found = find(reference);
        if (found != null && isDeletable(found)) {
            retain(found);
        }
        return found;
    }

    /** Ends one use of a data set. */
    public synchronized void release(DataSet dataSet) {
        uses.computeIfPresent(dataSet, (same, count) -> count == 1 ? null : count - 1);
    }

    synchronized void retain(DataSet dataSet) {
        uses.merge(dataSet, 1, Integer::sum);
    }

    /** Returns the data set of this reference, or null. */
    public synchronized @Nullable DataSet find(String reference) {
        DataSet found = configured.get(reference);
        return found != null ? found : created.get(reference);
    }

    synchronized List<DataSet> list() {
        List<DataSet> all = new ArrayList<>(configured.values());
        all.addAll(created.values());
        return all;
    }

    boolean isDeletable(DataSet dataSet) {
        return !configured.containsKey(dataSet.reference());
    }

    /** Returns whether a data set may be deleted now, and counts it if not. */
    synchronized boolean mayDelete(DataSet dataSet) {
        String refusal = !isDeletable(dataSet) ? "notDeletable" : uses.containsKey(dataSet) ? "inUse" : null;
        if (refusal != null) {
            context.counter("dataSets.refused." + refusal).increment();
        }
        return refusal == null;
    }

    /** Returns what is wrong with a new data set in itself, or null. */
    @Nullable
    DataSetError check(DataSet dataSet) {
        if (!NAME.matcher(dataSet.name()).matches() || dataSet.reference().length() > MAX_REFERENCE_LENGTH) {
            return DataSetError.BAD_NAME;
        }
        if (dataSet.isPersistent() && !hasNode(dataSet)) {
            return DataSetError.NO_SUCH_NODE;
        }
        int maxMembers = context.setting(ServiceSettings.MAX_DATA_SET_MEMBERS);
        long values =
                dataSet.variables().stream().mapToLong(Variable::leafCount).sum();
        if (dataSet.members().size() > maxMembers || values > (long) maxMembers * MAX_VALUES_PER_MEMBER) {
            return DataSetError.TOO_LARGE;
        }
        return dataSet.members().isEmpty() || !dataSet.members().stream().allMatch(this::isInModel)
                ? DataSetError.BAD_MEMBER
                : null;
    }

    private boolean isInModel(DataSet.Member member) {
        Variable named = DataSetFile.resolve(model, member.reference(), member.fc());
        return named != null && named.equals(member.variable());
    }

    private boolean hasNode(DataSet dataSet) {
        DeviceModel device = model.device(dataSet.device());
        return device != null && device.node(dataSet.node()) != null;
    }

    /** Stores a checked data set and then shows it; returns why not, or null. For the storage lane. */
    @Nullable
    DataSetError create(DataSet dataSet) {
        List<DataSet> stored;
        synchronized (this) {
            if (find(dataSet.reference()) != null) {
                return DataSetError.EXISTS;
            }
            stored = new ArrayList<>(created.values());
        }
        if (stored.size() >= context.setting(ServiceSettings.MAX_PERSISTENT_DATA_SETS)) {
            return DataSetError.TOO_MANY;
        }
        stored.add(dataSet);
        if (!save(stored)) {
            return DataSetError.STORAGE_FAILED;
        }
        synchronized (this) {
            created.put(dataSet.reference(), dataSet);
        }
        return null;
    }

    /** Deletes those that may be, and returns how many; or -1 if the disk failed. For the storage lane. */
    int delete(List<DataSet> dataSets) {
        List<DataSet> removed = new ArrayList<>();
        List<DataSet> left;
        // They vanish first, so that no control block takes one while the file is being written.
        synchronized (this) {
            for (DataSet dataSet : dataSets) {
                if (mayDelete(dataSet) && created.remove(dataSet.reference(), dataSet)) {
                    removed.add(dataSet);
                }
            }
            left = new ArrayList<>(created.values());
        }
        if (removed.isEmpty() || save(left)) {
            removed.forEach(dataSet -> context.clear(dataSet.reference()));
            return removed.size();
        }
        synchronized (this) {
            removed.forEach(dataSet -> created.put(dataSet.reference(), dataSet));
        }
        return -1;
    }

    private boolean save(List<DataSet> dataSets) {
        try {
            file.write(
                    Stream.concat(dataSets.stream(), setAside.values().stream()).toList());
            context.clear(SAVING);
            return true;
        } catch (IOException e) {
            context.alarm(SAVING, "data sets cannot be stored: " + e.getMessage());
            return false;
        }
    }
}
