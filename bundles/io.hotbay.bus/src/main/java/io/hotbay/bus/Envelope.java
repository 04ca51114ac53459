package io.hotbay.bus;

import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.model.StreamAddress;
import org.jspecify.annotations.Nullable;

/**
 * The header around a GOOSE, management or sampled value PDU (IEC 61850-8-1, Annex C, and -9-2, Annex A).
 *
 * <pre>
 * | destination | source | 0x8100, priority, VLAN | EtherType | APPID | length | reserved 1 | reserved 2 | PDU |
 * </pre>
 *
 * The length counts from the APPID on. The VLAN tag may be absent, and padding or a PRP trailer may follow. It is reused
 * for each frame and valid as long as the frame's array. For one thread; nothing allocates.
 */
public final class Envelope {
    /** The most that the length field may count. */
    public static final int MAX_PAYLOAD = 1500;
    /** Where the APPID stands in a frame that {@link #begin} starts. */
    public static final int PAYLOAD_OFFSET = 18;

    public static final int MAC_LENGTH = 6;

    private static final int TYPE_OFFSET = 12;
    private static final int VLAN_TYPE = 0x8100;
    private static final int VLAN_TAG_LENGTH = 4;
    private static final int PRIORITY_SHIFT = 13;
    private static final int VLAN_MASK = 0xfff;
    private static final int DEFAULT_PRIORITY = 4;
    private static final int HEADER_LENGTH = 8;
    private static final int LEAST_FRAME = 64;
    /** The flag in reserved 1. */
    private static final int SIMULATED = 0x8000;

    private final BerReader reader = new BerReader();
    private long destination;
    private long source;
    private int tag;
    private int etherType;
    private int appId;
    private boolean simulated;

    /** Starts a tagged frame in {@code out}. Write the PDU, and then call {@link #end}. */
    public static BerWriter begin(BerWriter out, StreamAddress to, long source, int etherType, boolean simulated) {
        return out.reset()
                .raw(to.mac(), MAC_LENGTH)
                .raw(source, MAC_LENGTH)
                .raw(VLAN_TYPE, 2)
                .raw(to.vlanPriority() << PRIORITY_SHIFT | to.vlanId(), 2)
                .raw(etherType, 2)
                .raw(to.appId(), 2)
                .raw(0, 2)
                .raw(simulated ? SIMULATED : 0, 2)
                .raw(0, 2);
    }

    /** Fills in the length, pads the frame to Ethernet's least, and returns that length. */
    public static int end(BerWriter out) {
        int payload = out.length() - PAYLOAD_OFFSET;
        out.array()[PAYLOAD_OFFSET + 2] = (byte) (payload >> Byte.SIZE);
        out.array()[PAYLOAD_OFFSET + 3] = (byte) payload;
        while (out.length() < LEAST_FRAME) {
            out.raw(0, 1);
        }
        return payload;
    }

    /** Returns {@code size} octets as a number, the highest first. */
    public static long number(byte[] frame, int at, int size) {
        long value = 0;
        for (int i = at; i < at + size; i++) {
            value = value << Byte.SIZE | (frame[i] & 0xff);
        }
        return value;
    }

    /** Reads the header and sets {@link #reader} before the PDU. Returns what is wrong with the frame, or null. */
    public @Nullable Drop open(byte[] frame, int length) {
        int header = TYPE_OFFSET + 2;
        boolean tagged = length >= header && number(frame, TYPE_OFFSET, 2) == VLAN_TYPE;
        header += tagged ? VLAN_TAG_LENGTH : 0;
        if (length < header + HEADER_LENGTH) {
            return Drop.TRUNCATED;
        }
        int payload = (int) number(frame, header + 2, 2);
        if (payload > MAX_PAYLOAD) {
            return Drop.OVERSIZED;
        }
        if (payload > length - header) {
            return Drop.TRUNCATED;
        }
        if (payload <= HEADER_LENGTH) {
            return Drop.MALFORMED;
        }
        destination = number(frame, 0, MAC_LENGTH);
        source = number(frame, MAC_LENGTH, MAC_LENGTH);
        tag = tagged ? (int) number(frame, TYPE_OFFSET + 2, 2) : DEFAULT_PRIORITY << PRIORITY_SHIFT;
        etherType = (int) number(frame, header - 2, 2);
        appId = (int) number(frame, header, 2);
        simulated = (number(frame, header + 4, 2) & SIMULATED) != 0;
        reader.reset(frame, header + HEADER_LENGTH, payload - HEADER_LENGTH);
        return null;
    }

    public BerReader reader() {
        return reader;
    }

    public long destination() {
        return destination;
    }

    public int etherType() {
        return etherType;
    }

    public int appId() {
        return appId;
    }

    public boolean isSimulated() {
        return simulated;
    }

    /** Returns where an answer goes: to the sender, in its VLAN and under its APPID. */
    public StreamAddress returnAddress() {
        return new StreamAddress("", source, appId, tag & VLAN_MASK, tag >>> PRIORITY_SHIFT);
    }
}
