package io.hotbay.core.app;

import io.hotbay.api.ActivationSignal;
import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.Behaviour;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Command;
import io.hotbay.api.Control;
import io.hotbay.api.DeviceClock;
import io.hotbay.api.DeviceFiles;
import io.hotbay.api.Driver;
import io.hotbay.api.EnumSignal;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.Measurement;
import io.hotbay.api.PhasorSignal;
import io.hotbay.api.PositionSignal;
import io.hotbay.api.Quality;
import io.hotbay.api.Registration;
import io.hotbay.api.Sample;
import io.hotbay.api.SampleDraft;
import io.hotbay.api.Signal;
import io.hotbay.api.Timer;
import io.hotbay.core.control.ControlPoint;
import io.hotbay.core.control.ControlService;
import io.hotbay.core.file.WholeFiles;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Samplers;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One application's view of one node: its {@link NodeData}, and the commands, inputs, time and hardware that act on it. It
 * checks each handle against the model as it is taken.
 */
public final class BoundNode extends NodeData {
    private final Inputs inputs;
    private final Samplers samplers;
    private final ControlService controls;
    private final NodeServices services;
    private final DeviceClock clock;
    private final BehaviourHandle behaviour;

    BoundNode(
            Lease lease,
            NodeModel node,
            ProcessImage image,
            Inputs inputs,
            Samplers samplers,
            ControlService controls,
            NodeServices services) {
        super(lease, node, image, services);
        this.inputs = inputs;
        this.samplers = samplers;
        this.controls = controls;
        this.services = services;
        clock = new ReadOnlyClock(image.store().clock());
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
