package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * Write (ISO 9506-2 §14.7). The whole request is decoded first, so a malformed one changes nothing. Its variables then
 * go to the core in order, each with a result of its own: as a command if it is one, or else as a plain write.
 */
final class WriteService implements Service {
    private sealed interface Item {}

    private record Refused(Access access) implements Item {}

    private record Decoded(Variable variable, Values values) implements Item {}

    private final Slot slot;
    private final Ied ied;
    private final Progress progress;
    private final Commands commands;
    private final Limits limits;
    private final BerReader data = new BerReader(64);

    WriteService(Slot slot, Ied ied, Progress progress, Commands commands, Limits limits) {
        this.slot = slot;
        this.ied = ied;
        this.progress = progress;
        this.commands = commands;
        this.limits = limits;
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        VariableList list =
                VariableList.read(in.enter(), ied.model(), slot.client(ied).dataSets(), limits);
        List<Item> items = new ArrayList<>();
        in.expect(0xa0).enter();
        for (Selection entry : list.entries()) {
            in.next();
            int size = in.position() - in.start();
            checkNesting(data.reset(in.array(), in.start(), size), limits.nesting());
            items.add(decode(entry, in.array(), in.start(), size));
        }
        if (in.hasNext()) {
            throw BerException.BAD_CONTENT;
        }
        return out -> run(items, out);
    }

    private static void checkNesting(BerReader in, int levelsLeft) throws BerException {
        while (in.hasNext()) {
            int tag = in.next();
            if (tag == MmsData.STRUCTURE || tag == MmsData.ARRAY) {
                if (levelsLeft == 0) {
                    throw BerException.TOO_DEEP;
                }
                checkNesting(in.enter(), levelsLeft - 1);
                in.leave();
            }
        }
    }

    private Item decode(Selection entry, byte[] array, int from, int size) throws BerException {
        Variable variable = entry.single();
        if (variable == null) {
            // Scattered parts could not be written as one unit.
            return new Refused(entry.access() == Access.SUCCESS ? Access.UNSUPPORTED : entry.access());
        }
        if (ObjectName.wholeNode(ied.model(), variable) != null) {
            return new Refused(Access.DENIED);
        }
        if (size < variable.leafCount()) {
            // Seen before allocating, or a short request could claim room for millions of leaves.
            return new Refused(Access.TYPE_INCONSISTENT);
        }
        Values values = new Values(variable.leafCount());
        return switch (MmsData.read(data.reset(array, from, size), variable.type(), values, 0)) {
            case OK -> new Decoded(variable, values);
            case WRONG_TYPE -> new Refused(Access.TYPE_INCONSISTENT);
            case BAD_VALUE -> new Refused(Access.VALUE_INVALID);
        };
    }

    private boolean run(List<Item> items, BerWriter out) {
        while (progress.finished() < items.size()) {
            Item item = items.get(progress.finished());
            if (item instanceof Decoded decoded) {
                submit(decoded.variable, decoded.values);
                return false;
            }
            progress.finish(((Refused) item).access);
        }
        out.begin(0xa5);
        for (int i = 0; i < items.size(); i++) {
            progress.outcome(i).report(slot, out);
        }
        out.end();
        return true;
    }

    private void submit(Variable variable, Values values) {
        ControlPart control = ControlPart.of(ied, variable);
        if (!ReadOnly.mayWrite(variable) && commands.refusesReadOnly()) {
            return;
        }
        if (control != null) {
            commands.write(control, variable, values);
        } else {
            slot.client(ied).write(progress.await(false), variable, values);
        }
    }
}
