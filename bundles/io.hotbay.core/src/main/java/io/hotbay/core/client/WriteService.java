package io.hotbay.core.client;

import io.hotbay.core.control.Requester;
import io.hotbay.core.input.StreamWrites;
import io.hotbay.core.log.LogService;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.setting.DataWrites;
import io.hotbay.core.setting.Decision;
import io.hotbay.core.setting.GroupControl;
import io.hotbay.core.setting.SettingGroups;
import io.hotbay.core.setting.SettingStore;
import io.hotbay.core.setting.Vetoes;
import io.hotbay.core.track.ServiceOutcome;
import io.hotbay.core.track.ServiceType;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes each write to the service that has its rules, and counts, logs and tracks the result. Any thread may call it. */
public final class WriteService {
    private static final Logger LOG = LoggerFactory.getLogger(WriteService.class);
    private static final Map<String, ServiceType> GROUP_SERVICES = Map.of(
            "SGCB.ActSG", ServiceType.SELECT_ACTIVE_SG,
            "SGCB.EditSG", ServiceType.SELECT_EDIT_SG,
            "SGCB.CnfEdit", ServiceType.CONFIRM_EDIT_SG_VALUES);
    private static final Map<Fc, ServiceType> BLOCK_SERVICES = Map.of(
            Fc.BR,
            ServiceType.SET_BRCB_VALUES,
            Fc.RP,
            ServiceType.SET_URCB_VALUES,
            Fc.LG,
            ServiceType.SET_LCB_VALUES,
            Fc.GO,
            ServiceType.SET_GOCB_VALUES,
            Fc.MS,
            ServiceType.SET_MSVCB_VALUES,
            Fc.US,
            ServiceType.SET_USVCB_VALUES);

    private final ServiceContext context;
    private final ProcessImage image;
    private final Tracking tracking;
    private final LogService logs;
    private final Vetoes vetoes;
    private final DataWrites data;
    private final SettingGroups groups;
    private final WriteQueue queue;

    /** Makes the service, and puts the stored settings in force. */
    public WriteService(ServiceContext context, Tracking tracking, LogService logs) {
        this.context = context;
        this.tracking = tracking;
        this.logs = logs;
        image = context.image();
        vetoes = new Vetoes(image.model());
        data = new DataWrites(image, vetoes);
        groups = new SettingGroups(context, data, vetoes, tracking);
        SettingStore store = new SettingStore(context);
        store.restore(stored -> logs.restore(stored) || groups.restore(stored) || data.restore(stored));
        groups.start();
        queue = new WriteQueue(context, store);
    }

    public Vetoes vetoes() {
        return vetoes;
    }

    public SettingGroups groups() {
        return groups;
    }

    /** Writes all of {@code variable} or none of it, and tells the client. */
    void submit(Requester client, long token, Variable variable, Values values) {
        enqueue(
                () -> decide(client, variable, values),
                refusal -> {
                    record(client, variable, refusal);
                    client.tell(new Notice.Written(token, refusal));
                },
                true);
    }

    /** Activates a setting group for an application or the console. */
    public void activate(GroupControl control, int group) {
        if (group < 1 || group > control.block().count()) {
            throw new IllegalArgumentException(control.block().variable().reference() + " has the groups 1 to "
                    + control.block().count() + ", not " + group);
        }
        enqueue(() -> control.activateAtOnce(group), this::count, true);
    }

    /** Ends what a client holds, once its earlier writes have run. */
    void release(Requester client) {
        enqueue(() -> Decision.accept(() -> groups.release(client)), refusal -> {}, false);
    }

    private void enqueue(Supplier<Decision> decide, Consumer<@Nullable AccessError> answer, boolean bounded) {
        WriteQueue.Task task = new WriteQueue.Task() {
            @Override
            public Decision decide() {
                return decide.get();
            }

            @Override
            public void answer(@Nullable AccessError refusal) {
                answer.accept(refusal);
            }
        };
        AtomicBoolean queued = new AtomicBoolean();
        context.process().execute(() -> {
            // A job that hung runs again.
            if (queued.getAndSet(true)) {
                return;
            }
            if (bounded && queue.isFull()) {
                task.answer(AccessError.TEMPORARILY_UNAVAILABLE);
            } else {
                queue.add(task);
            }
        });
    }

    private Decision decide(Requester client, Variable variable, Values values) {
        if (values.size() != variable.leafCount()) {
            return Decision.refuse(AccessError.TYPE_INCONSISTENT);
        }
        GroupControl control = groups.governing(variable);
        if (control != null) {
            return control.decide(client, variable, values);
        }
        return switch (variable.fc()) {
            case LG -> logs.decide(variable, values);
            case GO, MS, US -> writeStream(variable, values);
            default -> data.decide(variable, values);
        };
    }

    private Decision writeStream(Variable variable, Values values) {
        AccessError refusal = new StreamWrites(image).write(variable, values);
        return refusal == null ? Decision.accept(() -> {}) : Decision.refuse(refusal);
    }

    private void record(Requester client, Variable variable, @Nullable AccessError refusal) {
        count(refusal);
        LOG.info(
                "WRITE {} [{}] from {}: {}",
                variable.reference(),
                variable.fc(),
                client.peer(),
                refusal == null ? "accepted" : refusal);
        track(client, variable, refusal);
    }

    /** Tracks a write, once the model shows what came of it. */
    void track(Requester client, Variable variable, @Nullable AccessError refusal) {
        String path = IedModel.pathOf(variable.reference());
        ServiceType service = GROUP_SERVICES.getOrDefault(path, BLOCK_SERVICES.get(variable.fc()));
        NodeModel node = image.model().node(variable.reference());
        Variable block = service == null || node == null ? null : node.find(path.split("\\.", -1)[0], variable.fc());
        ServiceOutcome outcome = ServiceOutcome.of(refusal);
        if (service != null && block != null) {
            tracking.block(block, service, outcome, client.peer());
        } else {
            ServiceType general = variable.fc() == Fc.SE ? ServiceType.SET_EDIT_SG_VALUE : ServiceType.SET_DATA_VALUES;
            tracking.general(variable.reference(), general, outcome, client.peer());
        }
    }

    private void count(@Nullable AccessError refusal) {
        if (refusal != null) {
            context.countRefusal("writes", refusal);
        }
    }
}
