package io.hotbay.port.ethernet;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import io.hotbay.spi.port.EthernetPort.Receiver;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * An AF_PACKET socket with its {@link ReceiveRing}; see packet(7). It hears nothing until it is bound, and can be bound
 * again. Any thread may call it. Receiving, sending and the rest each have a lock, which closing takes too, so that
 * nothing touches unmapped memory or a descriptor that has been reused.
 */
final class PacketSocket {
    private static final int AF_PACKET = 17;
    private static final int SOCK_RAW = 3;
    private static final short EVERY_PROTOCOL = 3;
    private static final int ADDRESS_SIZE = 20;
    private static final int INDEX_AT = 4;
    private static final int DO_NOT_WAIT = 0x40;

    private static final int SOL_SOCKET = 1;
    private static final int SO_ERROR = 4;
    private static final int SO_RCVBUF = 8;
    private static final int SO_ATTACH_FILTER = 26;
    private static final int SO_RCVBUFFORCE = 33;
    private static final int SOL_PACKET = 263;
    private static final int PACKET_ADD_MEMBERSHIP = 1;
    private static final int PACKET_RX_RING = 5;
    private static final int PACKET_STATISTICS = 6;
    private static final int PACKET_COPY_THRESH = 7;
    private static final int PACKET_VERSION = 10;
    private static final int PACKET_IGNORE_OUTGOING = 23;
    private static final int TPACKET_V2 = 1;
    private static final short PROMISCUOUS = 1;
    private static final int MEMBERSHIP_SIZE = 16;
    private static final int READ_AND_WRITE = 3;
    private static final int MAP_SHARED = 1;
    private static final int REHEARSED_SENDS = 300;

    private final int descriptor;
    private final Pointer mapping;
    private final ReceiveRing ring;
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(Capture.MAX_FRAME);
    private final Pointer outgoingAddress = Native.getDirectBufferPointer(outgoing);
    private final byte[] answer = new byte[ADDRESS_SIZE];
    private final ByteBuffer answerFields = ByteBuffer.wrap(answer).order(ByteOrder.nativeOrder());
    private final int[] answerSize = new int[1];
    private volatile boolean closed;
    private long drops;

    PacketSocket(Adapter adapter) throws Libc.Failure {
        descriptor = Libc.check(Libc.socket(AF_PACKET, SOCK_RAW | Libc.CLOSE_ON_EXEC, 0));
        try {
            attach(KernelFilter.of(adapter));
            // Since Linux 4.20 this spares a copy of each frame that leaves; before, the filter drops the copy.
            set(SOL_PACKET, PACKET_IGNORE_OUTGOING, 1);
            if (adapter.relays()) {
                keepLongFrames();
            }
            mapping = mapRing();
        } catch (Libc.Failure e) {
            Libc.close(descriptor);
            throw e;
        }
        ring = new ReceiveRing(
                mapping.getByteBuffer(0, ReceiveRing.SIZE),
                adapter.relays(),
                whole -> Libc.recv(descriptor, whole, whole.length, DO_NOT_WAIT));
        rehearse();
    }

    private void attach(byte[] filter) throws Libc.Failure {
        try (Memory instructions = new Memory(filter.length);
                Memory program = new Memory(2L * Native.POINTER_SIZE)) {
            instructions.write(0, filter, 0, filter.length);
            program.setShort(0, (short) (filter.length / KernelFilter.INSTRUCTION_SIZE));
            program.setPointer(Native.POINTER_SIZE, instructions);
            Libc.check(set(SOL_SOCKET, SO_ATTACH_FILTER, program.getByteArray(0, (int) program.size())));
        }
    }

    /** Has the kernel queue, beside the ring, the whole of each frame that was never cut to size. */
    private void keepLongFrames() throws Libc.Failure {
        Libc.check(set(SOL_PACKET, PACKET_COPY_THRESH, 1));
        if (set(SOL_SOCKET, SO_RCVBUFFORCE, ReceiveRing.SIZE) < 0) {
            Libc.check(set(SOL_SOCKET, SO_RCVBUF, ReceiveRing.SIZE));
        }
    }

