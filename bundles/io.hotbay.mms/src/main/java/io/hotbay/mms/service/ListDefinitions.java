package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.device.DataSetError;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * DefineNamedVariableList and DeleteNamedVariableList (ISO 9506-2 §14.12 and §14.14). A list in a domain is a persistent
 * data set, and one of the association is the client's own. The core's answer waits in the slot's state.
 */
final class ListDefinitions {
    private static final int SPECIFIC = 0;
    private static final int ASSOCIATION = 1;
    private static final int DOMAIN = 2;
    private static final int VMD = 3;

    private static final int MATCHED = 0;
    private static final int CHANGED = 1;

    private final IedModel model;
    private final DataSetAccess dataSets;
    private final Progress progress;
    private final Limits limits;
    private final BooleanSupplier readOnly;
    private final long[] counts;

    /** The name of the core's refusal, or nothing. */
    private final Octets refusal;

    ListDefinitions(Slot slot, Ied ied, Progress progress, Limits limits, BooleanSupplier readOnly) {
        this.readOnly = readOnly;
        model = ied.model();
        dataSets = slot.client(ied).dataSets();
        this.progress = progress;
        this.limits = limits;
        counts = slot.state().longs("lists", 2);
        refusal = slot.state().octets("lists.refusal");
    }

    Service.Job define(BerReader in) throws BerException, ServiceError {
        ObjectName name = ObjectName.read(in.enter());
        if (in.peek() != VariableList.LISTED) {
            throw BerException.MISSING_ELEMENT;
        }
        List<DataSet.Member> members = new ArrayList<>();
        for (Selection entry : VariableList.read(in, model, dataSets, limits).entries()) {
            Variable variable = entry.single();
            if (variable == null) {
                throw new ServiceError(ServiceError.Kind.UNDEFINED);
            }
            members.add(new DataSet.Member(variable.reference(), variable.fc(), variable));
        }
        DataSet dataSet = name.newDataSet(members);
        return out -> {
            if (progress.finished() == 0) {
                checkRights(dataSet.isPersistent());
                dataSets.create(progress.await(false), dataSet);
                return false;
            }
            checkRefusal();
            out.header(0x8b, 0);
            return true;
        };
    }

    Service.Job delete(BerReader in) throws BerException, ServiceError {
        long scope = in.enter().optional(0x80) ? in.integer() : SPECIFIC;
        List<String> named = new ArrayList<>();
        if (in.optional(0xa1)) {
            in.enter();
            while (in.hasNext()) {
                named.add(ObjectName.read(in).dataSetReference());
            }
            in.leave();
        }
        if (scope < SPECIFIC || scope > VMD) {
            throw BerException.BAD_CONTENT;
        }
        String domain = scope == DOMAIN ? in.expect(0x82).text() : "";
        if (scope == DOMAIN && model.device(domain) == null) {
            throw new ServiceError(ServiceError.Kind.NON_EXISTENT);
        }
        return out -> {
            if (progress.finished() == 0) {
                List<String> references = scope == SPECIFIC ? named : allOf(scope, domain);
                checkRights(
                        references.stream().map(dataSets::find).anyMatch(each -> each != null && each.isPersistent()));
                dataSets.delete(progress.await(false), references);
                return false;
            }
            checkRefusal();
            out.begin(0xad).integer(0x80, counts[MATCHED]);
            out.integer(0x81, counts[CHANGED]).end();
            return true;
        };
    }

    /** Ends the step that was submitted. */
    void changed(Notice.DataSetsChanged notice) {
        counts[MATCHED] = notice.matched();
        counts[CHANGED] = notice.changed();
        refusal.clear();
        DataSetError error = notice.refusal();
        if (error != null) {
            byte[] name = error.name().getBytes(StandardCharsets.US_ASCII);
            refusal.append(name, 0, name.length);
        }
        progress.finish(Access.SUCCESS);
    }

    private List<String> allOf(long scope, String domain) {
        return dataSets.list().stream()
                .filter(dataSet -> (scope == ASSOCIATION || scope == DOMAIN)
                        && dataSet.device().equals(domain))
                .map(DataSet::reference)
                .toList();
    }

    /** A read-only client may have data sets of its own, which nobody else sees. */
    private void checkRights(boolean persistent) throws ServiceError {
        if (persistent && readOnly.getAsBoolean()) {
            throw new ServiceError(ServiceError.Kind.READ_ONLY);
        }
    }

    private void checkRefusal() throws ServiceError {
        if (refusal.length() == 0) {
            return;
        }
        throw new ServiceError(
                switch (DataSetError.valueOf(new String(refusal.toByteArray(), StandardCharsets.US_ASCII))) {
                    case BAD_NAME -> ServiceError.Kind.BAD_LIST_NAME;
                    case NO_SUCH_NODE -> ServiceError.Kind.NON_EXISTENT;
                    case BAD_MEMBER -> ServiceError.Kind.UNDEFINED;
                    case EXISTS -> ServiceError.Kind.LIST_EXISTS;
                    case TOO_MANY, TOO_LARGE -> ServiceError.Kind.LIST_LIMIT;
                    case STORAGE_FAILED -> ServiceError.Kind.LIST_NOT_STORED;
                });
    }
}
