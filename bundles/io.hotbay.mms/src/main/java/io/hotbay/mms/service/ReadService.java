package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Read (ISO 9506-2 §14.6). All its values are of one commit. Naming {@code SBO} itself selects; reading what holds it
 * does not, so browsing selects nothing.
 */
final class ReadService implements Service {
    private static final int MIN_DATA_SIZE = 2;

    /** A short request can name a component of each element of a long array. */
    private static final int MOST_PARTS_KEPT = 16;

    private final Slot slot;
    private final Ied ied;
    private final Terms terms;
    private final Progress progress;
    private final Commands commands;
    private final Limits limits;
    private final RecentReads recent = new RecentReads();

    ReadService(Slot slot, Ied ied, Terms terms, Progress progress, Commands commands, Limits limits) {
        this.slot = slot;
        this.ied = ied;
        this.terms = terms;
        this.progress = progress;
        this.commands = commands;
        this.limits = limits;
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        Job known = recent.find(in);
        if (known != null) {
            return known;
        }
        int offset = in.offset();
        int length = in.length();
        boolean withSpecification = in.enter().optional(0x80) && in.bool();
        in.expect(0xa1);
        byte[] specification = withSpecification ? in.octets() : new byte[0];
        VariableList list =
                VariableList.read(in.enter(), ied.model(), slot.client(ied).dataSets(), limits);
        List<Variable> parts = new ArrayList<>();
        Map<Integer, Controllable> selects = new LinkedHashMap<>();
        int leafCount = 0;
        for (int i = 0; i < list.entries().size(); i++) {
            Selection entry = list.entries().get(i);
            leafCount += entry.type().leafCount();
            if (leafCount > terms.pduSize() / MIN_DATA_SIZE) {
                throw new ServiceError(ServiceError.Kind.PDU_SIZE);
            }
            parts.addAll(entry.parts());
            Variable variable = list.named() ? null : entry.single();
            ControlPart control = variable == null ? null : ControlPart.of(ied, variable);
            if (control != null && control.step() == ControlRequest.Step.SELECT) {
                selects.put(i, control.target());
            }
        }
        Job reading = new Reading(specification, list.entries(), parts, leafCount, selects);
        // A data set may be deleted and defined anew, whereas the model stays.
        if (!list.named() && parts.size() <= MOST_PARTS_KEPT) {
            recent.keep(in.array(), offset, length, reading);
        }
        return reading;
    }

    private final class Reading implements Job {
        private final byte[] specification;
        private final List<Selection> entries;
        private final List<Variable> parts;
        private final int leafCount;
        private final Map<Integer, Controllable> selectsByEntry;

        Reading(
                byte[] specification,
                List<Selection> entries,
                List<Variable> parts,
                int leafCount,
                Map<Integer, Controllable> selectsByEntry) {
            this.specification = specification;
            this.entries = entries;
            this.parts = parts;
            this.leafCount = leafCount;
            this.selectsByEntry = selectsByEntry;
        }

        @Override
        public boolean run(BerWriter out) {
            if (progress.finished() < selectsByEntry.size()) {
                commands.select(List.copyOf(selectsByEntry.values()).get(progress.finished()));
                return false;
            }
            Values values = new Values(leafCount);
            ied.read(parts, values);
            out.begin(0xa4);
            if (specification.length > 0) {
                out.octets(0xa0, specification);
            }
            out.begin(0xa1);
            int leaf = 0;
            int selects = 0;
            for (int i = 0; i < entries.size(); i++) {
                Selection entry = entries.get(i);
                Controllable target = selectsByEntry.get(i);
                if (target != null) {
                    boolean selected = progress.outcome(selects++) == Access.SUCCESS;
                    ObjectName name = ObjectName.of(
                            target.object().reference(), entry.parts().get(0).fc());
                    out.text(MmsData.VISIBLE_STRING, selected ? name.asText() : "");
                } else if (entry.access() == Access.SUCCESS) {
                    MmsData.write(out, entry.type(), values, leaf);
                } else {
                    entry.access().report(slot, out);
                }
                leaf += entry.type().leafCount();
            }
            out.end().end();
            return true;
        }
    }
}
