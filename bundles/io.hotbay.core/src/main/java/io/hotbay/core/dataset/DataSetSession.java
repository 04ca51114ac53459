package io.hotbay.core.dataset;

import io.hotbay.core.lane.Fence;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.track.ServiceOutcome;
import io.hotbay.core.track.ServiceType;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.device.DataSetError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One client's view of the data sets, with those that last only as long as it does. Any thread may call it. */
public final class DataSetSession implements DataSetAccess {
    private final DataSetService service;
    private final ServiceContext context;
    private final Tracking tracking;
    private final String peer;
    private final Consumer<Notice> tell;
    private final Map<String, DataSet> own = new ConcurrentHashMap<>();

    DataSetSession(
            DataSetService service, ServiceContext context, Tracking tracking, String peer, Consumer<Notice> tell) {
        this.service = service;
        this.context = context;
        this.tracking = tracking;
        this.peer = peer;
        this.tell = tell;
    }

    /** Does what {@link DataSetService#acquire} does, for the client's own data sets too. */
    public @Nullable DataSet acquire(String reference) {
        DataSet found = own.get(reference);
        if (found == null) {
            return service.acquire(reference);
        }
        service.retain(found);
        return found;
    }

    @Override
    public List<DataSet> list() {
        return Stream.concat(service.list().stream(), own.values().stream()).toList();
    }

    @Override
    public @Nullable DataSet find(String reference) {
        DataSet found = own.get(reference);
        return found != null ? found : service.find(reference);
    }

    @Override
    public boolean isDeletable(DataSet dataSet) {
        return service.isDeletable(dataSet);
    }

    @Override
    public void create(long token, DataSet proposed) {
        Fence.check();
        DataSet dataSet =
                new DataSet(proposed.device(), proposed.node(), proposed.name(), List.copyOf(proposed.members()));
        DataSetError flaw = service.check(dataSet);
        if (flaw != null) {
            created(token, dataSet, flaw);
        } else if (dataSet.isPersistent()) {
            context.storage().execute(() -> created(token, dataSet, service.create(dataSet)));
        } else if (own.containsKey(dataSet.reference())) {
            created(token, dataSet, DataSetError.EXISTS);
        } else if (own.size() >= context.setting(ServiceSettings.MAX_CLIENT_DATA_SETS)) {
            created(token, dataSet, DataSetError.TOO_MANY);
        } else {
            own.put(dataSet.reference(), dataSet);
            created(token, dataSet, null);
        }
    }

    @Override
    public void delete(long token, List<String> references) {
        Fence.check();
        List<DataSet> matched = references.stream()
                .distinct()
                .map(this::find)
                .filter(Objects::nonNull)
                .toList();
        context.storage().execute(() -> {
            int deleted = service.delete(
                    matched.stream().filter(DataSet::isPersistent).toList());
            DataSetError failure = deleted < 0 ? DataSetError.STORAGE_FAILED : null;
            deleted = Math.max(deleted, 0);
            for (DataSet dataSet : matched) {
                if (!dataSet.isPersistent() && service.mayDelete(dataSet) && own.remove(dataSet.reference(), dataSet)) {
                    deleted++;
                }
                boolean kept = failure == null && find(dataSet.reference()) != null;
                ServiceOutcome outcome = kept ? ServiceOutcome.INSTANCE_IN_USE : outcomeOf(failure);
                tracking.general(dataSet.reference(), ServiceType.DELETE_DATA_SET, outcome, peer);
            }
            answer(token, matched.size(), deleted, failure);
        });
    }

    private void created(long token, DataSet dataSet, @Nullable DataSetError refusal) {
        tracking.general(dataSet.reference(), ServiceType.CREATE_DATA_SET, outcomeOf(refusal), peer);
        answer(token, 0, refusal == null ? 1 : 0, refusal);
    }

    private static ServiceOutcome outcomeOf(@Nullable DataSetError refusal) {
        if (refusal == null) {
            return ServiceOutcome.NO_ERROR;
        }
        return switch (refusal) {
            case BAD_NAME, BAD_MEMBER -> ServiceOutcome.VALUE_INCONSISTENT;
            case NO_SUCH_NODE -> ServiceOutcome.INSTANCE_NOT_AVAILABLE;
            case EXISTS -> ServiceOutcome.INSTANCE_IN_USE;
            case TOO_MANY, TOO_LARGE, STORAGE_FAILED -> ServiceOutcome.SERVER_CONSTRAINT;
        };
    }

    private void answer(long token, int matched, int changed, @Nullable DataSetError refusal) {
        if (refusal != null) {
            context.countRefusal("dataSets", refusal);
        }
        tell.accept(new Notice.DataSetsChanged(token, matched, changed, refusal));
    }
}
