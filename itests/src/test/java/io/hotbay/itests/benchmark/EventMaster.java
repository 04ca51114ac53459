package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Await;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** A 104 master that switches a single command to and fro, and times the event that each brings. For one thread. */
final class EventMaster implements AutoCloseable {
    /** Each command finds the link idle. */
    private static final long PERIOD_NS = 10_000_000;

    private static final int START = 0x68;
    private static final int STARTDT = 0x07;
    private static final int STARTDT_CONFIRMED = 0x0b;
    private static final int TESTFR = 0x43;
    private static final int TESTFR_CONFIRMED = 0x83;
    private static final int SINGLE_COMMAND = 45;
    private static final int ACTIVATION = 6;
    private static final int NEGATIVE = 0x40;
    private static final Set<Integer> SINGLE_POINTS = Set.of(1, 30);
    private static final int TYPE = 4;
    private static final int CAUSE = 6;
    private static final int ELEMENT = 13;

    private interface Step {
        void take() throws IOException;
    }

    private final Socket socket;
    private final DataInputStream in;
    private final int commonAddress;
    private final int address;
    private final byte[] apdu = new byte[255];
    private int sent;
    private int received;
    private int state;

    EventMaster(InetSocketAddress server, int commonAddress, int address) throws IOException {
        this.commonAddress = commonAddress;
        this.address = address;
        socket = new Socket(server.getAddress(), server.getPort());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) Await.LIMIT.toMillis());
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        control(STARTDT);
        do {
            receive();
        } while (apdu[0] != STARTDT_CONFIRMED && apdu[0] != STARTDT);
    }

    /** Returns the microseconds until each event; of an echo, until the command is back. */
    Series round(double seconds, boolean isEcho) throws IOException {
        return round(seconds, isEcho, () -> socket.getOutputStream().write(command(sent++)), () -> {});
    }

    /** Returns the microseconds until each event, where the command's octets go to a {@link Contact} instead. */
    Series round(double seconds, OutputStream contact) throws IOException {
        return round(seconds, false, () -> contact.write(command(0)), this::acknowledge);
    }

    private Series round(double seconds, boolean isEcho, Step cause, Step afterwards) throws IOException {
        double[] taken = new double[(int) (seconds * 1e9 / PERIOD_NS)];
        long dueNs = System.nanoTime();
        long doneNs = dueNs;
        for (int i = 0; i < taken.length; i++) {
            dueNs += PERIOD_NS;
            LockSupport.parkNanos(dueNs - System.nanoTime());
            // A command that the one before has held up counts from when it was due.
            long startNs = doneNs > dueNs ? dueNs : System.nanoTime();
            cause.take();
            do {
                receive();
            } while (!isEcho && !isEvent());
            doneNs = System.nanoTime();
            taken[i] = (doneNs - startNs) / 1e3;
            afterwards.take();
        }
        return new Series(taken);
    }

    private void acknowledge() throws IOException {
        socket.getOutputStream().write(new byte[] {START, 4, 1, 0, (byte) (received << 1), (byte) (received >> 7)});
    }

    private byte[] command(int sendNumber) {
        state ^= 1;
        return ByteBuffer.allocate(16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {START, 14})
                .putShort((short) (sendNumber << 1))
                .putShort((short) (received << 1))
                .put(new byte[] {SINGLE_COMMAND, 1, ACTIVATION, 0})
                .putShort((short) commonAddress)
                .putInt(address | state << 24)
                .array();
    }

    private boolean isEvent() throws IOException {
        if ((apdu[0] & 1) != 0) {
            return false;
        }
        if (apdu[TYPE] == SINGLE_COMMAND && (apdu[CAUSE] & NEGATIVE) != 0) {
            throw new IOException("the command was refused with cause " + (apdu[CAUSE] & 0x3f));
        }
        return SINGLE_POINTS.contains((int) apdu[TYPE]) && (apdu[ELEMENT] & 1) == state;
    }

    private void receive() throws IOException {
        if (in.readUnsignedByte() != START) {
            throw new IOException("the server does not speak 104");
        }
        in.readFully(apdu, 0, in.readUnsignedByte());
        if ((apdu[0] & 1) == 0) {
            received++;
        } else if (apdu[0] == TESTFR) {
            control(TESTFR_CONFIRMED);
        }
    }

    private void control(int function) throws IOException {
        socket.getOutputStream().write(new byte[] {START, 4, (byte) function, 0, 0, 0});
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
