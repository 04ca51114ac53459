package io.hotbay.sv;

import io.hotbay.ber.BerWriter;
import io.hotbay.bus.Envelope;
import io.hotbay.spi.model.Values;
import io.hotbay.sv.wire.Wire;

/** Makes the frames of one stream, an ASDU at a time, in a buffer that it reuses. For one thread. */
final class Encoder {
    private final SvStream stream;

    private final BerWriter out = new BerWriter(Envelope.PAYLOAD_OFFSET + Envelope.MAX_PAYLOAD);
    private long grandmaster;
    private int cutStrings;

    Encoder(SvStream stream) {
        this.stream = stream;
    }

    void setGrandmaster(long identity) {
        grandmaster = identity;
    }

    void begin(Terms terms, long source, boolean simulated) {
        cutStrings = 0;
        Envelope.begin(out, terms.address, source, Wire.ETHER_TYPE, simulated)
                .begin(Wire.PDU)
                .integer(Wire.NO_ASDU, stream.block.asdusPerFrame())
                .begin(Wire.ASDUS);
    }

    BerWriter add(Terms terms, int count, long timestamp, int synch, Values values) {
        out.begin(Wire.ASDU).text(Wire.SV_ID, terms.svId);
        if (terms.withDataSet) {
            out.octets(Wire.DAT_SET, stream.datSet);
        }
        out.fixed(Wire.SMP_CNT, count, Short.BYTES).fixed(Wire.CONF_REV, terms.confRev, Integer.BYTES);
        if (terms.withRefreshTime) {
            out.fixed(Wire.REFR_TM, timestamp, Long.BYTES);
        }
        out.fixed(Wire.SMP_SYNCH, synch, 1);
        if (terms.withRate) {
            out.fixed(Wire.SMP_RATE, terms.sampleRate, Short.BYTES);
        }
        cutStrings += stream.layout.write(out.header(Wire.SAMPLE, stream.layout.size()), values);
        if (terms.withMode) {
            out.fixed(Wire.SMP_MOD, terms.mode, Short.BYTES);
        }
        if (terms.withGrandmaster) {
            out.fixed(Wire.GM_IDENTITY, grandmaster, Long.BYTES);
        }
        return out.end();
    }

    /** Returns the whole frame, which is valid until the next {@link #begin}. */
    BerWriter end() {
        Envelope.end(out.endAll());
        return out;
    }

    /** Returns how many strings of this frame were too long for their field. */
    int cutStrings() {
        return cutStrings;
    }
}
