package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * GetNameList (ISO 9506-2 §10.5), sorted and paged. No list of names is ever kept: {@code $} sorts before every other
 * character of a name, so walking the type tree with each level sorted gives the names in order, and a page skips
 * whole branches to find its start.
 */
final class NameListService implements Service {
    private static final int VARIABLE = 0;
    private static final int VARIABLE_LIST = 2;
    private static final int JOURNAL = 8;
    private static final int DOMAIN = 9;
    private static final int LAST_CLASS = 13;
    private static final int VMD_SCOPE = 0x80;
    private static final int DOMAIN_SCOPE = 0x81;
    private static final int ASSOCIATION_SCOPE = 0x82;
    private static final int MORE_FOLLOWS_SIZE = 3;

    /** The PDU, the service and the list each have a length that may grow by three octets when it is closed. */
    private static final int LENGTH_GROWTH = 9;

    private static final Comparator<NodeModel> NODE_ORDER = Comparator.comparing(NodeModel::name);
    private static final Comparator<Structure.Field> FIELD_ORDER = Comparator.comparing(Structure.Field::name);

    private final IedModel model;
    private final DataSetAccess dataSets;
    private final Terms terms;

    NameListService(IedModel model, DataSetAccess dataSets, Terms terms) {
        this.model = model;
        this.dataSets = dataSets;
        this.terms = terms;
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        long objectClass = in.enter().expect(0xa0).enter().expect(0x80).integer();
        int scope = in.leave().expect(0xa1).enter().next();
        if (objectClass < 0 || objectClass > LAST_CLASS || scope < VMD_SCOPE || scope > ASSOCIATION_SCOPE) {
            throw BerException.BAD_CONTENT;
        }
        DeviceModel device = scope == DOMAIN_SCOPE ? model.device(in.text()) : null;
        if (scope == DOMAIN_SCOPE && device == null) {
            throw new ServiceError(ServiceError.Kind.NON_EXISTENT);
        }
        String after = in.leave().optional(0x82) ? in.text() : "";
        return out -> {
            out.begin(0xa1).begin(0xa0);
            Page page = new Page(out, after, terms.pduSize() - MORE_FOLLOWS_SIZE - LENGTH_GROWTH);
            if (scope == VMD_SCOPE && objectClass == DOMAIN) {
                page.addAll(model.devices().stream().map(DeviceModel::name));
            } else if (device != null && objectClass == VARIABLE) {
                page.addNodes(device);
            } else if (device != null && objectClass == JOURNAL) {
                page.addAll(JournalService.namesIn(model, device.name()));
            } else if (scope != VMD_SCOPE && objectClass == VARIABLE_LIST) {
                String domain = device == null ? "" : device.name();
                page.addAll(dataSets.list().stream()
                        .filter(dataSet -> dataSet.device().equals(domain))
                        // A client that discovers the model may give up at a member that does not exist.
                        .filter(DataSet::isWhole)
                        .map(ObjectName::itemOf));
            }
            if (page.full && page.count == 0) {
                throw new ServiceError(ServiceError.Kind.PDU_SIZE);
            }
            out.end().bool(0x81, page.full).end();
            return true;
        };
    }

    /** Writes the names that come after a given one, for as long as they fit. */
    private static final class Page {
        private final BerWriter out;
        private final String after;
        private final int maxLength;
        private int count;
        private boolean full;

        Page(BerWriter out, String after, int maxLength) {
            this.out = out;
            this.after = after;
            this.maxLength = maxLength;
        }

        void addAll(Stream<String> names) {
            names.sorted().forEachOrdered(this::add);
        }

        void addNodes(DeviceModel device) {
            List<NodeModel> nodes = new ArrayList<>(device.nodes());
            nodes.sort(NODE_ORDER);
            for (int i = 0; i < nodes.size() && !full; i++) {
                addTree(nodes.get(i).name(), nodes.get(i).type());
            }
        }

        /** The components of an array's elements have no names: alternate access reaches them. */
        private void addTree(String name, DataType type) {
            add(name);
            boolean passed = count == 0 && after.compareTo(name + '%') >= 0;
            if (type instanceof Structure structure && !passed) {
                List<Structure.Field> fields = new ArrayList<>(structure.fields());
                fields.sort(FIELD_ORDER);
                for (int i = 0; i < fields.size() && !full; i++) {
                    addTree(name + '$' + fields.get(i).name(), fields.get(i).type());
                }
            }
        }

        private void add(String name) {
            if (full || name.compareTo(after) <= 0) {
                return;
            }
            byte[] octets = name.getBytes(StandardCharsets.UTF_8);
            full = out.length() + BerWriter.sizeOf(Pdu.IDENTIFIER, octets.length) > maxLength;
            if (!full) {
                out.octets(Pdu.IDENTIFIER, octets);
                count++;
            }
        }
    }
}
