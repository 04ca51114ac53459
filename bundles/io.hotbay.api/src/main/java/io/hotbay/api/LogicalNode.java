package io.hotbay.api;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One logical node of a running IED, published as an OSGi service with the properties named here.
 *
 * <p>A handle is checked when it is taken: a wrong name or data class throws {@link BindingException}. Take handles
 * once, at activation. Whatever a bundle registers through them is released when it lets go of this service.
 *
 * <p>Any thread may call this interface and its handles. Listeners and command handlers run one at a time on the
 * process thread, which also carries trips, and must not block.
 */
@ProviderType
public interface LogicalNode {
    /** Service property: the full reference, such as {@code Q1CTRL/XCBR1}. */
    String REFERENCE = "reference";
    /** Service property: the name of the IED. */
    String IED = "ied";
    /** Service property: the full name of the logical device, such as {@code Q1CTRL}. */
    String LOGICAL_DEVICE = "logicalDevice";
    /** Service property: the class, such as {@code XCBR}. */
    String LN_CLASS = "lnClass";
    /** Service property: the prefix, which may be empty. */
    String PREFIX = "prefix";
    /** Service property: the instance number as text, empty for LLN0. */
    String INSTANCE = "instance";

    /** Returns the full reference, such as {@code Q1CTRL/XCBR1}. */
    String reference();

    /** Returns whether the node has a data object or attribute, such as an optional one, at this path. */
    boolean has(String path);

    /**
     * Returns the paths of what lies directly in a data object, structure or array, such as {@code HA.har(0)}. The empty
     * path gives the data objects. Each is fit for the methods that take a handle.
     */
    List<String> children(String path);

    /** Returns how the node behaves. The runtime marks its values and judges commands by that; the rest is up to it. */
    Behaviour behaviour();

    /** Calls {@code listener} on the process thread after its own Mod or that of its logical device has changed. */
    Registration onBehaviourChange(Runnable listener);

    /**
     * Returns whether the node may act on an input of this quality: that is valid, marked as a test only if the node is
     * in test too, and the node is not off.
     */
    boolean accepts(Quality quality);

    /** Returns the status of an SPS or SPC, or {@code general} of an ACT or ACD; {@code Op.phsA} picks a phase. */
    SinglePoint singlePoint(String name);

    /** Returns the status of a DPS or DPC. */
    DoublePoint doublePoint(String name);

    /** Returns the status of an INS, INC, ENS, ENC, BSC, ISC or BCR. */
    IntegerPoint integerPoint(String name);

    /** Returns the value of an MV, SAV, APC or BAC, or the magnitude of a CMV such as {@code A.phsA}. */
    Measurement measurement(String name);

    /** Returns an ACT or ACD with its phases and direction. */
    Activation activation(String name);

    /** Returns a CMV, such as {@code A.phsA}, with its angle. */
    Phasor phasor(String name);

    /**
     * Returns the phases A, B and C of a WYE, AB, BC and CA of a DEL, or the three components of a SEQ. Set them inside
     * {@link #update} to make them one report.
     */
    List<Phasor> threePhase(String name);

    /** Returns the count of a BCR, SEC, INS or INC. */
    CounterPoint counter(String name);

    /** Returns the status of a VSS. */
    TextPoint textPoint(String name);

    /**
     * Returns the status of an ENS or ENC by its literals. A constant stands for the literal that equals its
     * {@code toString()}, or else its name but for case and punctuation: {@code TEST_BLOCKED} for {@code test/blocked}.
     *
     * @throws BindingException if a constant has no literal
     */
    <E extends Enum<E>> EnumPoint<E> enumPoint(String name, Class<E> literals);

    /** Returns any basic attribute by its path in the node, such as {@code NamPlt.swRev} or {@code Crv.crvPts(2).xVal}. */
    Attribute attribute(String path);

    /** Returns an SPG, in a setting group or not. */
    BooleanSetting booleanSetting(String name);

    /** Returns an ING, or the ordinal of an ENG or of a CURVE's {@code setCharact}, in a setting group or not. */
    IntegerSetting integerSetting(String name);

    /** Returns an ASG, in a setting group or not. */
    AnalogueSetting analogueSetting(String name);

    /**
     * Returns an ENG, or a CURVE's {@code setCharact}, by its literals; see {@link #enumPoint}.
     *
     * @throws BindingException if a literal has no constant
     */
    <E extends Enum<E>> ValueSetting<E> enumSetting(String name, Class<E> literals);

    /** Returns a VSG, or the {@code setSrcRef} of an ORG. */
    ValueSetting<String> textSetting(String name);

    /** Returns the {@code setTm} of a TSG. */
    ValueSetting<Instant> timeSetting(String name);

