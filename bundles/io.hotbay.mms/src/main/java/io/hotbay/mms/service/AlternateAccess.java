package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from a named variable to elements of an array and their components (ISO 9506-2 §14.3). Immutable. */
final class AlternateAccess {
    static final int TAG = 0xa5;

    private static final int ONWARD = 0xa0;
    private static final int NAMED = 0xa5;
    private static final int COMPONENT = 0;
    private static final int INDEX = 1;
    private static final int RANGE = 2;
    private static final int ALL = 3;

    /** One selection; a range whose count is 0 runs to the end. */
    private record Step(int kind, String name, long index, long count) {}

    private final List<Step> steps;

    private AlternateAccess(List<Step> steps) {
        this.steps = steps;
    }

    /** Reads the reader's current element. Returns null if it makes several selections at one level. */
    static @Nullable AlternateAccess read(BerReader in, int maxNesting) throws BerException {
        List<Step> steps = new ArrayList<>();
        boolean supported = readLevel(in, steps);
        if (steps.size() > maxNesting) {
            throw BerException.TOO_DEEP;
        }
        return supported ? new AlternateAccess(steps) : null;
    }

    /** Writes the way that the end of a reference spells, such as {@code (3).cVal.mag}. */
    static void write(BerWriter out, String path) {
        List<String> names = Arrays.stream(path.split("[.)]|(?=\\()", -1))
                .filter(name -> !name.isEmpty())
                .toList();
        out.begin(TAG);
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            boolean last = i == names.size() - 1;
            int base = last ? 0x81 : 0x80;
            if (!last) {
                out.begin(ONWARD);
            }
            if (name.matches("\\(\\d{1,9}")) {
                out.integer(base + INDEX, Integer.parseInt(name.substring(1)));
            } else {
                out.text(base + COMPONENT, name);
            }
            if (!last) {
                out.begin(Pdu.SEQUENCE);
            }
        }
        for (int i = 1; i < names.size(); i++) {
            out.end().end();
        }
        out.end();
    }

    Selection select(IedModel model, @Nullable Variable variable) {
        return select(model, variable, 0);
    }

    private Selection select(IedModel model, @Nullable Variable variable, int level) {
        if (variable == null || level == steps.size()) {
            return Selection.of(variable);
        }
        Step step = steps.get(level);
        if (step.kind == COMPONENT) {
            return select(model, ObjectName.descend(model, variable, step.name), level + 1);
        }
        if (!(variable.type() instanceof ArrayOf array)) {
            return Selection.failed(Access.TYPE_INCONSISTENT);
        }
        long left = array.count() - step.index;
        if (step.index < 0 || left <= 0 || step.count < 0 || step.count > left) {
            return Selection.failed(Access.NON_EXISTENT);
        }
        int low = (int) step.index;
        if (step.kind == INDEX) {
            return select(model, variable.element(low), level + 1);
        }
        int count = (int) (step.count == 0 ? left : step.count);
        if (level == steps.size() - 1) {
            int firstLeaf = variable.firstLeaf() + low * array.element().leafCount();
            return Selection.of(
                    new Variable(variable.reference(), variable.fc(), new ArrayOf(array.element(), count), firstLeaf));
        }
        Selection first = select(model, variable.element(low), level + 1);
        if (first.access() != Access.SUCCESS) {
            return first;
        }
        List<Variable> parts = new ArrayList<>(first.parts());
        for (int i = 1; i < count; i++) {
            parts.addAll(select(model, variable.element(low + i), level + 1).parts());
        }
        return new Selection(new ArrayOf(first.type(), count), parts, Access.SUCCESS);
    }

    private static boolean readLevel(BerReader in, List<Step> steps) throws BerException {
        int tag = in.enter().next();
        boolean supported = tag != NAMED && !in.hasNext();
        if (supported && tag == ONWARD) {
            in.enter().next();
            steps.add(readStep(in, 0));
            supported = readLevel(in.expect(Pdu.SEQUENCE), steps);
            in.leave();
        } else if (supported) {
            steps.add(readStep(in, 1));
        }
        in.leave();
        return supported;
    }

    /** The last step has the same choices as those before it, under tags that are one higher. */
    private static Step readStep(BerReader in, int tagShift) throws BerException {
        int tag = in.tag() - tagShift;
        if (tag == 0x80 + COMPONENT) {
            return new Step(COMPONENT, in.text(), 0, 0);
        }
        if (tag == 0xa0 + COMPONENT) {
            // Some clients tag the name explicitly.
            String name = in.enter().expect(Pdu.IDENTIFIER).text();
            in.leave();
            return new Step(COMPONENT, name, 0, 0);
        }
        if (tag == 0x80 + INDEX) {
            return new Step(INDEX, "", in.unsigned(), 1);
        }
        if (tag == 0x80 + ALL) {
            return new Step(RANGE, "", 0, 0);
        }
        if (tag != 0xa0 + RANGE) {
            throw BerException.MISSING_ELEMENT;
        }
        long low = in.enter().expect(0x80).unsigned();
        long count = in.expect(0x81).unsigned();
        in.leave();
        return new Step(RANGE, "", low, count);
    }
}
