package io.hotbay.core.app;

import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.Attribute;
import io.hotbay.api.BindingException;
import io.hotbay.api.BooleanSetting;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.Proposal;
import io.hotbay.api.Registration;
import io.hotbay.api.SettingGroupSwitch;
import io.hotbay.api.ValueSetting;
import io.hotbay.core.client.WriteService;
import io.hotbay.core.input.Source;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.lane.Job;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.Scale;
import io.hotbay.core.setting.GroupControl;
import io.hotbay.core.store.RingFeed;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One application's handles for the settings of one node. Any thread may call it. */
final class SettingHandles {
    private static final Set<Fc> WATCHED = EnumSet.of(Fc.SP, Fc.SG, Fc.CF);

    private record Handle(Store store, Variable leaf, Scale scale) {
        long number() {
            return store.number(leaf.firstLeaf());
        }
    }

    private record OfBoolean(Handle handle) implements BooleanSetting {
        @Override
        public boolean get() {
            return handle.number() != 0;
        }
    }

    private record OfInteger(Handle handle) implements IntegerSetting {
        @Override
        public long get() {
            return handle.number();
        }
    }

    private record OfAnalogue(Handle handle) implements AnalogueSetting {
        @Override
        public double get() {
            return handle.scale.decode(handle.number());
        }
    }

    private final Lease lease;
    private final NodeModel node;
    private final ProcessImage image;
    private final WriteService writes;

    SettingHandles(Lease lease, NodeModel node, NodeServices services) {
        this.lease = lease;
        this.node = node;
        image = services.context().image();
        writes = services.writes();
    }

    BooleanSetting ofBoolean(String name) {
        return new OfBoolean(bind(name, "a boolean", BasicType.BOOLEAN::equals, "setVal"));
    }

    IntegerSetting ofInteger(String name) {
        return new OfInteger(bind(name, "an integer", BasicType::isInteger, "setVal", "setCharact"));
    }

    AnalogueSetting ofAnalogue(String name) {
        return new OfAnalogue(bind(name, "an analogue", basic -> true, "setMag.f", "setMag.i"));
    }

    private Handle bind(String name, String kind, Predicate<BasicType> fits, String... attributes) {
        DataObject object =
                new NodeLookup(node).object(name, kind + " setting", each -> valueOf(each, fits, attributes) != null);
        Variable leaf = Objects.requireNonNull(valueOf(object, fits, attributes));
        return new Handle(image.store(), leaf, Scale.of(object, leaf, image::read));
    }

    /** Finds SP or SG, since both come before SE. */
    static @Nullable Variable valueOf(DataObject object, Predicate<BasicType> fits, String... attributes) {
        return Arrays.stream(attributes)
                .map(object::attribute)
                .filter(found -> found != null && found.type() instanceof Leaf leaf && fits.test(leaf.basic()))
                .findFirst()
                .orElse(null);
    }

    SettingGroupSwitch groups() {
        GroupControl control = writes.groups().governing(node);
        if (control == null) {
            throw new BindingException("no SettingControl of the SCL file governs " + node.reference());
        }
        return new SettingGroupSwitch() {
            @Override
            public int count() {
                return control.block().count();
            }

            @Override
            public int active() {
                return control.active();
            }

            @Override
            public void activate(int group) {
                Fence.check();
                if (lease.isActive()) {
                    writes.activate(control, group);
                }
            }
        };
    }

    Registration onChange(Runnable code) {
        Listener listener = new Listener(code);
        // A change that comes while a newcomer waits for the handover is told once it is in service.
        lease.application().resuming().add(listener.job);
        return lease.register(() -> {
            lease.application().resuming().remove(listener.job);
            listener.close();
        });
    }

    Registration check(Predicate<Proposal> acceptable) {
        return lease.register(writes.vetoes().add(node, (changed, proposed) -> {
            boolean[] accepted = {!lease.isActive()};
            if (lease.isActive()) {
                lease.application()
                        .run(() -> accepted[0] = acceptable.test(new Proposed(image.store(), changed, proposed)));
            }
            return accepted[0];
        }));
    }

    private final class Listener {
        private final Job job = lease.application().process().job(this::deliver);
        private final RingFeed feed;
        private volatile @Nullable Runnable code;

        Listener(Runnable code) {
            this.code = code;
            List<Variable> settings = node.branches().stream()
                    .filter(branch -> WATCHED.contains(branch.fc()))
                    .flatMap(branch -> branch.children().stream())
                    .filter(object -> !IedModel.pathOf(object.reference()).equals("SGCB"))
                    .toList();
            synchronized (this) {
                feed = image.store().feed(settings, Trigger.ANY_CHANGE, 1, job::wake);
            }
        }

        private void deliver() {
            Runnable listener = code;
            if (listener != null && lease.isActive() && takeAll()) {
                lease.application().run(listener);
            }
        }

        private synchronized boolean takeAll() {
            boolean changed = feed.hasEntry();
            while (feed.hasEntry()) {
                feed.remove();
            }
            return changed;
        }

        void close() {
            code = null;
            feed.close();
        }
    }

    private record Proposed(Store store, List<Variable> changed, Function<Variable, Values> proposed)
            implements Proposal {
        @Override
        public List<String> changes() {
            return changed.stream()
                    .map(leaf -> IedModel.pathOf(leaf.reference()))
                    .toList();
        }

        @Override
        public boolean get(BooleanSetting setting) {
            return numberOf(((OfBoolean) setting).handle) != 0;
        }

        @Override
        public long get(IntegerSetting setting) {
            return numberOf(((OfInteger) setting).handle);
        }

        @Override
        public double get(AnalogueSetting setting) {
            Handle handle = ((OfAnalogue) setting).handle;
            return handle.scale.decode(numberOf(handle));
        }

        @Override
        public <T> T get(ValueSetting<T> setting) {
            ValueSettings.Handle<T> handle = (ValueSettings.Handle<T>) setting;
            Values values = new Values(handle.variable.leafCount());
            handle.variable
                    .leaves()
                    .forEach(leaf -> values.set(
                            leaf.firstLeaf() - handle.variable.firstLeaf(), valueOf(handle.store, leaf), 0, 1));
            return handle.decode(values);
        }

        @Override
        public String getText(Attribute attribute) {
            Source source = ((AttributeHandle) attribute).source;
            return ValueText.format(source.value().type(), valueOf(source.store(), source.value()), 0);
        }

        private long numberOf(Handle handle) {
            return valueOf(handle.store, handle.leaf).number(0);
        }

        private Values valueOf(Store holder, Variable leaf) {
            if (holder != store) {
                throw new IllegalArgumentException(leaf.reference() + " belongs to another IED");
            }
            return proposed.apply(leaf);
        }
    }
}
