package io.hotbay.spi.security;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An IP address, or a range of them such as {@code 10.0.1.0/24}. An IPv4 address is held as the IPv6 address that it maps
 * to. No name is ever looked up. Immutable.
 */
public record Subnet(BigInteger address, int prefixLength) {
    private static final int BITS = 128;
    private static final int GROUPS = 8;
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    /** Reads one, or throws {@link IllegalArgumentException}. */
    public static Subnet of(String text) {
        String[] parts = text.split("/", 2);
        BigInteger address = numberOf(parts[0]);
        int width = parts[0].contains(":") ? BITS : Integer.SIZE;
        if (address == null
                || (parts.length > 1 && !(parts[1].matches("\\d{1,3}") && Integer.parseInt(parts[1]) <= width))) {
            throw new IllegalArgumentException(
                    "expected an IP address or a range such as 10.0.1.0/24, not '" + text + "'");
        }
        return new Subnet(address, parts.length > 1 ? BITS - width + Integer.parseInt(parts[1]) : BITS);
    }

    /** Returns an address as a number, or null if the text is none. */
    public static @Nullable BigInteger numberOf(String text) {
        if (IPV4.matcher(text).matches()) {
            return BigInteger.valueOf(Stream.of(text.split("\\.", -1))
                    .mapToLong(Long::parseLong)
                    .reduce(0xffff, (high, octet) -> high << Byte.SIZE | octet));
        }
        List<List<String>> halves = Stream.of(text.split("::", -1))
                .map(half -> half.isEmpty() ? List.<String>of() : List.of(half.split(":", -1)))
                .toList();
        List<String> groups = new ArrayList<>(halves.get(0));
        if (halves.size() == 2) {
            groups.addAll(Collections.nCopies(
                    Math.max(1, GROUPS - groups.size() - halves.get(1).size()), "0"));
            groups.addAll(halves.get(1));
        }
        if (halves.size() > 2
                || groups.size() != GROUPS
                || !groups.stream().allMatch(group -> group.matches("\\p{XDigit}{1,4}"))) {
            return null;
        }
        return groups.stream()
                .map(group -> new BigInteger(group, 16))
                .reduce(
                        BigInteger.ZERO,
                        (high, group) -> high.shiftLeft(Short.SIZE).or(group));
    }

    /** Returns the address in a peer's name, such as {@code 10.0.1.7:50312} or {@code [::1]:50312}. */
    public static String hostOf(String peer) {
        return peer.replaceFirst("^\\[?(.*?)(%.*?)?]?:\\d+$", "$1");
    }

    public boolean contains(String host) {
        BigInteger other = numberOf(host);
        return other != null
                && other.xor(address).shiftRight(BITS - prefixLength).signum() == 0;
    }
}
