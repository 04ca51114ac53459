package io.hotbay.core.app;

import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.Attribute;
import io.hotbay.api.BindingException;
import io.hotbay.api.BooleanSetting;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Command;
import io.hotbay.api.Control;
import io.hotbay.api.DeviceClock;
import io.hotbay.api.DeviceFiles;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Proposal;
import io.hotbay.api.Registration;
import io.hotbay.api.Sample;
import io.hotbay.api.SampleDraft;
import io.hotbay.api.SettingGroupSwitch;
import io.hotbay.api.Signal;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.Timer;
import io.hotbay.core.control.ControlService;
import io.hotbay.core.file.WholeFiles;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Samplers;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One application's view of one node. It checks each handle against the model as it is taken. */
public final class BoundNode implements LogicalNode {
    private static final Set<String> ANALOGUE_CLASSES = Set.of("MV", "CMV", "SAV", "APC", "BAC");

    private final Lease lease;
    private final NodeModel node;
    private final ProcessImage image;
    private final Inputs inputs;
    private final Samplers samplers;
    private final ControlService controls;
    private final NodeServices services;
    private final SettingHandles settings;
    private final DeviceClock clock;

    BoundNode(
            Lease lease,
            NodeModel node,
            ProcessImage image,
            Inputs inputs,
            Samplers samplers,
            ControlService controls,
            NodeServices services) {
        this.lease = lease;
        this.node = node;
        this.image = image;
        this.inputs = inputs;
        this.samplers = samplers;
        this.controls = controls;
        this.services = services;
        settings = new SettingHandles(lease, node, services);
        clock = new ReadOnlyClock(image.store().clock());
    }

    /** Returns the properties under which a node is published. */
    public static Map<String, Object> propertiesOf(IedModel ied, NodeModel node) {
        return Map.of(
                REFERENCE, node.reference(),
                IED, ied.name(),
                LOGICAL_DEVICE, node.device(),
                LN_CLASS, node.lnClass(),
                PREFIX, node.prefix(),
                INSTANCE, node.instance());
    }

    /** Ends its listeners and handlers, and marks the values that it drove as old. */
    public void release() {
        lease.release();
        lease.application().forget(this);
    }

    Lease lease() {
        return lease;
    }

    @Override
    public String reference() {
        return node.reference();
    }

    @Override
    public SinglePoint singlePoint(String name) {
        return new OutputHandle.OfBoolean(
                lease, image.store(), output(name, "a single point", point -> basicOf(point) == BasicType.BOOLEAN));
    }

    @Override
    public DoublePoint doublePoint(String name) {
        return new OutputHandle.OfPosition(
                lease, image.store(), output(name, "a double point", point -> basicOf(point) == BasicType.DBPOS));
    }

    @Override
    public IntegerPoint integerPoint(String name) {
        return new OutputHandle.OfInteger(
                lease,
                image.store(),
                output(name, "an integer point", point -> basicOf(point).isInteger() && !isAnalogue(point)));
    }

    @Override
    public Measurement measurement(String name) {
        return new OutputHandle.OfAnalogue(
                lease,
                image.store(),
                output(name, "a measurement", point -> isNumber(basicOf(point)) && isAnalogue(point)));
    }

    @Override
    public Attribute attribute(String path) {
        Variable found = node.find(path);
        if (found == null || !(found.type() instanceof Leaf)) {
            Stream<String> paths =
                    node.branches().stream().flatMap(Variable::leaves).map(leaf -> IedModel.pathOf(leaf.reference()));
            throw new BindingException(
                    reference() + " has no basic attribute '" + path + "'" + Names.suggestion(path, paths));
        }
        return new AttributeHandle(lease, image, node, found);
    }

    @Override
    public BooleanSetting booleanSetting(String name) {
        return settings.ofBoolean(name);
    }

    @Override
    public IntegerSetting integerSetting(String name) {
        return settings.ofInteger(name);
    }

    @Override
    public AnalogueSetting analogueSetting(String name) {
        return settings.ofAnalogue(name);
    }

    @Override
    public Registration onSettingsChange(Runnable listener) {
        return settings.onChange(listener);
    }

    @Override
    public Registration checkWrites(Predicate<Proposal> acceptable) {
        return settings.check(acceptable);
    }

    @Override
    public SettingGroupSwitch settingGroups() {
        return settings.groups();
    }

