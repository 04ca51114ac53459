package io.hotbay.scl;

import static io.hotbay.spi.model.BasicType.BOOLEAN;
import static io.hotbay.spi.model.BasicType.ENTRY_ID;
import static io.hotbay.spi.model.BasicType.ENTRY_TIME;
import static io.hotbay.spi.model.BasicType.INT16;
import static io.hotbay.spi.model.BasicType.INT16U;
import static io.hotbay.spi.model.BasicType.INT32U;
import static io.hotbay.spi.model.BasicType.INT8;
import static io.hotbay.spi.model.BasicType.INT8U;
import static io.hotbay.spi.model.BasicType.OCTET64;
import static io.hotbay.spi.model.BasicType.OPT_FLDS;
import static io.hotbay.spi.model.BasicType.SV_OPT_FLDS;
import static io.hotbay.spi.model.BasicType.TIMESTAMP;
import static io.hotbay.spi.model.BasicType.TRG_OPS;
import static io.hotbay.spi.model.BasicType.VIS_STRING129;
import static io.hotbay.spi.model.BasicType.VIS_STRING65;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel.Edition;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The control blocks of one IED as MMS structures (IEC 61850-8-1, and -9-2 for sampled values). */
final class BlockForms {
    private final boolean second;
    private final BasicType name;
    private final Map<Fc, Shape> forms = new EnumMap<>(Fc.class);
    private final boolean editReserved;

    /** Makes the forms of an edition, with the optional fields that the IED's Services declare. */
    BlockForms(Edition edition, Element ied, Problems problems) {
        second = edition != Edition.ONE;
        name = second ? VIS_STRING129 : VIS_STRING65;
        Element reports = service(ied, "ReportSettings");
        boolean unstated = second && !reports.exists();
        boolean owner = reports.flag("owner", unstated, problems);
        boolean reserved = reports.flag("resvTms", unstated, problems) || edition == Edition.TWO_POINT_ONE;
        editReserved = service(ied, "SettingGroups").child("SGEdit").flag("resvTms", false, problems);
        forms.put(Fc.RP, report(false, false, owner));
        forms.put(Fc.BR, report(true, reserved, owner));
        forms.put(Fc.LG, log());
        forms.put(Fc.GO, goose());
        forms.put(Fc.MS, sampledValues(true));
        forms.put(Fc.US, sampledValues(false));
    }

    private static Element service(Element ied, String tag) {
        return Stream.concat(ied.children("AccessPoint").stream(), Stream.of(ied))
                .map(owner -> owner.child("Services").child(tag))
                .filter(Element::exists)
                .findFirst()
                .orElse(ied.child(tag));
    }

    /** Returns the form of the block that {@code control} declares under {@code fc}. */
    Shape of(Fc fc, Element control) {
        Shape form = forms.get(fc);
        return form != null ? form : settingGroups(editReserved || control.has("resvTms"));
    }

    private Shape report(boolean buffered, boolean reserved, boolean owner) {
        return new Form()
                .add(name, "RptID")
                .add(BOOLEAN, "RptEna")
                .addIf(!buffered, BOOLEAN, "Resv")
                .add(VIS_STRING129, "DatSet")
                .add(INT32U, "ConfRev")
                .add(OPT_FLDS, "OptFlds")
                .add(INT32U, "BufTm")
                .add(buffered ? INT16U : INT8U, "SqNum")
                .add(TRG_OPS, "TrgOps")
                .add(INT32U, "IntgPd")
                .add(BOOLEAN, "GI")
                .addIf(buffered, BOOLEAN, "PurgeBuf")
                .addIf(buffered, ENTRY_ID, "EntryID")
                .addIf(buffered, ENTRY_TIME, "TimeofEntry")
                .addIf(reserved, INT16, "ResvTms")
                .addIf(owner, OCTET64, "Owner")
                .shape();
    }

    private Shape log() {
        return new Form()
                .add(BOOLEAN, "LogEna")
                .add(VIS_STRING129, "LogRef", "DatSet")
                .add(ENTRY_TIME, "OldEntrTm", "NewEntrTm")
                .add(ENTRY_ID, "OldEnt", "NewEnt")
                .add(TRG_OPS, "TrgOps")
                .add(INT32U, "IntgPd")
                .shape();
    }

    private Shape goose() {
        return new Form()
                .add(BOOLEAN, "GoEna")
                .add(name, "GoID")
                .add(VIS_STRING129, "DatSet")
                .add(INT32U, "ConfRev")
                .add(BOOLEAN, "NdsCom")
                .addAddressIf(true)
                .addIf(second, INT32U, "MinTime", "MaxTime")
                .addIf(second, BOOLEAN, "FixedOffs")
                .shape();
    }

    private Shape sampledValues(boolean multicast) {
        return new Form()
                .add(BOOLEAN, "SvEna")
                .addIf(!multicast, BOOLEAN, "Resv")
                .add(name, multicast ? "MsvID" : "UsvID")
                .add(VIS_STRING129, "DatSet")
                .add(INT32U, "ConfRev")
                .add(INT16U, "SmpRate")
                .add(SV_OPT_FLDS, "OptFlds")
                .addIf(second, INT8, "SmpMod")
                .addAddressIf(second)
                .addIf(second, INT16U, "noASDU")
                .shape();
    }

    private Shape settingGroups(boolean reserved) {
        return new Form()
                .add(INT8U, "NumOfSG", "ActSG", "EditSG")
                .add(BOOLEAN, "CnfEdit")
                .add(TIMESTAMP, "LActTm")
                .addIf(reserved, INT16U, "ResvTms")
                .shape();
    }

    private static final class Form {
        private final Map<String, Shape> fields = new LinkedHashMap<>();

        Form add(BasicType basic, String... names) {
            for (String field : names) {
                fields.put(field, BasicTypes.plain(basic, 0));
            }
            return this;
        }

        Form addIf(boolean present, BasicType basic, String... names) {
            return present ? add(basic, names) : this;
        }

        Form addAddressIf(boolean present) {
            if (present) {
                fields.put("DstAddress", BasicTypes.address(0));
            }
            return this;
        }

        Shape shape() {
            return Shape.structure("", fields);
        }
    }
}
