package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The other nodes, and when each was last heard on each port (the NodesTable of IEC 62439-3). Discarding does not depend
 * on it, so a node that finds no room is only not shown. For the slot's thread only; hearing allocates nothing.
 */
final class NodeTable {
    private static final int ROW_BITS = 12;

    /** What its supervision frames say, or 0. */
    private static final int KIND = 0;

    private static final int REDBOX = 1;
    private static final int SENDS_NUMBERS = 2;
    private static final int ANNOUNCES_ITSELF = 3;

    /** For the address of a node's port B, the node's own address plus one; otherwise 0. */
    private static final int MAIN_ADDRESS = 4;

    private static final int HEARD_NS = 5;
    private static final int RECEIVED = HEARD_NS + Layout.D;
    private static final int WRONG_LAN = RECEIVED + Layout.D;
    private static final int FIELDS = WRONG_LAN + Layout.D;

    private final AddressTable table;
    private final long forgetNs;
    private final Counter unlisted;

    NodeTable(Slot slot, long forgetNs) {
        table = new AddressTable(slot.state(), "nodes", ROW_BITS, FIELDS, forgetNs);
        this.forgetNs = forgetNs;
        unlisted = slot.counter("nodeTableFull");
    }

    /** Notes a frame, and returns its node's main address. */
    long hear(Packet packet, int side, boolean wrongLan, long nowNs) {
        long address = packet.source;
        int row = rowFor(address, nowNs);
        if (row != AddressTable.NONE && table.get(row, MAIN_ADDRESS) != 0) {
            address = table.get(row, MAIN_ADDRESS) - 1;
            row = rowFor(address, nowNs);
        }
        if (row == AddressTable.NONE) {
            unlisted.increment();
            return address;
        }
        table.set(row, fieldOf(HEARD_NS, side), nowNs);
        table.increment(row, fieldOf(RECEIVED, side));
        if (packet.numbered) {
            table.set(row, SENDS_NUMBERS, 1);
        }
        if (wrongLan) {
            table.increment(row, fieldOf(WRONG_LAN, side));
        }
        return address;
    }

    /** Notes what a supervision frame says, and returns whether it could be read. */
    boolean announce(Packet packet, int side, long nowNs) {
        int kind = Supervision.kind(packet);
        if (kind == 0) {
            return false;
        }
        long node = Supervision.node(packet);
        long redBox = Supervision.redBox(packet);
        int row = rowFor(node, nowNs);
        if (row == AddressTable.NONE) {
            // A node that announces itself comes before an address that was merely seen.
            table.makeRoom(node, KIND);
            row = rowFor(node, nowNs);
        }
        if (row != AddressTable.NONE) {
            table.set(row, KIND, kind);
            table.set(row, REDBOX, redBox);
            table.set(row, MAIN_ADDRESS, 0);
            table.set(row, fieldOf(HEARD_NS, side), nowNs);
            if (node == packet.source) {
                table.set(row, ANNOUNCES_ITSELF, 1);
            } else if (redBox == Supervision.NO_REDBOX && table.get(row, ANNOUNCES_ITSELF) != 0) {
                noteSecondAddress(packet.source, node, nowNs);
            }
        }
        return true;
    }

    /** Linux sends from each port under that port's own address, and only its supervision frames join the two. */
    private void noteSecondAddress(long address, long node, long nowNs) {
        int row = rowFor(address, nowNs);
        if (row != AddressTable.NONE && table.get(row, KIND) == 0) {
            table.set(row, MAIN_ADDRESS, node + 1);
        }
    }

    private int rowFor(long address, long nowNs) {
        int row = table.find(address, nowNs);
        if (row == AddressTable.NONE) {
            return table.add(address, nowNs);
        }
        table.touch(row, nowNs);
        return row;
    }

    private static int fieldOf(int first, int side) {
        return first + side - Layout.A;
    }

    /** Forgets an address, unless its own supervision frames have shown that it is a redundant node's. */
    void forget(long address, long nowNs) {
        int row = table.find(address, nowNs);
        if (row != AddressTable.NONE && table.get(row, ANNOUNCES_ITSELF) == 0 && table.get(row, MAIN_ADDRESS) == 0) {
            table.remove(row);
        }
    }

    boolean contains(long address, long nowNs) {
        return table.find(address, nowNs) != AddressTable.NONE;
    }

    /** Returns the port of a singly attached node that has been heard on that one alone; otherwise 0. */
    int onlyPortOf(long address, long nowNs) {
        int row = table.find(address, nowNs);
        if (row == AddressTable.NONE || !isSinglyAttached(row)) {
            return 0;
        }
        int port = 0;
        for (int side = Layout.A; side <= Layout.D; side++) {
            long heardNs = table.get(row, fieldOf(HEARD_NS, side));
            if (heardNs != 0 && nowNs - heardNs < forgetNs) {
                if (port != 0) {
                    return 0;
                }
                port = side;
            }
        }
        return port;
    }

    private boolean isSinglyAttached(int row) {
        return table.get(row, KIND) == 0 && table.get(row, SENDS_NUMBERS) == 0;
    }

    long count(long nowNs) {
        return listedRows(nowNs).count();
    }

    /** Returns a row for each node, with columns for the ports from A to {@code lastPort}. */
    List<Map<String, String>> describe(int lastPort, long nowNs) {
        return listedRows(nowNs).mapToObj(row -> describe(row, lastPort, nowNs)).toList();
    }

    private IntStream listedRows(long nowNs) {
        return table.liveRows(nowNs).filter(row -> table.get(row, MAIN_ADDRESS) == 0);
    }

    private Map<String, String> describe(int row, int lastPort, long nowNs) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("address", Frames.text(table.address(row)));
        cells.put("type", typeOf(row));
        for (int side = Layout.A; side <= lastPort; side++) {
            cells.put("heard" + Layout.letterOf(side), Reports.age(table.get(row, fieldOf(HEARD_NS, side)), nowNs));
        }
        for (int side = Layout.A; side <= lastPort; side++) {
            cells.put("rx" + Layout.letterOf(side), Long.toString(table.get(row, fieldOf(RECEIVED, side))));
        }
        for (int side = Layout.A; side <= lastPort; side++) {
            cells.put("wrongLan" + Layout.letterOf(side), Long.toString(table.get(row, fieldOf(WRONG_LAN, side))));
        }
        cells.put("via", isBehindRedBox(row) ? Frames.text(table.get(row, REDBOX)) : "-");
        return cells;
    }

    private boolean isBehindRedBox(int row) {
        long redBox = table.get(row, REDBOX);
        return table.get(row, KIND) != 0 && redBox != Supervision.NO_REDBOX && redBox != table.address(row);
    }

    private String typeOf(int row) {
        if (table.get(row, KIND) == 0) {
            return isSinglyAttached(row) ? "SAN" : "DAN";
        }
        String family = table.get(row, KIND) == Supervision.HSR_NODE ? "H" : "P";
        if (table.get(row, REDBOX) == Supervision.NO_REDBOX) {
            return "DAN" + family;
        }
        return (isBehindRedBox(row) ? "VDAN" : "RedBox") + family;
    }
}
