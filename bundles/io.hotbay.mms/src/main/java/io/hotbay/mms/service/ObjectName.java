package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The name of an MMS object (ISO 9506-2 §7.6), and what it stands for in an IED (IEC 61850-8-1 §7).
 *
 * @param domain a logical device, or empty in the other scopes
 * @param item such as {@code XCBR1$ST$Pos$stVal}
 */
public record ObjectName(Scope scope, String domain, String item) {
    private static final int VMD_SPECIFIC = 0x80;
    private static final int DOMAIN_SPECIFIC = 0xa1;
    private static final int ASSOCIATION_SPECIFIC = 0x82;

    /** Where the name holds. */
    public enum Scope {
        VMD,
        DOMAIN,
        ASSOCIATION
    }

    /** Reads the reader's next element. */
    public static ObjectName read(BerReader in) throws BerException {
        if (in.optional(VMD_SPECIFIC)) {
            return new ObjectName(Scope.VMD, "", in.text());
        }
        if (in.optional(ASSOCIATION_SPECIFIC)) {
            // Some clients leave the mark of an ACSI reference on the name.
            String name = in.text();
            return new ObjectName(Scope.ASSOCIATION, "", name.startsWith("@") ? name.substring(1) : name);
        }
        String domain =
                in.expect(DOMAIN_SPECIFIC).enter().expect(Pdu.IDENTIFIER).text();
        String item = in.expect(Pdu.IDENTIFIER).text();
        in.leave();
        return new ObjectName(Scope.DOMAIN, domain, item);
    }

    /** Returns the name of a reference such as {@code Q1CTRL/XCBR1.Pos}, which has no array element in it. */
    static ObjectName of(String reference, Fc fc) {
        int slash = reference.indexOf('/');
        int dot = reference.indexOf('.', slash);
        int nodeEnd = dot < 0 ? reference.length() : dot;
        String path = reference.substring(nodeEnd).replace('.', '$');
        String item = reference.substring(slash + 1, nodeEnd) + '$' + fc.name() + path;
        return new ObjectName(Scope.DOMAIN, reference.substring(0, Math.max(slash, 0)), item);
    }

    void write(BerWriter out) {
        switch (scope) {
            case VMD -> out.text(VMD_SPECIFIC, item);
            case ASSOCIATION -> out.text(ASSOCIATION_SPECIFIC, item);
            case DOMAIN -> {
                out.begin(DOMAIN_SPECIFIC).text(Pdu.IDENTIFIER, domain);
                out.text(Pdu.IDENTIFIER, item).end();
            }
        }
    }

    /** Returns it as it stands in a value: {@code Q1CTRL/CSWI1$CO$Pos}. */
    String asText() {
        return domain + '/' + item;
    }

    /** Returns the variable of this name, or null. */
    @Nullable
    Variable variable(IedModel model) {
        DeviceModel device = scope == Scope.DOMAIN ? model.device(domain) : null;
        int end = item.indexOf('$');
        NodeModel node = device == null ? null : device.node(end < 0 ? item : item.substring(0, end));
        if (node == null) {
            return null;
        }
        // A whole node spans the constraints; the one given here is never looked at.
        Variable whole = new Variable(node.reference(), Fc.ST, node.type(), node.firstLeaf());
        return end < 0 ? whole : descend(model, whole, item.substring(end + 1));
    }

    /** Returns what components such as {@code cVal$mag} name below a variable, or null. */
    static @Nullable Variable descend(IedModel model, Variable from, String components) {
        NodeModel node = wholeNode(model, from);
        Variable found = from;
        int start = 0;
        while (found != null && start <= components.length()) {
            int separator = components.indexOf('$', start);
            int end = separator < 0 ? components.length() : separator;
            String name = components.substring(start, end);
            if (node != null && start == 0) {
                found = node.type().field(name) == null ? null : node.branch(Fc.valueOf(name));
            } else {
                found = found.child(name);
            }
            start = end + 1;
        }
        return found;
    }

    /** Returns the node if the variable is all of it, under every constraint; or else null. */
    static @Nullable NodeModel wholeNode(IedModel model, Variable variable) {
        NodeModel node = model.node(variable.reference());
        return node != null && node.type().equals(variable.type()) ? node : null;
    }

    /** Returns the data set of this name. */
    DataSet dataSet(DataSetAccess dataSets) throws ServiceError {
        DataSet found = dataSets.find(dataSetReference());
        if (found == null) {
            throw new ServiceError(ServiceError.Kind.NON_EXISTENT);
        }
        return found;
    }

    /** Returns the reference that a data set of this name has. */
    public String dataSetReference() {
        return scope == Scope.ASSOCIATION ? '@' + item : asText();
    }

    /** Returns a data set of this name, which the core has yet to check. */
    DataSet newDataSet(List<DataSet.Member> members) throws ServiceError {
        if (scope == Scope.ASSOCIATION) {
            return new DataSet("", "", item, members);
        }
        if (scope == Scope.VMD) {
            throw new ServiceError(ServiceError.Kind.ACCESS_UNSUPPORTED);
        }
        int end = item.indexOf('$');
        if (end < 0 || domain.isEmpty()) {
            throw new ServiceError(ServiceError.Kind.BAD_LIST_NAME);
        }
        return new DataSet(domain, item.substring(0, end), item.substring(end + 1), members);
    }

    static String itemOf(DataSet dataSet) {
        return dataSet.isPersistent() ? dataSet.node() + '$' + dataSet.name() : dataSet.name();
    }
}
