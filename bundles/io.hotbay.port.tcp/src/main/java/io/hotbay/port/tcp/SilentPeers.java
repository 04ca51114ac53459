package io.hotbay.port.tcp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the connections whose peer has vanished while data was on its way. Keep-alive does not run then, Linux would
 * try for a quarter of an hour, and the JDK cannot set {@code TCP_USER_TIMEOUT}; so this reads how often the kernel has
 * tried in vain. A peer that merely does not read still acknowledges, and is not found.
 */
final class SilentPeers {
    /** The intervals double from 200 ms on a local network, so the seventh attempt comes after 25 s. */
    private static final int ATTEMPTS = 7;

    private static final List<Path> TABLES = List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"));
    private static final Pattern ROW = Pattern.compile(
            " *\\d+: (?<local>\\p{XDigit}+:\\p{XDigit}{4}) (?<remote>\\p{XDigit}+:\\p{XDigit}{4}) \\S+ \\S+ \\S+ "
                    + "(?<resent>\\p{XDigit}{8}) +\\d+ +(?<probes>\\d{1,9}) .*");

    /** The two ends of a connection. */
    record Ends(InetSocketAddress local, InetSocketAddress remote) {}

    private SilentPeers() {}

    /** Returns them; a system without these tables has none. */
    static Set<Ends> find() throws IOException {
        Set<Ends> found = new HashSet<>();
        for (Path table : TABLES) {
            if (Files.isReadable(table)) {
                found.addAll(in(Files.readAllLines(table), ByteOrder.nativeOrder()));
            }
        }
        return found;
    }

    static List<Ends> in(List<String> rows, ByteOrder order) throws UnknownHostException {
        List<Ends> found = new ArrayList<>();
        for (String line : rows) {
            Matcher row = ROW.matcher(line);
            if (row.matches()
                    && Math.max(Long.parseLong(row.group("resent"), 16), Long.parseLong(row.group("probes")))
                            >= ATTEMPTS) {
                found.add(new Ends(end(row.group("local"), order), end(row.group("remote"), order)));
            }
        }
        return found;
    }

    /** The kernel prints an address as 32-bit words in the machine's own order. */
    private static InetSocketAddress end(String text, ByteOrder order) throws UnknownHostException {
        int colon = text.indexOf(':');
        ByteBuffer address = ByteBuffer.allocate(colon / 2).order(order);
        for (int at = 0; at + 8 <= colon; at += 8) {
            address.putInt(HexFormat.fromHexDigits(text, at, at + 8));
        }
        return new InetSocketAddress(
                InetAddress.getByAddress(address.array()), HexFormat.fromHexDigits(text, colon + 1, text.length()));
    }
}