    /** Returns a CURVE or CSG. */
    ValueSetting<Curve> curveSetting(String name);

    /**
     * Calls {@code listener} on the process thread after this node's settings or configuration (SP, SG, CF) have changed.
     * The activation or edit of a group is one call, by which time the settings of all nodes have their new values.
     */
    Registration onSettingsChange(Runnable listener);

    /**
     * Asks {@code acceptable} on the process thread before a client changes this node; false refuses the change. It is
     * asked after the runtime's checks of type and range, and for a setting group once, when the edit is confirmed.
     * Unlike a control's checks it ends with its application, so that a setting which keeps that from starting can be
     * put right. So check the settings at activation too.
     */
    Registration checkWrites(Predicate<Proposal> acceptable);

    /** Returns the setting groups that govern this node. */
    SettingGroupSwitch settingGroups();

    /**
     * Returns a new timer that is stopped.
     *
     * @param name tells it from the bundle's other timers of this node, and pairs it with the next version's
     * @throws BindingException if the name is taken
     */
    Timer timer(String name, Runnable task);

    /** Returns the device's clock. */
    DeviceClock clock();

    /**
     * Returns a new driver for hardware that this node stands for.
     *
     * @param name is shown in the status, and pairs it with the next version's
     */
    Driver driver(String name);

    /** Returns the files of this node's IED. */
    DeviceFiles files();

    /** Returns the control of an SPC. */
    Control<Command.Single> singleControl(String name);

    /** Returns the control of a DPC. */
    Control<Command.Switching> doubleControl(String name);

    /** Returns the control of a BSC or BAC. */
    Control<Command.Step> stepControl(String name);

    /** Returns the control of an INC, ENC or ISC. */
    Control<Command.Whole> integerControl(String name);

    /**
     * Returns the control of an ENC by its literals; see {@link #enumPoint}.
     *
     * @throws BindingException if a literal has no constant
     */
    <E extends Enum<E>> Control<Command.Choice<E>> enumControl(String name, Class<E> literals);

    /** Returns the control of an APC. */
    Control<Command.Analogue> analogueControl(String name);

    /**
     * Returns a boolean that this node's IED receives from another.
     *
     * @param name the {@code intAddr} of an ExtRef, or the reference of its source; the node's own ExtRefs are
     *     searched first, then those of the rest of the IED. The reference of anything else that a stream of the file
     *     carries subscribes to that stream, which may take until its next message
     */
    BooleanSignal booleanInput(String name);

    /** Returns a received position; see {@link #booleanInput}. */
    PositionSignal positionInput(String name);

    /** Returns a received integer or enumeration; see {@link #booleanInput}. */
    IntegerSignal integerInput(String name);

    /** Returns a received analogue value; see {@link #booleanInput}. */
    AnalogueSignal analogueInput(String name);

    /** Returns a received ACT or ACD, with as much of it as the stream carries; see {@link #booleanInput}. */
    ActivationSignal activationInput(String name);

    /** Returns a received CMV; see {@link #booleanInput}. */
    PhasorSignal phasorInput(String name);

    /** Returns a received enumeration; see {@link #booleanInput} and {@link #enumPoint}. */
    <E extends Enum<E>> EnumSignal<E> enumInput(String name, Class<E> literals);

    /**
     * Calls {@code listener} on the process thread once for each message or {@link #update} that changes the value or
     * quality of any of {@code signals}, in order. During the call they all read as they stood after that message.
     */
    Registration onChange(List<? extends Signal> signals, Runnable listener);

    /**
     * Calls {@code listener} on the process thread for each sample of some {@link #analogueInput}s. Channels that come
     * from several senders are joined by their sample count. When the last sender falls silent, it is called once more
     * with every channel invalid.
     *
     * @throws BindingException if a channel is not sampled, or two are sampled at different rates
     */
    Registration onSample(List<? extends AnalogueSignal> channels, Consumer<Sample> listener);

    /**
     * Calls {@code supplier} on the process thread for each sample that is sent of some {@link #measurement}s of this
     * node's IED. Each stream that carries them asks at its own rate, so work the values out from the draft's time. The
     * measurements themselves do not change; without a supplier, their present values are sent.
     *
     * @throws BindingException if a channel is sent in no stream of samples, or another application supplies it
     */
    Registration supplySamples(List<? extends Measurement> channels, Consumer<SampleDraft> supplier);

    /**
     * Makes everything that {@code changes} sets in this node's IED one unit, with one time stamp. No reader sees a
     * part of it, and reads inside {@code changes} still give the earlier values. If it throws, nothing is set.
     */
    void update(Runnable changes);
}
