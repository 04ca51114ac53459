package io.hotbay.sv.wire;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.bus.Envelope;
import io.hotbay.bus.Received;
import io.hotbay.bus.Row;
import io.hotbay.bus.StreamIndex;
import io.hotbay.spi.device.Heading;
import java.util.Arrays;

/**
 * A received frame, read one ASDU at a time. It is reused for each frame and valid as long as the frame's array. For one
 * thread; nothing allocates.
 */
public final class Message implements Received, Heading.OfSample {
    /** What {@link #sampleRate} is if the ASDU does not say. */
    public static final long UNSTATED = -1;

    public final Envelope envelope = new Envelope();

    public long asduCount;
    public int count;
    public int synch;
    public long sampleRate;
    public int sampleOffset;
    public int sampleLength;

    // What the subscriber adds before it delivers a sample.
    public Cadence cadence = new Cadence(1, 1);
    public long epochNs;
    public long missedBefore;
    public long validUntilNs;

    private final BerReader reader = envelope.reader();
    private long confRev;
    private long grandmaster;
    private int asdusOffset;
    private int asdusLength;
    private int idOffset;
    private int idLength;
    private int datSetOffset;
    private int datSetLength;

    /** Reads as far as the first svID, on which the reader then stands. Returns false if this is some other PDU. */
    public boolean readIdentifier() throws BerException {
        if (reader.next() != Wire.PDU) {
            return false;
        }
        asduCount = reader.enter().expect(Wire.NO_ASDU).unsigned();
        if (!reader.seek(Wire.ASDUS)) {
            throw BerException.MISSING_ELEMENT;
        }
        asdusOffset = reader.offset();
        asdusLength = reader.length();
        idOffset = reader.enter().expect(Wire.ASDU).enter().expect(Wire.SV_ID).offset();
        idLength = reader.length();
        return true;
    }

    /** Goes to before the first ASDU. */
    public void rewind() {
        reader.reset(reader.array(), asdusOffset, asdusLength);
    }

    /** Reads the fields of the next ASDU, and returns whether there was one. All must be of one stream. */
    public boolean next() throws BerException {
        if (!reader.hasNext()) {
            return false;
        }
        byte[] frame = reader.array();
        int at = reader.expect(Wire.ASDU).enter().expect(Wire.SV_ID).offset();
        if (!Arrays.equals(frame, at, at + reader.length(), frame, idOffset, idOffset + idLength)) {
            throw BerException.BAD_CONTENT;
        }
        datSetLength = reader.optional(Wire.DAT_SET) ? reader.length() : 0;
        datSetOffset = reader.offset();
        count = (int) unsigned(reader.expect(Wire.SMP_CNT), Short.SIZE);
        confRev = unsigned(reader.expect(Wire.CONF_REV), Integer.SIZE);
        reader.optional(Wire.REFR_TM);
        synch = reader.optional(Wire.SMP_SYNCH) ? (int) unsigned(reader, Byte.SIZE) : 0;
        sampleRate = reader.optional(Wire.SMP_RATE) ? unsigned(reader, Short.SIZE) : UNSTATED;
        sampleOffset = reader.expect(Wire.SAMPLE).offset();
        sampleLength = reader.length();
        grandmaster = 0;
        reader.optional(Wire.SMP_MOD);
        if (reader.optional(Wire.GM_IDENTITY)) {
            for (int i = 0; i < reader.length(); i++) {
                grandmaster = grandmaster << Byte.SIZE | (frame[reader.offset() + i] & 0xff);
            }
        }
        reader.leave();
        return true;
    }

    private static long unsigned(BerReader field, int bits) throws BerException {
        long value = field.unsigned();
        if (value >>> bits != 0) {
            throw BerException.BAD_CONTENT;
        }
        return value;
    }

    public byte[] frame() {
        return reader.array();
    }

    /** Returns whether the ASDU names this data set, or none. */
    public boolean fitsDataSet(byte[] reference) {
        return datSetLength == 0
                || Arrays.equals(frame(), datSetOffset, datSetOffset + datSetLength, reference, 0, reference.length);
    }

    public String idText() {
        return Row.printable(frame(), idOffset, idLength);
    }

    public int dataSetHash() {
        return StreamIndex.hash(frame(), datSetOffset, datSetLength);
    }

    @Override
    public String dataSetText() {
        return Row.printable(frame(), datSetOffset, datSetLength);
    }

    @Override
    public boolean isSimulated() {
        return envelope.isSimulated();
    }

    @Override
    public long confRev() {
        return confRev;
    }

    @Override
    public long number() {
        return count;
    }

    @Override
    public long validUntilNs() {
        return validUntilNs;
    }

    @Override
    public int wrap() {
        return cadence.wrap();
    }

    @Override
    public double rate() {
        return cadence.rate();
    }

    @Override
    public long epochNs() {
        return epochNs;
    }

    @Override
    public long missedBefore() {
        return missedBefore;
    }

    @Override
    public boolean isSynchronised() {
        return synch != 0;
    }

    @Override
    public int synch() {
        return synch;
    }

    @Override
    public long grandmaster() {
        return grandmaster;
    }
}
