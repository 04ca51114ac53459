package io.hotbay.redundancy;

import io.hotbay.redundancy.wire.Frames;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.protocol.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The singly attached devices that this node speaks for (the ProxyNodeTable of IEC 62439-3), each with its side and its
 * own sequence numbers. Those that find no room share a counter, and lose nothing. For the slot's thread only.
 */
final class ProxyTable {
    /** The side of an address that is not here: the device's own, where no proxied one can be. */
    static final int UNKNOWN = Slot.UPPER;

    /** No frame is on its way for this long, and no cable is moved faster. */
    private static final long ECHO_NS = 1_000_000_000;

    private static final int ROW_BITS = 10;
    private static final int SIDE = 0;
    private static final int SEQUENCE = 1;

    private final AddressTable table;
    private final long[] sharedSequence;
    private final Counter unlisted;

    ProxyTable(Slot slot, long forgetNs) {
        table = new AddressTable(slot.state(), "proxies", ROW_BITS, 2, forgetNs);
        sharedSequence = slot.state().longs("proxies.sequence", 1);
        unlisted = slot.counter("proxyTableFull");
    }

    void learn(long address, int side, long nowNs) {
        int row = table.find(address, nowNs);
        if (row == AddressTable.NONE) {
            row = table.add(address, nowNs);
            if (row == AddressTable.NONE) {
                unlisted.increment();
                return;
            }
            table.set(row, SEQUENCE, sharedSequence[0]++);
        }
        table.touch(row, nowNs);
        table.set(row, SIDE, side);
    }

    int sideOf(long address, long nowNs) {
        int row = table.find(address, nowNs);
        return row == AddressTable.NONE ? UNKNOWN : (int) table.get(row, SIDE);
    }

    /**
     * Takes a frame from elsewhere that has the address of a device here, and returns whether it is one that this node
     * sent. If not, the device has moved, and is forgotten.
     */
    boolean isEcho(long address, long nowNs) {
        int row = table.find(address, nowNs);
        if (row != AddressTable.NONE && nowNs - table.heardNs(row) < ECHO_NS) {
            return true;
        }
        forget(address, nowNs);
        return false;
    }

    void forget(long address, long nowNs) {
        int row = table.find(address, nowNs);
        if (row != AddressTable.NONE) {
            table.remove(row);
        }
    }

    int nextSequence(long address, long nowNs) {
        int row = table.find(address, nowNs);
        return (int) (row == AddressTable.NONE ? sharedSequence[0]++ : table.increment(row, SEQUENCE));
    }

    /** Returns the first live row from this one on, or {@link AddressTable#NONE}. */
    int nextRow(int from, long nowNs) {
        for (int row = from; row < table.capacity(); row++) {
            if (table.isLive(row, nowNs)) {
                return row;
            }
        }
        return AddressTable.NONE;
    }

    long address(int row) {
        return table.address(row);
    }

    long count(long nowNs) {
        return table.liveRows(nowNs).count();
    }

    List<Map<String, String>> describe(Layout layout, long nowNs) {
        return table.liveRows(nowNs)
                .mapToObj(row -> {
                    Map<String, String> cells = new LinkedHashMap<>();
                    cells.put("address", Frames.text(table.address(row)));
                    cells.put(
                            "interface",
                            layout.sides().get((int) table.get(row, SIDE)).interfaceName());
                    cells.put("heard", Reports.age(table.heardNs(row), nowNs));
                    return cells;
                })
                .toList();
    }
}
