package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** An MMS association driven in hexadecimal, for the services that openiec61850 lacks. It shares no code with the server. */
public final class HexClient implements AutoCloseable {
    private static final String TRANSPORT_REQUEST = "11e00000000100c0010dc2020001c1020001";

    private final Socket socket;
    private final DataInputStream in;

    public HexClient(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout((int) Await.LIMIT.toMillis());
        in = new DataInputStream(socket.getInputStream());
        sendPacket(TRANSPORT_REQUEST);
        receivePacket();
        String initiate =
                tlv("a8", "80021f40 810105 820105 83010a a416 800101 810305f100 820c03ee1c00000408000079ef18");
        String associate = tlv("60", "a107060528ca220203", tlv("be", tlv("28", "020103", tlv("a0", initiate))));
        String contexts = "a423 300f020101060452010001300406025101 3010020103060528ca220201300406025101";
        String presentation = tlv("31", "a003800101", tlv("a2", contexts, userData(1, associate)));
        String parameters = "050613010016010214020002" + "c1%02x".formatted(presentation.length() / 2) + presentation;
        sendPacket("02f0800d%02x".formatted(parameters.length() / 2) + parameters);
        assertThat(receivePacket()).as("the session's ACCEPT").startsWith("02f0800e");
    }

    /** Returns a BER element. */
    public static String tlv(String tag, String... content) {
        String body = String.join("", content).replace(" ", "");
        int length = body.length() / 2;
        return tag + (length < 0x80 ? "%02x" : length < 0x100 ? "81%02x" : "82%04x").formatted(length) + body;
    }

    public static String text(String tag, String text) {
        return tlv(tag, HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns the ObjectName of a reference such as {@code Q1CTRL/LLN0$Events}. */
    public static String name(String reference) {
        String[] parts = reference.split("/", 2);
        return tlv("a1", text("1a", parts[0]), text("1a", parts[1]));
    }

    /** Sends a request with invoke ID 1, and returns the next PDU. */
    public String ask(String service) throws IOException {
        send(tlv("a0", "020101", service));
        return receive();
    }

    /** Writes one variable, and returns the next PDU. */
    public String write(String reference, String data) throws IOException {
        return ask(tlv("a5", tlv("a0", tlv("30", tlv("a0", name(reference)))), tlv("a0", data)));
    }

    /** Answers a short request of the server, and returns the next PDU. */
    public String answer(String request, String response) throws IOException {
        send(tlv("a1", request.substring(4, 10), response));
        return receive();
    }

    public void send(String pdu) throws IOException {
        sendPacket("02f080" + "01000100" + userData(3, pdu));
    }

    /** Returns the next PDU, which must fit one packet. */
    public String receive() throws IOException {
        String packet = receivePacket();
        assertThat(packet).startsWith("02f08001000100");
        String value = content(content(packet.substring(14)));
        return content(value.substring("020103".length()));
    }

    private static String content(String element) {
        int first = Integer.parseInt(element.substring(2, 4), 16);
        return element.substring(4 + 2 * Math.max(0, first - 0x80));
    }

    private static String userData(int context, String value) {
        return tlv("61", tlv("30", "0201%02x".formatted(context), tlv("a0", value)));
    }

    private void sendPacket(String payload) throws IOException {
        socket.getOutputStream()
                .write(HexFormat.of().parseHex("0300%04x".formatted(4 + payload.length() / 2) + payload));
    }

    private String receivePacket() throws IOException {
        return HexFormat.of().formatHex(in.readNBytes((in.readInt() & 0xffff) - 4));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
