package io.hotbay.port.ethernet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Reads and sets the properties of one interface in this process's network namespace. */
record InterfaceControl(String name) {
    /** What can be changed; each is a number. The names are stored in an interface's alias. */
    enum Property {
        MTU,
        MAC,
        UP,
        NO_IPV6
    }

    private static final int GET_LINK = 18;
    private static final int SET_LINK = 19;
    private static final int LINK_HEADER = 16;
    private static final int TYPE_AT = 2;
    private static final int FLAGS_AT = 8;
    private static final int FLAG_UP = 1;
    private static final int LINK_ADDRESS = 1;
    private static final int LINK_NAME = 3;
    private static final int LINK_MTU = 4;
    private static final int LINK_ALIAS = 20;

    long get(Property property) throws IOException {
        return switch (property) {
            case MTU -> Netlink.find(describe(), LINK_HEADER, LINK_MTU).getInt();
            case MAC -> HexFormat.fromHexDigitsToLong(HexFormat.of().formatHex(octetsOf(LINK_ADDRESS)));
            case UP -> describe().getInt(FLAGS_AT) & FLAG_UP;
            case NO_IPV6 ->
                Files.exists(ipv6Switch())
                        ? Long.parseLong(Files.readAllLines(ipv6Switch()).get(0))
                        : 1;
        };
    }

    void set(Property property, long value) throws IOException {
        switch (property) {
            case MTU ->
                change(
                        LINK_MTU,
                        Netlink.buffer(Integer.BYTES).putInt((int) value).array());
            case MAC -> change(LINK_ADDRESS, HexFormat.of().parseHex("%012x".formatted(value)));
            case UP ->
                request(
                        SET_LINK,
                        Netlink.buffer(LINK_HEADER)
                                .putLong(0)
                                .putInt((int) value)
                                .putInt(FLAG_UP)
                                .array());
            case NO_IPV6 -> Files.writeString(ipv6Switch(), Long.toString(value));
        }
    }

    /** Returns its kind, as one of the kernel's ARPHRD numbers. */
    int hardwareType() throws IOException {
        return describe().getChar(TYPE_AT);
    }

    String alias() throws IOException {
        return new String(octetsOf(LINK_ALIAS), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    void setAlias(String alias) throws IOException {
        change(LINK_ALIAS, alias.getBytes(StandardCharsets.ISO_8859_1));
    }

    private Path ipv6Switch() {
        return Path.of("/proc/sys/net/ipv6/conf", name, "disable_ipv6");
    }

    private byte[] octetsOf(int attribute) throws IOException {
        ByteBuffer value = Netlink.find(describe(), LINK_HEADER, attribute);
        byte[] octets = new byte[value.remaining()];
        value.get(octets);
        return octets;
    }

    private ByteBuffer describe() throws IOException {
        return request(GET_LINK, new byte[LINK_HEADER]);
    }

    private void change(int attribute, byte[] value) throws IOException {
        request(SET_LINK, new byte[LINK_HEADER], Netlink.attribute(attribute, value));
    }

    private ByteBuffer request(int type, byte[] header, byte[]... attributes) throws IOException {
        byte[][] parts = Stream.concat(Stream.of(header, Netlink.attribute(LINK_NAME, name)), Arrays.stream(attributes))
                .toArray(byte[][]::new);
        try (Netlink netlink = new Netlink(Netlink.ROUTE)) {
            return netlink.exchange(Netlink.message(type, Netlink.ACKNOWLEDGE, parts));
        }
    }
}
