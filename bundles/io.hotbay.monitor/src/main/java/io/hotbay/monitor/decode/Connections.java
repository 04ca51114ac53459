package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.monitor.watch.Findings;
import io.hotbay.monitor.watch.Masters;
import io.hotbay.monitor.watch.MmsClients;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The TCP connections. When they are too many or hold too much, the one silent for longest is forgotten. */
final class Connections {
    static final int MAX_CONNECTIONS = 2048;
    static final int MAX_HELD = 8 << 20;

    private static final int HEADER = 20;
    private static final int SYN = 0x02;
    private static final int RESET = 0x04;
    private static final int ACK = 0x10;

    private record Key(Endpoint lower, Endpoint higher) {}

    private static final class Connection {
        private final Reassembly[] directions = new Reassembly[2];
        private long opening = -1;
        private boolean answered;
        private int held;
    }

    private final Findings findings;
    private final Tally tally;
    private final MmsClients clients;
    private final Masters masters;
    private final Map<Key, Connection> byAge = new LinkedHashMap<>(16, 0.75f, true);
    private int held;

    Connections(Findings findings, Tally tally) {
        this.findings = findings;
        this.tally = tally;
        clients = new MmsClients(findings);
        masters = new Masters(findings);
    }

    void onSegment(Span segment, String source, String destination) throws Malformed {
        tally.mark("tcp");
        Endpoint from = new Endpoint(source, segment.u16(0));
        Endpoint to = new Endpoint(destination, segment.u16(2));
        long sequence = segment.number(4, 4);
        int flags = segment.u8(13);
        int header = (segment.u8(12) >> 4) * 4;
        if (header < HEADER) {
            throw new Malformed("its header is too short");
        }
        Span payload = segment.from(header);
        int side = (from.port() != to.port() ? from.port() < to.port() : source.compareTo(destination) < 0) ? 0 : 1;
        Key key = side == 0 ? new Key(from, to) : new Key(to, from);
        Connection connection = byAge.get(key);
        boolean opens = (flags & (SYN | ACK)) == SYN;
        if (connection == null || (opens && connection.opening != sequence)) {
            connection = open(key);
            connection.opening = opens ? sequence : -1;
        }
        if (!opens && !connection.answered && connection.opening >= 0 && (flags & RESET) != 0) {
            // It carries no octet by which it would be listed, and a scan of ports is made of these.
            tally.other("refused TCP connection", destination);
        }
        connection.answered |= !opens;
        int first = (int) sequence;
        if ((flags & SYN) != 0) {
            connection.directions[side].onOpen(++first);
        }
        if ((flags & ACK) != 0) {
            connection.directions[1 - side].onAcknowledged((int) segment.number(8, 4));
        }
        if (payload.length > 0 && (flags & RESET) == 0) {
            connection.directions[side].onData(first, payload);
        }
        weigh(connection);
        Iterator<Connection> eldest = byAge.values().iterator();
        while (byAge.size() > MAX_CONNECTIONS || held > MAX_HELD) {
            tally.note("tcpForgotten");
            close(eldest.next());
            eldest.remove();
        }
    }

    private Connection open(Key key) {
        Connection connection = new Connection();
        Conversation conversation = new Conversation(tally, clients, masters, key.lower, key.higher);
        for (int side = 0; side < 2; side++) {
            connection.directions[side] = new Reassembly(findings, tally, conversation.reader(side));
        }
        Connection earlier = byAge.put(key, connection);
        if (earlier != null) {
            close(earlier);
        }
        return connection;
    }

    private void close(Connection connection) {
        giveUpGaps(connection, true);
        held -= connection.held;
    }

    private void weigh(Connection connection) {
        held -= connection.held;
        connection.held = connection.directions[0].held() + connection.directions[1].held();
        held += connection.held;
    }

    void giveUpGaps(boolean all) {
        byAge.values().forEach(connection -> giveUpGaps(connection, all));
    }

    private void giveUpGaps(Connection connection, boolean all) {
        connection.directions[0].giveUpGaps(all);
        connection.directions[1].giveUpGaps(all);
        weigh(connection);
    }

    void describe(Map<String, List<Map<String, Object>>> tables) {
        clients.describe(tables);
        masters.describe(tables);
    }
}
