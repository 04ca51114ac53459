package io.hotbay.monitor.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Writes Ethernet frames as pcapng, each with its port and direction, and never more than a given size. */
public final class PcapngWriter {
    private static final int COMMENT_OPTION = 1;
    private static final int NAME_OPTION = 2;
    private static final int FLAGS_OPTION = 2;
    private static final int APPLICATION_OPTION = 4;
    private static final int DROPS_OPTION = 7;
    private static final int INBOUND = 1;
    private static final int OUTBOUND = 2;
    private static final byte NANOSECONDS = 9;

    /** Room for all that may follow the decision to write a frame: its block's own fields, its port's, and the end. */
    private static final int RESERVE = 512;

    private final OutputStream out;
    private final long maxOctets;
    private final List<String> ports = new ArrayList<>();
    private final ByteBuffer block =
            ByteBuffer.allocate(Input.LONGEST_FRAME + RESERVE).order(ByteOrder.LITTLE_ENDIAN);
    private long written;

    public PcapngWriter(OutputStream out, long maxOctets) throws IOException {
        this.out = out;
        this.maxOctets = maxOctets;
        begin(Pcapng.SECTION).putInt(Pcapng.BYTE_ORDER).putShort((short) 1);
        block.putShort((short) 0).putLong(-1);
        option(APPLICATION_OPTION, "Hotbay");
        end();
    }

    /** Writes a frame, unless the file is full; returns whether it did. */
    public boolean write(String port, boolean sent, Frame frame) throws IOException {
        if (written + frame.length() + RESERVE > maxOctets) {
            return false;
        }
        int index = indexOf(port);
        begin(Pcapng.ENHANCED_PACKET).putInt(index);
        putTime(frame.epochNs());
        block.putInt(frame.length()).putInt(frame.wireLength()).put(frame.data(), 0, frame.length());
        pad();
        option(FLAGS_OPTION, Integer.BYTES).putInt(sent ? OUTBOUND : INBOUND);
        end();
        return true;
    }

    /** Ends the file with the number of frames that are missing from it. */
    public void finish(long epochNs, long dropped) throws IOException {
        if (ports.isEmpty()) {
            indexOf("none");
        }
        begin(Pcapng.STATISTICS).putInt(0);
        putTime(epochNs);
        option(COMMENT_OPTION, "The drops are those of all ports.");
        option(DROPS_OPTION, Long.BYTES).putLong(dropped);
        end();
        out.flush();
    }

    public long octets() {
        return written;
    }

    private int indexOf(String port) throws IOException {
        if (!ports.contains(port)) {
            ports.add(port);
            begin(Pcapng.INTERFACE).putShort((short) LinkType.ETHERNET.number);
            block.putShort((short) 0).putInt(Input.LONGEST_FRAME);
            option(NAME_OPTION, port);
            option(Pcapng.RESOLUTION_OPTION, 1).put(NANOSECONDS);
            pad();
            end();
        }
        return ports.indexOf(port);
    }

    private ByteBuffer begin(int type) {
        return block.clear().putInt(type).putInt(0);
    }

    private void putTime(long epochNs) {
        block.putInt((int) (epochNs >>> Integer.SIZE)).putInt((int) epochNs);
    }

    private ByteBuffer option(int code, int length) {
        return block.putShort((short) code).putShort((short) length);
    }

    private void option(int code, String text) {
        byte[] octets = text.getBytes(StandardCharsets.UTF_8);
        option(code, octets.length).put(octets);
        pad();
    }

    private void pad() {
        while (block.position() % Integer.BYTES != 0) {
            block.put((byte) 0);
        }
    }

    private void end() throws IOException {
        int length = option(0, 0).position() + Integer.BYTES;
        block.putInt(length).putInt(Integer.BYTES, length);
        out.write(block.array(), 0, length);
        written += length;
    }
}
