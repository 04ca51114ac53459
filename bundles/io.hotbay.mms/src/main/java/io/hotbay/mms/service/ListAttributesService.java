package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.DataSetAccess;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Variable;

/** GetNamedVariableListAttributes (ISO 9506-2 §14.13): every member of a data set, one that dangles too. */
final class ListAttributesService implements Service {
    private final DataSetAccess dataSets;

    ListAttributesService(DataSetAccess dataSets) {
        this.dataSets = dataSets;
    }

    @Override
    public Job parse(BerReader in) throws BerException, ServiceError {
        DataSet dataSet = ObjectName.read(in.enter()).dataSet(dataSets);
        return out -> {
            out.begin(0xac).bool(0x80, dataSets.isDeletable(dataSet)).begin(0xa1);
            for (DataSet.Member member : dataSet.members()) {
                writeMember(out, member);
            }
            out.end().end();
            return true;
        };
    }

    private static void writeMember(BerWriter out, DataSet.Member member) {
        Variable variable = member.variable();
        String reference = variable == null ? member.reference() : variable.reference();
        int element = reference.indexOf('(');
        out.begin(Pdu.SEQUENCE).begin(VariableList.BY_NAME);
        ObjectName.of(element < 0 ? reference : reference.substring(0, element), member.fc())
                .write(out);
        out.end();
        if (element >= 0) {
            AlternateAccess.write(out, reference.substring(element));
        }
        out.end();
    }
}
