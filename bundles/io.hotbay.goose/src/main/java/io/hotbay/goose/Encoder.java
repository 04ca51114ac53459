package io.hotbay.goose;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Octets;

/** Makes the frames of one stream in a buffer that it reuses. See {@link Wire}. For one thread. */
final class Encoder {
    private static final int PRIORITY_SHIFT = 13;
    private static final int PAYLOAD_OFFSET = Wire.TYPE_OFFSET + Wire.VLAN_TAG_LENGTH + 2;

    private final GooseStream stream;
    private final long source;
    private final BerWriter out = new BerWriter(PAYLOAD_OFFSET + Wire.MAX_PAYLOAD);

    Encoder(GooseStream stream, long source) {
        this.stream = stream;
        this.source = source;
    }

    /** Returns the most that the length field of the stream's frames can come to. */
    static int maxPayload(GooseStream stream, long maxTimeToLiveMs) {
        Octets data = new Octets();
        int size = stream.maxDataSize();
        data.append(new byte[size], 0, size);
        BerWriter frame = new Encoder(stream, 0).frame(maxTimeToLiveMs, 0, Wire.MAX_UNSIGNED, Wire.MAX_UNSIGNED, data);
        return frame.length() - PAYLOAD_OFFSET;
    }

    /** Replaces {@code data} with the content of allData. */
    void data(Values values, Octets data) {
        stream.writeData(out.reset(), values);
        data.clear();
        data.append(out.array(), 0, out.length());
    }

    /** Returns a whole frame, which is valid until the next call. */
    BerWriter frame(long timeToLiveMs, long time, long stNum, long sqNum, Octets data) {
        StreamAddress address = stream.address;
        out.reset()
                .raw(address.mac(), Wire.MAC_LENGTH)
                .raw(source, Wire.MAC_LENGTH)
                .raw(Wire.VLAN_TYPE, 2)
                .raw(address.vlanPriority() << PRIORITY_SHIFT | address.vlanId(), 2)
                .raw(Wire.ETHER_TYPE, 2)
                .raw(address.appId(), 2)
                .raw(0, Wire.HEADER_LENGTH - 2)
                .begin(Wire.PDU)
                .octets(Wire.GOCB_REF, stream.gocbRef)
                .integer(Wire.TIME_ALLOWED_TO_LIVE, timeToLiveMs)
                .octets(Wire.DAT_SET, stream.datSet)
                .octets(Wire.GO_ID, stream.goId)
                .fixed(Wire.TIME, time, Long.BYTES)
                .integer(Wire.ST_NUM, stNum)
                .integer(Wire.SQ_NUM, sqNum)
                .bool(Wire.SIMULATION, false)
                .integer(Wire.CONF_REV, stream.block.confRev())
                .bool(Wire.NDS_COM, false)
                .integer(Wire.NUM_DAT_SET_ENTRIES, stream.memberCount())
                .octets(Wire.ALL_DATA, data.array(), data.offset(), data.length())
                .end();
        int payload = out.length() - PAYLOAD_OFFSET;
        out.array()[PAYLOAD_OFFSET + 2] = (byte) (payload >> Byte.SIZE);
        out.array()[PAYLOAD_OFFSET + 3] = (byte) payload;
        return out;
    }
}
