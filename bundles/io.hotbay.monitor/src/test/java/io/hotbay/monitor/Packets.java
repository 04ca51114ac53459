package io.hotbay.monitor;

import io.hotbay.ber.BerWriter;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Frames for tests, as hexadecimal text. */
final class Packets {
    static final String RELAY = "020000000001";
    static final String OTHER = "020000000002";
    static final String TRIP = "P1PROT/LLN0$GO$Trip";
    static final String CLIENT = "c0000201";
    static final String SERVER = "c0000202";
    static final int SYN = 0x02;
    static final int ACK = 0x10;

    private Packets() {}

    static byte[] octets(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    static String number(long value, int size) {
        return HexFormat.of().toHexDigits(value).substring(16 - 2 * size);
    }

    static String text(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    static int size(String hex) {
        return octets(hex).length;
    }

    static String ber(int tag, String... content) {
        return HexFormat.of()
                .formatHex(new BerWriter(64)
                        .octets(tag, octets(String.join("", content)))
                        .toByteArray());
    }

    static String ethernet(String source, String typeAndPayload) {
        return "010ccd010001" + source + typeAndPayload;
    }

    static String goosePdu(String reference, long stNum, int sqNum, String members) {
        return ber(
                0x61,
                ber(0x80, text(reference)),
                ber(0x81, number(2000, 2)),
                ber(0x82, text("P1PROT/LLN0$Trip")),
                ber(0x83, text("P1Trip")),
                ber(0x84, "6000000000000000"),
                ber(0x85, number(stNum, 5)),
                ber(0x86, number(sqNum, 2)),
                "870100 880101 890100 8a0101",
                ber(0xab, members));
    }

    static String bus(String source, String type, String pdu) {
        return ethernet(source, type + "0001" + number(size(pdu) + 8, 2) + "00000000" + pdu);
    }

    static String goose(String source, long stNum, int sqNum) {
        return bus(source, "88b8", goosePdu(TRIP, stNum, sqNum, "830101"));
    }

    static String samples(String source, int... counts) {
        StringBuilder asdus = new StringBuilder();
        for (int count : counts) {
            asdus.append(
                    ber(0x30, ber(0x80, text("MU01")), "8202", number(count, 2), "830400000001 850102 870400000007"));
        }
        return bus(source, "88ba", ber(0x60, "8001", number(counts.length, 1), ber(0xa2, asdus.toString())));
    }

    static String prp(String frame, char lan, int sequence) {
        return frame + number(sequence, 2) + lan
                + number(size(frame) - 14 + 6, 2).substring(1) + "88fb";
    }

    static String hsr(String frame, int lane, int sequence) {
        String tag = "892f" + number((lane << 12) | (size(frame) - 14 + 6), 2) + number(sequence, 2);
        return frame.substring(0, 24) + tag + frame.substring(24);
    }

    static String announce(int domain, String grandmaster) {
        return ethernet(
                RELAY,
                "88f7 0b020040" + number(domain, 1) + "000018" + "00".repeat(12) + grandmaster + "0001 0001 0501"
                        + "00".repeat(10) + "0025 00 80 06214e5d 7f" + grandmaster + "0002 20");
    }

    static String ip(int protocol, String from, String to, String payload) {
        return ethernet(
                RELAY,
                "0800 4500" + number(20 + size(payload), 2) + "0000 4000 40" + number(protocol, 1) + "0000" + from + to
                        + payload);
    }

    static String udp(int from, int to, String payload) {
        return ip(
                17, SERVER, CLIENT, number(from, 2) + number(to, 2) + number(8 + size(payload), 2) + "0000" + payload);
    }

    /** A segment between a client's port and the server's. */
    static String tcp(
            boolean fromClient, int clientPort, int port, long sequence, long ack, int flags, String payload) {
        String ports = fromClient ? number(clientPort, 2) + number(port, 2) : number(port, 2) + number(clientPort, 2);
        String segment =
                ports + number(sequence, 4) + number(ack, 4) + "50" + number(flags, 1) + "ffff00000000" + payload;
        return fromClient ? ip(6, CLIENT, SERVER, segment) : ip(6, SERVER, CLIENT, segment);
    }

    static String tpkt(boolean last, String data) {
        return "0300" + number(size(data) + 7, 2) + (last ? "02f080" : "02f000") + data;
    }

    static String session(String mmsPdu) {
        return "01000100" + ber(0x61, ber(0x30, "020103", ber(0xa0, mmsPdu)));
    }

    static String variable(String item) {
        return ber(0xa0, ber(0x30, ber(0xa0, ber(0xa1, ber(0x1a, text("Q1CTRL")), ber(0x1a, text(item))))));
    }

    static String write(int invocation, String item, String data) {
        return ber(0xa0, "0201", number(invocation, 1), ber(0xa5, variable(item), ber(0xa0, data)));
    }
}
