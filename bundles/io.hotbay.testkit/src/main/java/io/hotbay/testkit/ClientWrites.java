package io.hotbay.testkit;

import io.hotbay.core.Located;
import io.hotbay.core.client.Session;
import io.hotbay.core.setting.GroupControl;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Writes to one IED as a client does, through its checks and the applications' vetoes. Each returns the refusal. */
final class ClientWrites {
    private final Rig rig;
    private final String reference;
    private final Located found;

    ClientWrites(Rig rig, String reference) {
        this.rig = rig;
        this.reference = reference;
        found = rig.locate(reference);
    }

    Optional<AccessError> write(Object value) {
        Probe probe = rig.probe(reference);
        return probe.value().fc() == Fc.SG
                ? edit((int) found.ied().number(field("ActSG")), Map.of(reference, value))
                : send(probe.value(), probe.encode(value));
    }

    Optional<AccessError> activate(int group) {
        return send(field("ActSG"), Values.ofNumber(group));
    }

    Optional<AccessError> edit(int group, Map<String, ?> settings) {
        Map<Variable, Values> edits = new LinkedHashMap<>();
        settings.forEach((name, value) -> {
            Probe probe = rig.probe(rig.probe(name).value().reference() + "[SE]");
            if (probe.ied() != found.ied()) {
                throw new IllegalArgumentException(name + " and " + reference + " are of different IEDs");
            }
            edits.put(probe.value(), probe.encode(value));
        });
        Optional<AccessError> refusal = send(field("EditSG"), Values.ofNumber(group));
        for (Map.Entry<Variable, Values> edit : edits.entrySet()) {
            refusal = refusal.or(() -> send(edit.getKey(), edit.getValue()));
        }
        refusal = refusal.or(() -> send(field("CnfEdit"), Values.ofNumber(1)));
        send(field("EditSG"), Values.ofNumber(0));
        return refusal;
    }

    private Variable field(String name) {
        GroupControl control = found.ied().groupsOf(found.node());
        if (control == null) {
            throw new IllegalArgumentException("no SettingControl of the SCL file governs " + reference);
        }
        return Objects.requireNonNull(control.block().variable().child(name));
    }

    private Optional<AccessError> send(Variable variable, Values values) {
        Session client = rig.writer(found.ied());
        client.write(0, variable, values);
        Notice.Written answer;
        try {
            rig.settle();
        } finally {
            answer = (Notice.Written) Objects.requireNonNull(client.peek());
            client.remove();
        }
        return Optional.ofNullable(answer.refusal());
    }
}
