package io.hotbay.port.ethernet;

import io.hotbay.spi.port.EthernetPort.Receiver;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the memory that a packet socket shares with the kernel. The layout is TPACKET_V2, which is the same for every
 * word size and, unlike V3, passes each frame on at once. For one thread at a time; nothing allocates.
 *
 * <pre>
 * | status: 4 | length: 4 | captured: 4 | frame's offset: 2 | ...: 10 | VLAN control: 2 | VLAN type: 2 | ... | frame |
 * </pre>
 */
final class ReceiveRing {
    /** A whole number of pages, for every page size that Linux has. */
    static final int BLOCK = 64 << 10;

    static final int BLOCKS = 128;
    static final int CELL = Capture.MAX_FRAME + 128;
    static final int CELLS = BLOCKS * (BLOCK / CELL);
    static final int SIZE = BLOCKS * BLOCK;

    private static final int LENGTH_AT = 4;
    private static final int CAPTURED_AT = 8;
    private static final int OFFSET_AT = 12;
    private static final int VLAN_CONTROL_AT = 24;
    private static final int VLAN_TYPE_AT = 26;
    private static final int FREE = 0;
    private static final int FILLED = 1;
    private static final int WHOLE_ON_SOCKET = 2;
    private static final int HAS_VLAN = 0x10;
    private static final int HAS_VLAN_TYPE = 0x40;
    private static final int VLAN_TYPE = 0x8100;
    private static final int ADDRESSES = 12;
    private static final int TAG = 4;
    private static final int LONGEST_FRAME = 65_600;
    private static final int REHEARSED_LENGTH = 128;

    /** The status passes a cell between the kernel and this process, so it orders the accesses around it. */
    private static final VarHandle STATUS = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final ByteBuffer cells;
    private final ToIntFunction<byte[]> readWhole;
    private final @Nullable Offloads offloads;
    private final byte[] frame;
    private volatile long tooLong;
    private int next;

    /**
     * Reads {@code cells} from the first on.
     *
     * @param relays whether frames need their {@link Offloads} done
     * @param readWhole reads a frame that was too long for its cell, and returns its length
     */
    ReceiveRing(ByteBuffer cells, boolean relays, ToIntFunction<byte[]> readWhole) {
        this.cells = cells.order(ByteOrder.nativeOrder());
        this.readWhole = readWhole;
        offloads = relays ? new Offloads() : null;
        frame = new byte[TAG + (relays ? LONGEST_FRAME : CELL)];
    }

    /** Passes on the frames that wait; at most one round of them, so that a storm cannot keep the caller. */
    void drain(Receiver receiver) {
        int count = 0;
        while (count < CELLS && passNext(receiver)) {
            count++;
        }
    }

    /** Runs one round of made-up frames. The kernel must not have begun to fill the ring. */
    void rehearse() {
        for (int i = 0; i < CELLS; i++) {
            int cell = cellAt(i);
            cells.putInt(cell + LENGTH_AT, REHEARSED_LENGTH)
                    .putInt(cell + CAPTURED_AT, REHEARSED_LENGTH)
                    .putShort(cell + OFFSET_AT, (short) (CELL - Capture.MAX_FRAME))
                    .putInt(cell, i % 2 == 0 ? FILLED : FILLED | HAS_VLAN | HAS_VLAN_TYPE);
            drain((data, length) -> {});
        }
    }

    private static int cellAt(int index) {
        return index / (BLOCK / CELL) * BLOCK + index % (BLOCK / CELL) * CELL;
    }

    private boolean passNext(Receiver receiver) {
        int cell = cellAt(next);
        int status = (int) STATUS.getAcquire(cells, cell);
        if ((status & FILLED) == 0) {
            return false;
        }
        int length = cells.getInt(cell + CAPTURED_AT);
        int wireLength = cells.getInt(cell + LENGTH_AT);
        if ((status & WHOLE_ON_SOCKET) == 0) {
            cells.get(cell + cells.getChar(cell + OFFSET_AT), frame, 0, length);
        } else {
            length = Math.min(readWhole.applyAsInt(frame), LONGEST_FRAME);
        }
        boolean whole = length == wireLength;
        if ((status & HAS_VLAN) != 0 && length >= ADDRESSES) {
            int type = (status & HAS_VLAN_TYPE) == 0 ? VLAN_TYPE : cells.getChar(cell + VLAN_TYPE_AT);
            restoreTag(type << Short.SIZE | cells.getChar(cell + VLAN_CONTROL_AT), length);
            length += TAG;
        }
        STATUS.setRelease(cells, cell, FREE);
        next = (next + 1) % CELLS;
        if (offloads == null) {
            receiver.onFrame(frame, Math.min(length, Capture.MAX_FRAME));
        } else if (!whole || !offloads.finish(frame, length, receiver)) {
            tooLong = tooLong() + 1;
        }
        return true;
    }

    /** Linux takes the outer tag off each frame that arrives. */
    private void restoreTag(int tag, int length) {
        System.arraycopy(frame, ADDRESSES, frame, ADDRESSES + TAG, length - ADDRESSES);
        for (int i = 0; i < TAG; i++) {
            frame[ADDRESSES + i] = (byte) (tag >>> (Byte.SIZE * (TAG - 1 - i)));
        }
    }

    /** Returns how many frames could not be relayed for their length. Any thread may call it. */
    long tooLong() {
        return tooLong;
    }
}