    @Override
    public Timer timer(String name, Runnable task) {
        return new TimerHandle(lease, reference(), name, task);
    }

    @Override
    public DeviceClock clock() {
        return clock;
    }

    @Override
    public DeviceFiles files() {
        return new WholeFiles(services.files(), services.context(), lease::isActive, lease::complete);
    }

    @Override
    public Control<Command.Single> singleControl(String name) {
        return control(name, Commands.OfBoolean::new, "SPC");
    }

    @Override
    public Control<Command.Switching> doubleControl(String name) {
        return control(name, Commands.OfBoolean::new, "DPC");
    }

    @Override
    public Control<Command.Step> stepControl(String name) {
        return control(name, Commands.OfStep::new, "BSC", "BAC");
    }

    @Override
    public Control<Command.Whole> integerControl(String name) {
        return control(name, Commands.OfInteger::new, "INC", "ENC", "ISC");
    }

    @Override
    public Control<Command.Analogue> analogueControl(String name) {
        return control(name, Commands.OfAnalogue::new, "APC");
    }

    @Override
    public BooleanSignal booleanInput(String name) {
        return new InputHandles.OfBoolean(
                lease, input(name, BasicType.BOOLEAN::equals, "boolean").source());
    }

    @Override
    public PositionSignal positionInput(String name) {
        return new InputHandles.OfPosition(
                lease, input(name, BasicType.DBPOS::equals, "position").source());
    }

    @Override
    public IntegerSignal integerInput(String name) {
        return new InputHandles.OfInteger(
                lease, input(name, BasicType::isInteger, "integer").source());
    }

    @Override
    public AnalogueSignal analogueInput(String name) {
        return new InputHandles.OfAnalogue(lease, input(name, BoundNode::isNumber, "analogue value"));
    }

    private Inputs.Bound input(String name, Predicate<BasicType> fits, String kind) {
        Inputs.Bound input = inputs.bind(node, name, fits, kind);
        lease.register(input.hold());
        return input;
    }

    @Override
    public Registration onChange(List<? extends Signal> signals, Runnable listener) {
        return ChangeListener.open(lease, signals, listener);
    }

    @Override
    public Registration onSample(List<? extends AnalogueSignal> channels, Consumer<Sample> listener) {
        return SampleCalls.listen(lease, channels, listener);
    }

    @Override
    public Registration supplySamples(List<? extends Measurement> channels, Consumer<SampleDraft> supplier) {
        return SampleCalls.supply(lease, image.store(), samplers, channels, supplier);
    }

    @Override
    public void update(Runnable changes) {
        Transaction.atomically(changes);
    }

    private ProcessValue output(String name, String kind, Predicate<Point> fits) {
        Point point = node.point(name);
        if (point == null || !fits.test(point)) {
            throw mismatch(
                    name,
                    kind,
                    object -> Optional.ofNullable(object.point()).filter(fits).isPresent());
        }
        return image.valueOf(point);
    }

    private <C extends Command> Control<C> control(
            String name, Function<ControlRequest, C> commandOf, String... classes) {
        Predicate<DataObject> fits = object -> List.of(classes).contains(object.cdc()) && controls.find(object) != null;
        DataObject object = node.object(name);
        if (object == null || !fits.test(object)) {
            throw mismatch(name, "a controllable " + String.join(" or ", classes), fits);
        }
        return new ControlHandle<>(lease, Objects.requireNonNull(controls.find(object)), commandOf);
    }

    private BindingException mismatch(String name, String kind, Predicate<DataObject> fits) {
        DataObject object = node.object(name);
        String problem = object == null
                ? reference() + " has no '" + name + "' that is " + kind
                : object.reference() + " (" + object.cdc() + ") is not " + kind;
        Stream<String> fitting = node.objects().stream()
                .flatMap(each -> Stream.concat(Stream.of(each), each.children().stream()))
                .filter(fits)
                .map(DataObject::path);
        return new BindingException(problem + Names.suggestion(name, fitting));
    }

    private static BasicType basicOf(Point point) {
        return point.value().leaf().basic();
    }

    private static boolean isAnalogue(Point point) {
        return ANALOGUE_CLASSES.contains(point.object().cdc());
    }

    private static boolean isNumber(BasicType basic) {
        return basic.isInteger() || basic.kind() == BasicType.Kind.FLOAT;
    }
}
