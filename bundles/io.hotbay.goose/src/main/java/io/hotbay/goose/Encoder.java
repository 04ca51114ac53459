package io.hotbay.goose;

import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Envelope;
import io.hotbay.goose.wire.Wire;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.protocol.Octets;

/** Makes the frames of one stream in a buffer that it reuses. For one thread. */
final class Encoder {
    /** An INT32U in the fixed-length encoding (IEC 61850-8-1, Table A.1). */
    private static final int FIXED_UNSIGNED = 5;

    private final GooseStream stream;
    private final boolean simulated;
    private final BerWriter out = new BerWriter(Envelope.PAYLOAD_OFFSET + Envelope.MAX_PAYLOAD);

    Encoder(GooseStream stream, boolean simulated) {
        this.stream = stream;
        this.simulated = simulated;
    }

    /** Returns the most that the length field of the stream's frames can come to. */
    int maxPayload(Terms terms) {
        Octets data = new Octets();
        int size = stream.maxDataSize();
        data.append(new byte[size], 0, size);
        long longestMs = terms.curve().maxTimeToLiveMs();
        return frame(terms, 0, longestMs, 0, Wire.MAX_UNSIGNED, Wire.MAX_UNSIGNED, data)
                        .length()
                - Envelope.PAYLOAD_OFFSET;
    }

    /** Replaces {@code data} with the content of allData, and returns how many strings had to be cut. */
    int data(Values values, Octets data) {
        int cut = stream.writeData(out.reset(), values);
        data.clear();
        data.append(out.array(), 0, out.length());
        return cut;
    }

    /** Returns a whole frame, which is valid until the next call. */
    BerWriter frame(Terms terms, long source, long timeToLiveMs, long time, long stNum, long sqNum, Octets data) {
        Envelope.begin(out, terms.address(), source, Wire.ETHER_TYPE, simulated)
                .begin(Wire.PDU)
                .octets(Wire.GOCB_REF, stream.gocbRef);
        unsigned(Wire.TIME_ALLOWED_TO_LIVE, timeToLiveMs)
                .octets(Wire.DAT_SET, stream.datSet)
                .octets(Wire.GO_ID, terms.goId())
                .fixed(Wire.TIME, time, Long.BYTES);
        unsigned(Wire.ST_NUM, stNum);
        unsigned(Wire.SQ_NUM, sqNum).bool(Wire.SIMULATION, simulated);
        unsigned(Wire.CONF_REV, stream.block.confRev()).bool(Wire.NDS_COM, false);
        unsigned(Wire.NUM_DAT_SET_ENTRIES, stream.memberCount())
                .octets(Wire.ALL_DATA, data.array(), data.offset(), data.length())
                .end();
        Envelope.end(out);
        return out;
    }

    private BerWriter unsigned(int tag, long value) {
        return stream.block.fixedOffsets() ? out.fixed(tag, value, FIXED_UNSIGNED) : out.integer(tag, value);
    }
}
