package io.hotbay.telecontrol.asdu;

import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** An ASDU as a person reads it in a trace. It takes any octets. */
public final class AsduText {
    private static final List<String> CAUSES = List.of(
            "0",
            "cyclic",
            "background",
            "spontaneous",
            "initialised",
            "request",
            "activation",
            "confirmation",
            "deactivation",
            "deactivation confirmation",
            "termination",
            "remote command",
            "local command",
            "file transfer");
    private static final List<String> REFUSALS =
            List.of("unknown type", "unknown cause", "unknown common address", "unknown object address");
    private static final List<String> QUALITIES = List.of("OV", "", "", "", "BL", "SB", "NT", "IV");
    private static final HexFormat HEX = HexFormat.of();

    private AsduText() {}

    public static String of(Profile profile, byte[] octets) {
        if (octets.length < profile.headerSize()) {
            return "malformed " + HEX.formatHex(octets);
        }
        Asdu asdu = new Asdu(profile, octets);
        TypeId type = asdu.type();
        return (type == null ? "type " + asdu.typeCode() : type.name())
                + ' ' + causeOf(asdu)
                + (asdu.originator() == 0 ? "" : " originator " + asdu.originator())
                + " ca " + asdu.commonAddress() + ": "
                + (type == null ? HEX.formatHex(asdu.objects()) : objectsOf(profile, asdu, type));
    }

    private static String causeOf(Asdu asdu) {
        int cause = asdu.cause() & ~Cot.NEGATIVE;
        String name;
        if (cause < CAUSES.size()) {
            name = CAUSES.get(cause);
        } else if (cause >= Cot.UNKNOWN_TYPE && cause <= Cot.UNKNOWN_OBJECT_ADDRESS) {
            name = REFUSALS.get(cause - Cot.UNKNOWN_TYPE);
        } else {
            name = Cot.isAnswerToInterrogation(cause) ? "interrogated (" + cause + ')' : "cause " + cause;
        }
        return (cause == asdu.cause() ? "" : "negative ") + name + (asdu.isTest() ? " test" : "");
    }

    private static String objectsOf(Profile profile, Asdu asdu, TypeId type) {
        byte[] objects = asdu.objects();
        int addressSize = profile.objectAddressSize();
        if (type == TypeId.C_SE_ND_1 && asdu.isWhole()) {
            return asdu.setPoints().stream()
                    .map(part -> objectsOf(profile, part, TypeId.C_SE_NA_1))
                    .collect(Collectors.joining(", "));
        }
        StringJoiner text = new StringJoiner(", ");
        int offset = 0;
        long address = 0;
        for (int i = 0; i < asdu.count(); i++) {
            int written = i > 0 && asdu.isSequence() ? 0 : addressSize;
            if (offset + written + type.objectSize() > objects.length) {
                return text.add("cut short").toString();
            }
            address = written == 0 ? address + 1 : LittleEndian.get(objects, offset, written);
            offset += written;
            int size = type.element().size();
            long tag = LittleEndian.get(objects, offset + size, type.timeTag().size());
            text.add(address
                    + valueOf(type.element(), objects, offset)
                    + type.timeTag().text(tag));
            offset += type.objectSize();
        }
        return text.toString();
    }

    private static String valueOf(Element element, byte[] objects, int offset) {
        long elements = LittleEndian.get(objects, offset, element.size());
        if (element == Element.NOTHING) {
            return "";
        }
        if (element.kind() == Element.Kind.FILE) {
            return "=" + HEX.formatHex(objects, offset, offset + element.size());
        }
        double number = element.numberOf(elements);
        StringBuilder text = new StringBuilder("=");
        text.append(number == (long) number ? Long.toString((long) number) : Float.toString((float) number));
        if (element.isCommand() && element != Element.BITSTRING_COMMAND) {
            text.append(element.lastOctet(elements) < 0x80 ? " execute" : " select");
        }
        for (int bit = QUALITIES.size() - 1; element.isMonitored() && bit >= 0; bit--) {
            if ((element.qualityOf(elements) >> bit & 1) != 0) {
                text.append(' ').append(QUALITIES.get(bit));
            }
        }
        return text.toString();
    }
}
