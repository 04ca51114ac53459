package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An unbalanced 101 master on a pseudo-terminal, written from the standard and sharing no code with the slave. It never
 * repeats a request, so a reply that goes missing fails the test.
 */
public final class SerialMaster implements AutoCloseable {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");
    private static final int LINK_ADDRESS = 1;
    private static final int PRIMARY = 0x40;
    private static final int FCB = 0x20;
    private static final int FCV = 0x10;

    /** An ASDU with one-octet cause and common address; {@code body} starts with the first object's address. */
    public record Asdu(int type, int count, int cause, int commonAddress, byte[] body) {
        public int address() {
            return (body[0] & 0xff) | (body[1] & 0xff) << 8;
        }

        /** Returns the first octet of the first object. */
        public int element() {
            return body[2] & 0xff;
        }
    }

    private final Path device;
    private final Process socat;
    private boolean countBit;

    public SerialMaster(Path folder) throws IOException {
        device = folder.resolve("line");
        socat = new ProcessBuilder("socat", "PTY,raw,echo=0,link=" + device, "STDIO").start();
        Await.until(() -> Files.exists(device), exists -> exists);
    }

    public Path device() {
        return device;
    }

    public void resetLink() throws IOException {
        assertThat(exchange(fixed(PRIMARY | 9))[0] & 0x0f).as("status of link").isEqualTo(11);
        assertThat(exchange(fixed(PRIMARY))[0] & 0x0f).as("acknowledgement").isZero();
        countBit = false;
    }

    public void send(int type, int cause, int commonAddress, int address, int element) throws IOException {
        send(HEX.formatHex(bytes(type, 1, cause, commonAddress, address, address >> 8, element)));
    }

    /** Sends an ASDU that is given as hexadecimal octets with spaces between. */
    public void send(String asdu) throws IOException {
        byte[] user = HEX.parseHex(HEX.formatHex(bytes(counted(3), LINK_ADDRESS)) + ' ' + asdu);
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.write(bytes(0x68, user.length, user.length, 0x68));
        frame.write(user);
        frame.write(bytes(sum(user), 0x16));
        assertThat(exchange(frame.toByteArray())[0] & 0x0f)
                .as("acknowledgement")
                .isZero();
    }

    /** Polls class 1 once, and returns the ASDU in that form, or nothing. */
    public String poll() throws IOException {
        return poll(10);
    }

    public String pollSecondClass() throws IOException {
        return poll(11);
    }

    private String poll(int function) throws IOException {
        byte[] reply = exchange(fixed(counted(function)));
        return HEX.formatHex(reply, 2, reply.length);
    }

    /** Polls both classes until neither has anything. */
    public List<Asdu> drain() throws IOException {
        List<Asdu> received = new ArrayList<>();
        for (int function = 10; function <= 11; ) {
            byte[] reply = exchange(fixed(counted(function)));
            if (reply.length > 2) {
                received.add(new Asdu(
                        reply[2] & 0xff,
                        reply[3] & 0x7f,
                        reply[4] & 0xff,
                        reply[5] & 0xff,
                        Arrays.copyOfRange(reply, 6, reply.length)));
            }
            function = reply.length > 2 ? 10 : function + 1;
        }
        return received;
    }

    /** Polls until an ASDU satisfies {@code awaited}, and returns all that came. */
    public List<Asdu> pollUntil(Predicate<Asdu> awaited) {
        List<Asdu> received = new ArrayList<>();
        return Await.until(
                () -> {
                    received.addAll(drain());
                    return received;
                },
                all -> all.stream().anyMatch(awaited));
    }

    private int counted(int function) {
        countBit = !countBit;
        return PRIMARY | FCV | (countBit ? FCB : 0) | function;
    }

    private static byte[] fixed(int control) {
        return bytes(0x10, control, LINK_ADDRESS, control + LINK_ADDRESS, 0x16);
    }

    /** Returns the reply from its control field on; the single character counts as a plain acknowledgement. */
    private byte[] exchange(byte[] frame) throws IOException {
        socat.getOutputStream().write(frame);
        socat.getOutputStream().flush();
        int start = read(1)[0] & 0xff;
        if (start == 0xe5) {
            return bytes(0, LINK_ADDRESS);
        }
        assertThat(start).isIn(0x10, 0x68);
        byte[] user = read(start == 0x10 ? 2 : read(3)[0] & 0xff);
        assertThat(read(2)).as("checksum and end").isEqualTo(bytes(sum(user), 0x16));
        return user;
    }

    private byte[] read(int count) throws IOException {
        Await.until(() -> socat.getInputStream().available(), available -> available >= count);
        return socat.getInputStream().readNBytes(count);
    }

    private static int sum(byte[] octets) {
        return IntStream.range(0, octets.length).map(i -> octets[i]).sum();
    }

    private static byte[] bytes(int... octets) {
        byte[] array = new byte[octets.length];
        IntStream.range(0, octets.length).forEach(i -> array[i] = (byte) octets[i]);
        return array;
    }

    @Override
    public void close() {
        socat.destroy();
        socat.onExit().join();
    }
}
