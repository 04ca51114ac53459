package io.hotbay.core.app;

import static io.hotbay.core.app.NodeLookup.basicOf;
import static io.hotbay.core.app.NodeLookup.isAnalogue;
import static io.hotbay.core.app.NodeLookup.isNumber;
import static io.hotbay.core.app.NodeLookup.isText;
import static io.hotbay.core.app.NodeLookup.isWhole;

import io.hotbay.api.Activation;
import io.hotbay.api.ActivationSignal;
import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.Attribute;
import io.hotbay.api.Behaviour;
import io.hotbay.api.BooleanSetting;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Command;
import io.hotbay.api.Control;
import io.hotbay.api.CounterPoint;
import io.hotbay.api.Curve;
import io.hotbay.api.DeviceClock;
import io.hotbay.api.DeviceFiles;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.Driver;
import io.hotbay.api.EnumPoint;
import io.hotbay.api.EnumSignal;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Phasor;
import io.hotbay.api.PhasorSignal;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Proposal;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Sample;
import io.hotbay.api.SampleDraft;
import io.hotbay.api.SettingGroupSwitch;
import io.hotbay.api.Signal;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.TextPoint;
import io.hotbay.api.Timer;
import io.hotbay.api.ValueSetting;
import io.hotbay.core.control.ControlPoint;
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
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** One application's view of one node. It checks each handle against the model as it is taken. */
public final class BoundNode implements LogicalNode {
    private final Lease lease;
    private final NodeModel node;
    private final ProcessImage image;
    private final Inputs inputs;
    private final Samplers samplers;
    private final ControlService controls;
    private final NodeServices services;
    private final SettingHandles settings;
    private final DeviceClock clock;
    private final NodeLookup lookup;
    private final ValueSettings valueSettings;
    private final BehaviourHandle behaviour;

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
        lookup = new NodeLookup(node);
        valueSettings = new ValueSettings(image.store(), lookup);
        behaviour = new BehaviourHandle(lease, image, node);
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
    public boolean has(String path) {
        return node.find(path) != null;
    }

    @Override
    public List<String> children(String path) {
        return lookup.children(path);
    }

    @Override
    public Behaviour behaviour() {
        return behaviour.get();
    }

    @Override
    public Registration onBehaviourChange(Runnable listener) {
        return onChange(behaviour.signals(), listener);
    }

    @Override
    public boolean accepts(Quality quality) {
        return behaviour.accepts(quality);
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
        return new OutputHandle.OfInteger(lease, image.store(), output(name, "an integer point", NodeLookup::isWhole));
    }

    @Override
    public Measurement measurement(String name) {
        return new OutputHandle.OfAnalogue(
                lease,
                image.store(),
                output(name, "a measurement", point -> isNumber(basicOf(point)) && isAnalogue(point)));
    }

    @Override
    public Activation activation(String name) {
        return new ActivationHandle.Driven(lease, image, lookup.pointOfClass(name, "ACT", "ACD"));
    }

    @Override
    public Phasor phasor(String name) {
        return PhasorHandle.driven(lease, image, lookup.pointOfClass(name, "CMV"));
    }

    @Override
    public List<Phasor> threePhase(String name) {
        DataObject object = lookup.object(
                name,
                "a WYE, DEL or SEQ",
                each -> !PhasorHandle.threePhasesOf(each).isEmpty());
        return PhasorHandle.threePhasesOf(object).stream().map(this::phasor).toList();
    }

    @Override
    public CounterPoint counter(String name) {
        return new OutputHandle.OfInteger(
                lease,
                image.store(),
                output(
                        name,
                        "a counter",
                        point -> isWhole(point) && point.value().leaf().enumeration() == null));
    }

    @Override
    public TextPoint textPoint(String name) {
        return new OutputHandle.OfText(
                lease, image.store(), output(name, "a text point", point -> isText(basicOf(point))));
    }

    @Override
    public <E extends Enum<E>> EnumPoint<E> enumPoint(String name, Class<E> literals) {
        return new OutputHandle.OfEnum<>(
                lease,
                image.store(),
                output(
                        name,
                        "an enumerated point",
                        point -> point.value().leaf().enumeration() != null),
                literals);
    }

    @Override
    public Attribute attribute(String path) {
        return new AttributeHandle(lease, image, node, lookup.leaf(path));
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
    public <E extends Enum<E>> ValueSetting<E> enumSetting(String name, Class<E> literals) {
        return valueSettings.enumerated(name, literals);
    }

    @Override
    public ValueSetting<String> textSetting(String name) {
        return valueSettings.text(name);
    }

    @Override
    public ValueSetting<Instant> timeSetting(String name) {
        return valueSettings.time(name);
    }

    @Override
    public ValueSetting<Curve> curveSetting(String name) {
        return valueSettings.curve(name);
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
    public Driver driver(String name) {
        return new DriverHandle(lease, this, name, behaviour, services.hardware());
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
    public <E extends Enum<E>> Control<Command.Choice<E>> enumControl(String name, Class<E> type) {
        ControlPoint point = controlPoint(name, "ENC");
        Literals<E> literals = new Literals<>(point.target().controlValue(), type).requireAConstantForEachLiteral();
        return new ControlHandle<>(lease, point, request -> new Commands.OfEnum<>(request, literals));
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
        return new InputHandles.OfAnalogue(lease, input(name, NodeLookup::isNumber, "analogue value"));
    }

    @Override
    public ActivationSignal activationInput(String name) {
        Inputs.Bound general = input(name, BasicType.BOOLEAN::equals, "boolean").requireClass("ACT", "ACD");
        return new ActivationHandle(
                lease,
                general.source(),
                path -> Optional.ofNullable(general.sibling(path))
                        .map(Inputs.Bound::source)
                        .orElse(null));
    }

    @Override
    public PhasorSignal phasorInput(String name) {
        return PhasorHandle.received(
                lease, input(name, NodeLookup::isNumber, "analogue value").requireClass("CMV"));
    }

    @Override
    public <E extends Enum<E>> EnumSignal<E> enumInput(String name, Class<E> literals) {
        return new InputHandles.OfEnum<>(lease, input(name, BasicType::isInteger, "enumeration"), literals);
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
        return image.valueOf(lookup.point(name, kind, fits));
    }

    private <C extends Command> Control<C> control(
            String name, Function<ControlRequest, C> commandOf, String... classes) {
        return new ControlHandle<>(lease, controlPoint(name, classes), commandOf);
    }

    private ControlPoint controlPoint(String name, String... classes) {
        return Objects.requireNonNull(controls.find(lookup.object(
                name,
                "a controllable " + String.join(" or ", classes),
                object -> List.of(classes).contains(object.cdc()) && controls.find(object) != null)));
    }
}
