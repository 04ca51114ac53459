package io.hotbay.core.setting;

import io.hotbay.core.control.Requester;
import io.hotbay.core.lane.Job;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.store.Transaction;
import io.hotbay.core.track.ServiceOutcome;
import io.hotbay.core.track.ServiceType;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting group control block (IEC 61850-7-2). SG shows the active group. SE shows the group that one client is
 * editing, and otherwise the active one. A change reaches SG in one commit. For the process lane only, but for
 * {@link #block} and {@link #active}.
 */
public final class GroupControl {
    /** One node's settings, and where they start in a group. */
    private record Part(Variable active, Variable edited, int offset) {}

    private final ServiceContext context;
    private final ProcessImage image;
    private final SettingGroupBlock block;
    private final DataWrites rules;
    private final Vetoes vetoes;
    private final Tracking tracking;
    private final List<Part> parts = new ArrayList<>();
    private final List<Values> groups = new ArrayList<>();
    private final Job expiry;

    private @Nullable Requester editor;
    private long expiresNs;

    GroupControl(ServiceContext context, SettingGroupBlock block, DataWrites rules, Vetoes vetoes, Tracking tracking) {
        this.context = context;
        this.block = block;
        this.rules = rules;
        this.vetoes = vetoes;
        this.tracking = tracking;
        image = context.image();
        int offset = 0;
        for (Variable settings : block.settings()) {
            NodeModel node = Objects.requireNonNull(image.model().node(settings.reference()));
            parts.add(new Part(settings, Objects.requireNonNull(node.branch(Fc.SE)), offset));
            offset += settings.leafCount();
        }
        for (int group = 1; group <= block.count(); group++) {
            groups.add(block.initialValues(group));
        }
        expiry = context.process().job(this::expire);
    }

    public SettingGroupBlock block() {
        return block;
    }

    public int active() {
        return (int) image.numberOr(field("ActSG"), 1);
    }

    /** Returns whether a variable lies in the block or in its settings. */
    boolean governs(Variable variable) {
        return block.variable().contains(variable) || partOf(variable) != null;
    }

    private @Nullable Part partOf(Variable variable) {
        return parts.stream()
                .filter(part -> part.active.contains(variable) || part.edited.contains(variable))
                .findFirst()
                .orElse(null);
    }

    boolean restore(Assignment stored) {
        Variable leaf = stored.leaf();
        Part part = partOf(leaf);
        if (part != null) {
            boolean fits = leaf.fc() == Fc.SG && isGroup(stored.group()) && rules.allows(stored);
            if (fits) {
                group(stored.group()).set(indexOf(part, leaf), stored.value(), 0, 1);
            }
            return fits;
        }
        boolean fits = leaf.equals(field("LActTm"))
                || (leaf.equals(field("ActSG")) && isGroup(stored.value().number(0)));
        if (fits) {
            image.put(leaf, stored.value());
        }
        return fits;
    }

    /** Shows the active group under SG and, unless a group is being edited, under SE. */
    void show() {
        show(active());
    }

    private void show(int active) {
        Transaction.atomically(() -> {
            copy(group(active), Part::active);
            if (editor == null) {
                copy(group(active), Part::edited);
            }
        });
    }

    private void copy(Values group, Function<Part, Variable> branch) {
        for (Part part : parts) {
            image.put(branch.apply(part), group.slice(part.offset, part.active.leafCount()));
        }
    }

    /** Decides on a client's write to something that it {@link #governs}. */
    public Decision decide(Requester client, Variable variable, Values values) {
        if (variable.fc() == Fc.SE) {
            return edit(client, variable, values);
        }
        if (variable.equals(field("ActSG"))) {
            return activate(values.number(0));
        }
        if (variable.equals(field("EditSG"))) {
            return select(client, values.number(0));
        }
        if (variable.equals(field("CnfEdit"))) {
            return values.number(0) == 0 ? Decision.accept(() -> {}) : confirm(client);
        }
        return Decision.refuse(AccessError.ACCESS_DENIED);
    }

    private Decision activate(long group) {
        if (!isGroup(group)) {
            return Decision.refuse(AccessError.VALUE_INVALID);
        }
        List<Assignment> fields = new ArrayList<>(List.of(new Assignment(field("ActSG"), Values.ofNumber(group))));
        if (group != active()) {
            fields.add(activationTime());
        }
        return Decision.acceptOnceStored(
                fields,
                () -> Transaction.atomically(() -> {
                    rules.apply(fields);
                    show((int) group);
                }));
    }

    /** Activates a group for the device itself, which does not wait for the disk, and returns what is to be stored. */
    public Decision activateAtOnce(int group) {
        Decision decision = activate(group);
        decision.effect().run();
        tracking.block(block.variable(), ServiceType.INTERNAL_CHANGE, ServiceOutcome.of(decision.refusal()), "");
        return new Decision(decision.refusal(), decision.lasting(), () -> {});
    }

    private Assignment activationTime() {
        return new Assignment(
                field("LActTm"), Values.ofNumber(image.store().clock().timestamp()));
    }

    private Decision select(Requester client, long group) {
        if (group != 0 && !isGroup(group)) {
            return Decision.refuse(AccessError.VALUE_INVALID);
        }
        if (editor != null && editor != client) {
            return Decision.refuse(AccessError.TEMPORARILY_UNAVAILABLE);
        }
        if (group == 0) {
            return Decision.accept(this::endEdit);
        }
        return Decision.accept(() -> Transaction.atomically(() -> {
            editor = client;
            renew();
            image.putIfPresent(field("EditSG"), group);
            copy(group((int) group), Part::edited);
        }));
    }

    private Decision edit(Requester client, Variable variable, Values values) {
        if (editor != client) {
            return Decision.refuse(AccessError.TEMPORARILY_UNAVAILABLE);
        }
        List<Assignment> assignments = new ArrayList<>();
        AccessError refusal = rules.check(variable, values, assignments);
        return refusal != null
                ? Decision.refuse(refusal)
                : Decision.accept(() -> {
                    renew();
                    rules.apply(assignments);
                });
    }

    private Decision confirm(Requester client) {
        if (editor != client) {
            return Decision.refuse(AccessError.TEMPORARILY_UNAVAILABLE);
        }
        int number = (int) image.numberOr(field("EditSG"), 0);
        Values before = group(number);
        Values after = new Values(before.size());
        List<Assignment> lasting = new ArrayList<>();
        for (Part part : parts) {
            image.store().read(part.edited, after, part.offset);
            if (!after.matches(part.offset, before, part.offset, part.active.leafCount())) {
                part.active
                        .leaves()
                        .filter(leaf -> !after.matches(indexOf(part, leaf), before, indexOf(part, leaf), 1))
                        .forEach(leaf ->
                                lasting.add(new Assignment(number, leaf, after.slice(indexOf(part, leaf), 1))));
            }
        }
        if (!vetoes.allow(lasting, leaf -> proposed(leaf, after))) {
            return Decision.refuse(AccessError.VALUE_INVALID);
        }
        List<Assignment> stamp = number == active() && !lasting.isEmpty() ? List.of(activationTime()) : List.of();
        lasting.addAll(stamp);
        return Decision.acceptOnceStored(
                lasting,
                () -> Transaction.atomically(() -> {
                    groups.set(number - 1, after);
                    rules.apply(stamp);
                    endEdit();
                    if (number == active()) {
                        show();
                    }
                }));
    }

    private Values proposed(Variable leaf, Values group) {
        Part part = leaf.fc() == Fc.SG ? partOf(leaf) : null;
        return part == null ? image.read(leaf) : group.slice(indexOf(part, leaf), 1);
    }

    /** Drops what a client that has gone was editing. */
    void release(Requester client) {
        if (editor == client) {
            abandonEdit();
        }
    }

    private void renew() {
        long seconds = image.numberOr(block.variable().child("ResvTms"), 0);
        seconds = seconds > 0 ? seconds : context.setting(ServiceSettings.EDIT_SECONDS);
        expiresNs = image.store().clock().nowNs() + TimeUnit.SECONDS.toNanos(seconds);
        expiry.wakeAt(expiresNs);
    }

    private void expire() {
        if (editor != null && image.store().clock().nowNs() >= expiresNs) {
            abandonEdit();
        }
    }

    private void abandonEdit() {
        endEdit();
        context.counter("settings.editsAbandoned").increment();
        tracking.block(block.variable(), ServiceType.INTERNAL_CHANGE, ServiceOutcome.NO_ERROR, "");
    }

    private void endEdit() {
        editor = null;
        expiry.cancel();
        Transaction.atomically(() -> {
            image.putIfPresent(field("EditSG"), 0);
            copy(group(active()), Part::edited);
        });
    }

    private static int indexOf(Part part, Variable leaf) {
        return part.offset + leaf.firstLeaf() - part.active.firstLeaf();
    }

    private boolean isGroup(long number) {
        return number >= 1 && number <= groups.size();
    }

    private Values group(int number) {
        return groups.get(number - 1);
    }

    private Variable field(String name) {
        return Objects.requireNonNull(block.variable().child(name), name);
    }
}
