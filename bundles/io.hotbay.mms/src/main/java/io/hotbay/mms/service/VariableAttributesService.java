package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.model.ArrayOf;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;

/**
 * GetVariableAccessAttributes (ISO 9506-2 §14.9): a variable's type, with components in the order of the file. A type
 * has the tag of its Data, and a negative size means "at most".
 */
final class VariableAttributesService implements Service {
    private static final int FLOATING_POINT = 0xa7;

    private final IedModel model;

    VariableAttributesService(IedModel model) {
        this.model = model;
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        if (in.enter().next() != VariableList.BY_NAME) {
            throw new ServiceError(ServiceError.Kind.ACCESS_UNSUPPORTED);
        }
        Variable variable = ObjectName.read(in.enter()).variable(model);
        if (variable == null) {
            throw new ServiceError(ServiceError.Kind.NON_EXISTENT);
        }
        return out -> {
            out.begin(0xa6).bool(0x80, false).begin(0xa2);
            describe(out, variable.type());
            out.end().end();
            return true;
        };
    }

    private static void describe(BerWriter out, DataType type) {
        if (type instanceof Structure structure) {
            out.begin(MmsData.STRUCTURE).begin(0xa1);
            for (Structure.Field field : structure.fields()) {
                out.begin(Pdu.SEQUENCE).text(0x80, field.name()).begin(0xa1);
                describe(out, field.type());
                out.end().end();
            }
            out.end().end();
        } else if (type instanceof ArrayOf array) {
            out.begin(MmsData.ARRAY).integer(0x81, array.count()).begin(0xa2);
            describe(out, array.element());
            out.end().end();
        } else {
            describe(out, ((Leaf) type).basic());
        }
    }

    private static void describe(BerWriter out, BasicType basic) {
        int tag = MmsData.tagOf(basic);
        switch (basic.kind()) {
            case BOOLEAN, TIMESTAMP -> out.header(tag, 0);
            case SIGNED, UNSIGNED, CODE -> out.integer(tag, basic.size());
            case FLAGS, VISIBLE, UNICODE -> out.integer(tag, -basic.size());
            case OCTETS -> out.integer(tag, MmsData.hasFixedLength(basic) ? basic.size() : -basic.size());
            case ENTRY_TIME -> out.bool(tag, true);
            case FLOAT -> {
                out.begin(FLOATING_POINT).integer(Pdu.INTEGER, basic.size());
                out.integer(Pdu.INTEGER, basic == BasicType.FLOAT32 ? 8 : 11).end();
            }
        }
    }
}
