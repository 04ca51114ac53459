package io.hotbay.mms;

import io.hotbay.ber.BerWriter;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** Encodes what a client sends, for the rehearsal. Names are written as {@code ALD/GGIO1$ST$Ind1}. */
final class Requests {
    static final int VARIABLES = 0;
    static final int VARIABLE_LISTS = 2;
    static final int DOMAINS = 9;

    private Requests() {}

    /** Returns one element around others. */
    static byte[] element(int tag, byte[]... content) {
        BerWriter out = new BerWriter(64).begin(tag);
        for (byte[] part : content) {
            out.raw(part);
        }
        return out.end().toByteArray();
    }

    static byte[] integer(int tag, long value) {
        return new BerWriter(8).integer(tag, value).toByteArray();
    }

    static byte[] text(int tag, String text) {
        return element(tag, text.getBytes(StandardCharsets.UTF_8));
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    static byte[] initiate(int pduSize) {
        byte[] detail = hex("a416 800101 810305f100 820c03ee1c00000408000079ef18");
        return element(0xa8, integer(0x80, pduSize), hex("810105 820105 83010a"), detail);
    }

    /** Returns a session CONNECT around an initiate request, with the contexts 1 for ACSE and 3 for MMS. */
    static byte[] connect(byte[] initiate) {
        return connect(new byte[0], initiate);
    }

    static byte[] connect(byte[] authentication, byte[] initiate) {
        byte[] external = element(0x28, hex("020103"), element(0xa0, initiate));
        byte[] associate = element(0x60, hex("a107 060528ca220203"), authentication, element(0xbe, external));
        byte[] contexts = hex("a423 300f 020101 060452010001 300406025101 3010 020103 060528ca220201 300406025101");
        byte[] presentation = element(0x31, hex("a003800101"), element(0xa2, contexts, userData(1, associate)));
        byte[] parameters = hex("0506 130100 160102 14020002");
        BerWriter out = new BerWriter(256).raw(13, 1).raw(parameters.length + 2 + presentation.length, 1);
        out.raw(parameters).raw(0xc1, 1).raw(presentation.length, 1);
        return out.raw(presentation).toByteArray();
    }

    /** Returns a session FINISH around a release request. */
    static byte[] release() {
        return element(9, element(0xc1, userData(1, hex("6203800100"))));
    }

    /** Returns the session and presentation data around a PDU. */
    static byte[] data(byte[] pdu) {
        return new BerWriter(64).raw(0x01000100, 4).raw(userData(3, pdu)).toByteArray();
    }

    static byte[] confirmed(long invokeId, byte[] service) {
        return element(0xa0, integer(2, invokeId), service);
    }

    /** Returns a name in a domain, or one of the association if it starts with {@code @}. */
    static byte[] name(String reference) {
        if (reference.startsWith("@")) {
            return text(0x82, reference.substring(1));
        }
        int slash = reference.indexOf('/');
        return element(0xa1, text(0x1a, reference.substring(0, slash)), text(0x1a, reference.substring(slash + 1)));
    }

    /** Returns a list of variables. */
    static byte[] variables(String... references) {
        byte[][] entries = new byte[references.length][];
        Arrays.setAll(entries, i -> element(0x30, element(0xa0, name(references[i]))));
        return element(0xa0, entries);
    }

    static byte[] dataSet(String reference) {
        return element(0xa1, name(reference));
    }

    static byte[] read(byte[] variables) {
        return element(0xa4, element(0xa1, variables));
    }

    static byte[] write(byte[] variables, byte[]... data) {
        return element(0xa5, variables, element(0xa0, data));
    }

    /** Returns a GetNameList; an empty domain stands for the whole server, and an empty name for the start. */
    static byte[] nameList(int objectClass, String domain, String after) {
        return element(
                0xa1,
                element(0xa0, integer(0x80, objectClass)),
                element(0xa1, text(domain.isEmpty() ? 0x80 : 0x81, domain)),
                after.isEmpty() ? new byte[0] : text(0x82, after));
    }

    static byte[] define(String reference, String... members) {
        return element(0xab, name(reference), variables(members));
    }

    static byte[] delete(String reference) {
        return element(0xad, element(0xa1, name(reference)));
    }

    static byte[] typeOf(String reference) {
        return element(0xa6, element(0xa0, name(reference)));
    }

    static byte[] membersOf(String reference) {
        return element(0xac, name(reference));
    }

    /** Returns the Data of an {@code Oper}, {@code SBOw} or {@code Cancel} from a station's operator. */
    static byte[] command(Variable structure, long value, int controlNumber) {
        Values values = new Values(structure.leafCount());
        Map<String, Long> fields = Map.of("ctlVal", value, "origin.orCat", 2L, "ctlNum", (long) controlNumber);
        fields.forEach((path, number) -> values.setNumber(
                Objects.requireNonNull(structure.find(path), path).firstLeaf() - structure.firstLeaf(), number));
        BerWriter out = new BerWriter(64);
        MmsData.write(out, structure.type(), values, 0);
        return out.toByteArray();
    }

    private static byte[] userData(int context, byte[] value) {
        return element(0x61, element(0x30, integer(2, context), element(0xa0, value)));
    }
}