    private Pointer mapRing() throws Libc.Failure {
        Libc.check(set(SOL_PACKET, PACKET_VERSION, TPACKET_V2));
        Libc.check(set(
                SOL_PACKET,
                PACKET_RX_RING,
                ReceiveRing.BLOCK,
                ReceiveRing.BLOCKS,
                ReceiveRing.CELL,
                ReceiveRing.CELLS));
        Pointer mapped = Libc.mmap(
                null, new NativeLong(ReceiveRing.SIZE), READ_AND_WRITE, MAP_SHARED, descriptor, new NativeLong(0));
        if (mapped.equals(Pointer.createConstant(-1L)) || mapped.equals(Pointer.createConstant(-1))) {
            throw new Libc.Failure(Native.getLastError());
        }
        return mapped;
    }

    /** Runs the code that a trip will need. The socket has no interface yet, so the kernel refuses each frame. */
    private void rehearse() {
        ring.rehearse();
        byte[] frame = new byte[Capture.MAX_FRAME];
        for (int i = 0; i < REHEARSED_SENDS; i++) {
            send(frame, 0, frame.length);
        }
    }

    private int set(int level, int option, int... values) {
        ByteBuffer value = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.nativeOrder());
        value.asIntBuffer().put(values);
        return set(level, option, value.array());
    }

    private int set(int level, int option, byte[] value) {
        return Libc.setsockopt(descriptor, level, option, value, value.length);
    }

    int descriptor() {
        return descriptor;
    }

    /** Joins an interface, up or down. It is made promiscuous, since multicast alone would not serve a redundant node. */
    synchronized void bind(int index) throws Libc.Failure {
        byte[] membership = Netlink.buffer(MEMBERSHIP_SIZE)
                .putInt(index)
                .putShort(PROMISCUOUS)
                .array();
        Libc.check(set(SOL_PACKET, PACKET_ADD_MEMBERSHIP, membership));
        byte[] address = Netlink.buffer(ADDRESS_SIZE)
                .putShort((short) AF_PACKET)
                .put(ByteBuffer.allocate(Short.BYTES).putShort(EVERY_PROTOCOL).array())
                .putInt(index)
                .array();
        Libc.check(Libc.bind(descriptor, address, address.length));
    }

    /** Returns the index of its interface; -1 once that has been removed. */
    synchronized int boundIndex() {
        answerSize[0] = ADDRESS_SIZE;
        return closed || Libc.getsockname(descriptor, answer, answerSize) < 0 ? -1 : answerFields.getInt(INDEX_AT);
    }

    /** Takes away the error that an outage leaves, which would end every wait at once. */
    synchronized void clearError() {
        ask(SOL_SOCKET, SO_ERROR);
    }

    /** Returns how many frames found the ring full, or were too long to relay; once closed, the last count. */
    synchronized long drops() {
        // The kernel counts from 0 again each time that it is asked.
        if (ask(SOL_PACKET, PACKET_STATISTICS)) {
            drops += Integer.toUnsignedLong(answerFields.getInt(Integer.BYTES));
        }
        return drops + ring.tooLong();
    }

    private boolean ask(int level, int option) {
        answerSize[0] = ADDRESS_SIZE;
        return !closed && Libc.getsockopt(descriptor, level, option, answer, answerSize) == 0;
    }

    void drain(Receiver receiver) {
        synchronized (ring) {
            if (!closed) {
                ring.drain(receiver);
            }
        }
    }

    boolean send(byte[] frame, int offset, int length) {
        synchronized (outgoing) {
            if (closed || length > outgoing.capacity()) {
                return false;
            }
            outgoing.put(0, frame, offset, length);
            if (Libc.send(descriptor, outgoingAddress, length, DO_NOT_WAIT) == length) {
                return true;
            }
            // The socket keeps the error of a past outage, and reports it once in place of sending.
            return Native.getLastError() == Libc.ENETDOWN
                    && Libc.send(descriptor, outgoingAddress, length, DO_NOT_WAIT) == length;
        }
    }

    void close() {
        synchronized (this) {
            if (closed) {
                return;
            }
            drops();
            synchronized (ring) {
                synchronized (outgoing) {
                    closed = true;
                }
            }
        }
        // Outside the locks: the kernel takes milliseconds over it.
        Libc.munmap(mapping, new NativeLong(ReceiveRing.SIZE));
        Libc.close(descriptor);
    }
}
