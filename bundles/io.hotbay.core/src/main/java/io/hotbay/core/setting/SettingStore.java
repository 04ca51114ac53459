package io.hotbay.core.setting;

import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.SealedFile;
import io.hotbay.core.storage.ValueCodec;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Every leaf of an IED that has been written to last, in one {@link SealedFile} of the kind {@code HBST}. Leaves go by
 * name, so that a changed SCL file keeps those that still fit. Used at the start, and then on the storage lane only.
 *
 * <pre>
 * version 1:  | count: 4 | for each: group: 1 | constraint: text | reference: text | value, as in ValueCodec |
 * </pre>
 */
public final class SettingStore {
    private static final String FILE = "settings";
    private static final String SET_ASIDE = "settings.set-aside";
    private static final String TOPIC = "settings";

    private record Key(int group, int leaf) {}

    private final ServiceContext context;
    private final SealedFile file;
    private Map<Key, Assignment> stored = new LinkedHashMap<>();

    public SettingStore(ServiceContext context) {
        this.context = context;
        file = new SealedFile(context.state(), FILE, "HBST", 1);
    }

    /** Offers each stored value that fits its leaf's type to {@code take}, and sets aside those that nobody takes. */
    public void restore(Predicate<Assignment> take) {
        List<String> unfit = new ArrayList<>();
        String problem = null;
        try {
            byte[] body = file.read().orElse(null);
            for (Assignment each : body == null ? List.<Assignment>of() : decode(body, unfit)) {
                if (take.test(each)) {
                    stored.put(keyOf(each), each);
                } else {
                    unfit.add(nameOf(each.group(), each.leaf().reference()));
                }
            }
        } catch (IOException e) {
            problem = "the stored settings cannot be read (" + e.getMessage() + "), so those of the SCL file hold";
        }
        if (problem == null && !unfit.isEmpty()) {
            context.counter("settings.setAside").add(unfit.size());
            problem = "stored settings no longer fit the SCL file: " + Ledgers.someOf(unfit);
        }
        if (problem != null) {
            setAside(problem);
        }
    }

    private void setAside(String problem) {
        try {
            Folder folder = file.folder();
            folder.replace(SET_ASIDE, folder.read(FILE).orElse(new byte[0]));
            file.write(encode(stored));
            context.warn(SET_ASIDE, problem + "; the old file is kept as " + SET_ASIDE);
        } catch (IOException e) {
            context.warn(SET_ASIDE, problem + "; the old file could not be kept: " + e.getMessage());
        }
    }

    /** Adds values, and returns whether they are on the disk. If not, none of them counts. */
    public boolean save(List<Assignment> assignments) {
        Map<Key, Assignment> next = new LinkedHashMap<>(stored);
        boolean changed = false;
        for (Assignment each : assignments) {
            Assignment before = next.put(keyOf(each), each);
            changed |= before == null || !before.value().matches(0, each.value(), 0, 1);
        }
        try {
            if (changed) {
                file.write(encode(next));
                context.clear(TOPIC);
            }
            stored = next;
            return true;
        } catch (IOException e) {
            context.alarm(TOPIC, "settings cannot be stored, so changes are refused: " + e.getMessage());
            return false;
        }
    }

    private static Key keyOf(Assignment assignment) {
        return new Key(assignment.group(), assignment.leaf().firstLeaf());
    }

    private static String nameOf(int group, String reference) {
        return group == 0 ? reference : reference + " in group " + group;
    }

    private static byte[] encode(Map<Key, Assignment> assignments) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        out.writeInt(assignments.size());
        for (Assignment each : assignments.values()) {
            out.writeByte(each.group());
            out.writeUTF(each.leaf().fc().name());
            out.writeUTF(each.leaf().reference());
            ValueCodec.write(out, each.leaf().type(), each.value(), 0);
        }
        return body.toByteArray();
    }

    private List<Assignment> decode(byte[] body, List<String> unfit) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(body));
        List<Assignment> assignments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            int group = in.readUnsignedByte();
            Fc fc = ValueCodec.readFc(in);
            String reference = in.readUTF();
            ValueCodec.Typed value = ValueCodec.read(in);
            NodeModel node = context.image().model().node(reference);
            Variable leaf = node == null ? null : node.find(IedModel.pathOf(reference), fc);
            if (leaf != null && fits(value, leaf)) {
                assignments.add(new Assignment(group, leaf, value.values()));
            } else {
                unfit.add(nameOf(group, reference));
            }
        }
        return assignments;
    }

    private static boolean fits(ValueCodec.Typed value, Variable leaf) {
        return value.type() instanceof Leaf was
                && leaf.type() instanceof Leaf now
                && (was.basic().kind() == now.basic().kind()
                        || (was.basic().isInteger() && now.basic().isInteger()))
                && !(was.basic() == BasicType.FLOAT64 && now.basic() == BasicType.FLOAT32)
                && Leaves.fit(now, value.values());
    }
}
