package io.hotbay.core.app;

import static io.hotbay.core.app.NodeLookup.basicOf;
import static io.hotbay.core.app.NodeLookup.isAnalogue;
import static io.hotbay.core.app.NodeLookup.isNumber;
import static io.hotbay.core.app.NodeLookup.isText;
import static io.hotbay.core.app.NodeLookup.isWhole;

import io.hotbay.api.Activation;
import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.Attribute;
import io.hotbay.api.BooleanSetting;
import io.hotbay.api.CounterPoint;
import io.hotbay.api.Curve;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.EnumPoint;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Phasor;
import io.hotbay.api.Proposal;
import io.hotbay.api.Registration;
import io.hotbay.api.SettingGroupSwitch;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.TextPoint;
import io.hotbay.api.ValueSetting;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.retained.RetainedValues;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Point;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/** The part of a {@link BoundNode} that reaches the node's own data: its points and settings. */
abstract class NodeData implements LogicalNode {
    final Lease lease;
    final NodeModel node;
    final ProcessImage image;
    final NodeLookup lookup;
    private final SettingHandles settings;
    private final ValueSettings valueSettings;
    private final RetainedValues retained;

    NodeData(Lease lease, NodeModel node, ProcessImage image, NodeServices services) {
        this.lease = lease;
        this.node = node;
        this.image = image;
        lookup = new NodeLookup(node);
        retained = services.retained();
        settings = new SettingHandles(lease, node, services);
        valueSettings = new ValueSettings(image.store(), lookup);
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
        ProcessValue count = output(
                name,
                "a counter",
                point -> isWhole(point) && point.value().leaf().enumeration() == null);
        retained.keepCount(count.point());
        return new OutputHandle.OfInteger(lease, image.store(), count);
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
    public void update(Runnable changes) {
        Transaction.atomically(changes);
    }

    private ProcessValue output(String name, String kind, Predicate<Point> fits) {
        return image.valueOf(lookup.point(name, kind, fits));
    }
}
