package io.hotbay.core;

import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.app.NodeServices;
import io.hotbay.core.client.Session;
import io.hotbay.core.client.WriteService;
import io.hotbay.core.control.ControlPoint;
import io.hotbay.core.control.ControlService;
import io.hotbay.core.dataset.DataSetService;
import io.hotbay.core.file.FileService;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Samplers;
import io.hotbay.core.input.StationStreams;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.log.LogService;
import io.hotbay.core.process.Modes;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.report.ReportService;
import io.hotbay.core.retained.RetainedValues;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.setting.GroupControl;
import io.hotbay.core.store.Store;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Sampler;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One IED and its services. Any thread may call it. */
public final class RunningIed implements Ied {
    private final ProcessImage image;
    private final Lane process;
    private final Inputs inputs;
    private final Samplers samplers;
    private final ControlService controls;
    private final WriteService writes;
    private final ServiceContext context;
    private final Tracking tracking;
    private final LogService logs;
    private final FileService files;
    private final DataSetService dataSets;
    private final ReportService reports;
    private final RetainedValues retained;
    private final Map<String, Semaphore> hardware = new ConcurrentHashMap<>();

    RunningIed(IedModel model, StationStreams streams, Lane process, StationOptions options, Facilities facilities) {
        this.process = process;
        image = new ProcessImage(model, process.clock(), options.simulated());
        context = new ServiceContext(image, process, facilities);
        files = new FileService(context);
        tracking = new Tracking(image);
        dataSets = new DataSetService(context, tracking);
        logs = new LogService(context, dataSets);
        // Early, so that everything else starts from the stored settings.
        writes = new WriteService(context, tracking, logs);
        retained = new RetainedValues(context);
        inputs = new Inputs(image, streams, process);
        samplers = new Samplers(image);
        controls = new ControlService(
                context,
                new Modes(image, process),
                tracking,
                options.simulated(),
                options.commandMaxAge(),
                retained::keepMode);

        // Last, so that what the other services restore or set at the start is no event.
        reports = new ReportService(context, dataSets, tracking);
        logs.start();
    }

    /** Writes and syncs what is on its way to the disk. */
    void close() {
        logs.close();
        reports.close();
        retained.close();
    }

    public Tracking tracking() {
        return tracking;
    }

    /** Puts changed settings of the services in force. */
    void configure(Settings settings) {
        context.configure(settings);
        reports.reconfigure();
    }

    public DataSetService dataSets() {
        return dataSets;
    }

    public Store store() {
        return image.store();
    }

    public ServiceContext context() {
        return context;
    }

    public Inputs inputs() {
        return inputs;
    }

    /** Returns the setting groups that govern a node, or null. */
    public @Nullable GroupControl groupsOf(NodeModel node) {
        return writes.groups().governing(node);
    }

    /** Opens a session for a peer; {@code onNotice} may be called on any thread, and only wakes the reader. */
    public Session connect(String peer, Runnable onNotice) {
        return new Session(peer, process, controls, writes, logs, files, dataSets, reports, onNotice);
    }

    /** Gives an application one of this IED's nodes. */
    public BoundNode bind(NodeModel node, Application application) {
        return application.bind(
                node, image, inputs, samplers, controls, new NodeServices(context, writes, files, hardware, retained));
    }

    @Override
    public IedModel model() {
        return image.model();
    }

    @Override
    public long number(Variable leaf) {
        return store().number(leaf.firstLeaf());
    }

    @Override
    public long read(Variable variable, Values into, int index) {
        return store().read(variable, into, index);
    }

    @Override
    public long read(List<Variable> variables, Values into) {
        return store().read(variables, into);
    }

    @Override
    public void set(Variable variable, Values values) {
        GroupControl groups =
                variable.reference().endsWith(".SGCB.ActSG") ? writes.groups().governing(variable) : null;
        if (groups == null) {
            image.set(variable, values);
        } else {
            writes.activate(groups, (int) values.number(0));
        }
    }

    @Override
    public @Nullable Controllable controllable(DataObject object) {
        ControlPoint point = controls.find(object);
        return point == null ? null : point.target();
    }

    @Override
    public List<Subscription> subscriptions() {
        return inputs.subscriptions();
    }

    @Override
    public Sampler sampler(SampledValueBlock block) {
        return samplers.of(block);
    }
}
