package io.hotbay.mms;

import static io.hotbay.mms.Bench.GGIO;
import static io.hotbay.mms.Bench.hex;
import static io.hotbay.mms.Bench.tlv;

import java.util.List;

/** Requests to Q1 that between them reach every kind of answer. */
final class Conversation {
    static final String ORIGIN = "a208 850102 8903686d69";

    private Conversation() {}

    /** Returns the Data of an Oper or SBOw, from the station "hmi", with both checks. */
    static String operate(boolean on, int number) {
        return tlv(0xa2, parameters(on, number), "840206c0");
    }

    static String cancel(boolean on, int number) {
        return tlv(0xa2, parameters(on, number));
    }

    private static String parameters(boolean on, int number) {
        return (on ? "830101" : "830100") + ORIGIN + "8601%02x".formatted(number) + "9108 700000008000000a 830100";
    }

    static byte[] command(String name, String data) {
        return Requests.write(Requests.variables(GGIO + "$CO$" + name), Requests.hex(data));
    }

    static byte[] alternate(String name, String access) {
        return Requests.hex(tlv(0xa0, tlv(0x30, tlv(0xa0, hex(Requests.name(name))), tlv(0xa5, access))));
    }

    static List<byte[]> services() {
        return List.of(
                Bench.STATUS,
                Requests.hex("8200"),
                Requests.nameList(Requests.DOMAINS, "", ""),
                Requests.nameList(Requests.VARIABLES, "Q1CTRL", "GGIO10$SP"),
                Requests.nameList(Requests.VARIABLE_LISTS, "Q1CTRL", ""),
                Requests.typeOf(GGIO + "$SP"),
                Requests.typeOf("Q1MEAS/MHAI1"),
                Requests.typeOf("Q1CTRL/LLN0"),
                Requests.typeOf("Q1CTRL/Absent"),
                Requests.membersOf("Q1CTRL/LLN0$Status"),
                Requests.read(Requests.variables(GGIO + "$SP", "Q1CTRL/LLN0", "Q1CTRL/Absent")),
                Requests.element(
                        0xa4, Requests.hex("800101"), Requests.element(0xa1, Requests.dataSet("Q1CTRL/LLN0$Status"))),
                Requests.read(alternate("Q1MEAS/MHAI1$MX$HA$har", tlv(0xa0, "a206800101810102", "3003810171"))),
                Requests.write(
                        Requests.dataSet("Q1CTRL/LLN0$Settings"), Requests.hex("850105"), Requests.hex("850105")),
                Requests.read(Requests.variables(GGIO + "$CO$SPCSO2$SBO")),
                command("SPCSO2$Cancel", cancel(true, 1)),
                command("SPCSO4$Oper", operate(true, 1)),
                command("SPCSO4$SBOw", operate(true, 1)),
                command("SPCSO4$Oper", operate(true, 1)),
                Requests.hex("a300"));
    }
}
