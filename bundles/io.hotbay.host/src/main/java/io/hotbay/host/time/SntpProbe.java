package io.hotbay.host.time;

import io.hotbay.core.lane.TimeReading;
import io.hotbay.core.lane.TimeSource;
import io.hotbay.spi.device.Clock;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.concurrent.TimeUnit;

/**
 * Asks one server by SNTP (RFC 4330). For the time thread only.
 *
 * <pre>
 * | LI: 2 | version: 3 | mode: 3 | stratum | poll | precision | root delay: 32 | root dispersion: 32 | reference id: 32 |
 * | reference time: 64 | origin time: 64 | receive time: 64 | transmit time: 64 |
 * </pre>
 */
final class SntpProbe implements Probe {
    /** Sends a request, and returns the first answer. */
    interface Exchange {
        Answer with(ByteBuffer request) throws IOException;
    }

    /** An answer, with the monotonic times at which the request left and it arrived. */
    record Answer(ByteBuffer octets, long sentNs, long arrivedNs) {}

    static final int LENGTH = 48;

    private static final int STRATUM = 1;
    private static final int PRECISION = 3;
    private static final int ROOT_DELAY = 4;
    private static final int ROOT_DISPERSION = 8;
    private static final int REFERENCE_ID = 12;
    private static final int ORIGIN = 24;
    private static final int RECEIVE = 32;
    private static final int TRANSMIT = 40;

    private static final byte VERSION_4_CLIENT = 0x23;
    private static final int SERVER_MODE = 4;
    private static final int ALARM = 3;
    private static final int LAST_STRATUM = 15;
    /** The reference ids of a server that follows only its own oscillator: 127.127.1.x, and LOCL. */
    private static final int LOCAL_DRIVER = 0x7f7f01;

    private static final long SECONDS_1900_TO_1970 = 2_208_988_800L;
    private static final long NS_PER_SECOND = 1_000_000_000L;
    private static final long LONGEST_INTERVAL_NS = TimeUnit.HOURS.toNanos(1);
    private static final int WAIT_MS = 1000;

    private final Clock clock;
    private final String name;
    private final Exchange exchange;
    private final SecureRandom random = new SecureRandom();
    private long intervalNs;

    SntpProbe(Clock clock, String name, Exchange exchange, long intervalNs) {
        this.clock = clock;
        this.name = name;
        this.exchange = exchange;
        this.intervalNs = intervalNs;
    }

    /** Returns a probe of a server, whose name is looked up at each request. */
    static SntpProbe of(Clock clock, InetSocketAddress server, long intervalNs) {
        String host = server.getHostString();
        String name = (host.contains(":") ? '[' + host + ']' : host) + ':' + server.getPort();
        return new SntpProbe(clock, name, request -> overUdp(clock, server, request), intervalNs);
    }

    private static Answer overUdp(Clock clock, InetSocketAddress server, ByteBuffer request) throws IOException {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(InetAddress.getByName(server.getHostString()), server.getPort());
            socket.setSoTimeout(WAIT_MS);
            DatagramPacket answer = new DatagramPacket(new byte[LENGTH], LENGTH);
            DatagramPacket asking = new DatagramPacket(octetsOf(request, 0, LENGTH), LENGTH);
            long sentNs = clock.nowNs();
            socket.send(asking);
            socket.receive(answer);
            long arrivedNs = clock.nowNs();
            return new Answer(ByteBuffer.wrap(answer.getData(), 0, answer.getLength()), sentNs, arrivedNs);
        } catch (SocketTimeoutException | PortUnreachableException e) {
            throw new IOException("no answer", e);
        } catch (UnknownHostException e) {
            throw new IOException("there is no host of that name", e);
        }
    }

    @Override
    public TimeSource source() {
        return TimeSource.SNTP;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long intervalNs() {
        return intervalNs;
    }

    @Override
    public TimeReading read(long lifeNs) throws IOException {
        // The server echoes the transmit time. A random one cannot be guessed by whoever has not seen the request.
        long token = random.nextLong();
        ByteBuffer request =
                ByteBuffer.allocate(LENGTH).put(0, VERSION_4_CLIENT).putLong(TRANSMIT, token);
        Answer timed = exchange.with(request);
        ByteBuffer answer = timed.octets;
        long roundTripNs = timed.arrivedNs - timed.sentNs;
        long arrivedEpochNs = clock.epochNs() - (clock.nowNs() - timed.arrivedNs);
        check(answer, token);

        long transmitNs = epochNs(answer.getLong(TRANSMIT));
        long inServerNs = transmitNs - epochNs(answer.getLong(RECEIVE));
        if (inServerNs < -precisionNs(answer) || inServerNs > roundTripNs + precisionNs(answer)) {
            throw new IOException("its receive and transmit times do not fit the exchange");
        }
        long oneWayNs = Math.max(0, roundTripNs - inServerNs) / 2;
        long errorNs = oneWayNs
                + spanNs(answer.getInt(ROOT_DELAY)) / 2
                + spanNs(answer.getInt(ROOT_DISPERSION))
                + precisionNs(answer);
        boolean local = answer.getInt(REFERENCE_ID) >>> Byte.SIZE == LOCAL_DRIVER
                || referenceOf(answer).equals("LOCL");
        return new TimeReading(
                source(),
                name,
                timed.arrivedNs,
                transmitNs + oneWayNs - arrivedEpochNs,
                errorNs,
                lifeNs,
                local ? TimeReading.Reach.LOCAL : TimeReading.Reach.TRACEABLE,
                0);
    }

    private void check(ByteBuffer answer, long token) throws IOException {
        if (answer.limit() < LENGTH || (answer.get(0) & 0x7) != SERVER_MODE || answer.getLong(ORIGIN) != token) {
            throw new IOException("its answer is not one to the request");
        }
        int stratum = answer.get(STRATUM) & 0xff;
        String code = stratum == 0 ? referenceOf(answer) : "";
        if (code.equals("RATE")) {
            intervalNs = Math.min(2 * intervalNs, LONGEST_INTERVAL_NS);
            throw new IOException("it asks for fewer requests");
        }
        if (code.equals("DENY") || code.equals("RSTR")) {
            intervalNs = LONGEST_INTERVAL_NS;
            throw new NoTime("it denies access");
        }
        if ((answer.get(0) & 0xff) >>> 6 == ALARM
                || stratum == 0
                || stratum > LAST_STRATUM
                || answer.getLong(TRANSMIT) == 0) {
            throw new NoTime("it is not synchronised itself");
        }
    }

    private static String referenceOf(ByteBuffer answer) {
        return new String(octetsOf(answer, REFERENCE_ID, Integer.BYTES), StandardCharsets.US_ASCII);
    }

    private static byte[] octetsOf(ByteBuffer packet, int offset, int length) {
        byte[] octets = new byte[length];
        packet.get(offset, octets);
        return octets;
    }

    /** The seconds wrap in 2036; no time before 1970 is meant. */
    private static long epochNs(long stamp) {
        long seconds = ((stamp >>> Integer.SIZE) - SECONDS_1900_TO_1970) & 0xffff_ffffL;
        return seconds * NS_PER_SECOND + (((stamp & 0xffff_ffffL) * NS_PER_SECOND) >>> Integer.SIZE);
    }

    private static long spanNs(int fixedPoint) {
        return (Math.abs((long) fixedPoint) * NS_PER_SECOND) >>> Short.SIZE;
    }

    private static long precisionNs(ByteBuffer answer) {
        return (long) Math.ceil(Math.scalb((double) NS_PER_SECOND, Math.min(answer.get(PRECISION), 1)));
    }
}
