package io.hotbay.goose.wire;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.bus.Envelope;
import io.hotbay.bus.Received;
import io.hotbay.bus.Row;
import io.hotbay.bus.StreamIndex;
import java.util.Arrays;

/**
 * A received GOOSE message, read in steps so that one of a foreign stream costs little. It is reused for each frame and
 * valid as long as the frame's array. For one thread; nothing allocates.
 */
public final class Message implements Received {
    public final Envelope envelope = new Envelope();
    /** After {@link #readReference} it stands on gocbRef, and after {@link #readFields} inside allData. */
    public final BerReader reader = envelope.reader();

    public long timeToLiveMs;
    public long time;
    public long stNum;
    public long sqNum;
    public boolean needsCommissioning;
    public long memberCount;
    public long validUntilNs;

    private boolean simulated;
    private long confRev;
    private int datSetOffset;
    private int datSetLength;
    private int idOffset;
    private int idLength;

    /** Goes into the PDU, which is the reader's current element, as far as gocbRef. */
    public void readReference() throws BerException {
        reader.enter().expect(Wire.GOCB_REF);
    }

    /** Reads the fields between gocbRef and the members. */
    public void readFields() throws BerException {
        timeToLiveMs = unsigned(Wire.TIME_ALLOWED_TO_LIVE);
        datSetOffset = reader.expect(Wire.DAT_SET).offset();
        datSetLength = reader.length();
        idLength = reader.optional(Wire.GO_ID) ? reader.length() : 0;
        idOffset = reader.offset();
        if (reader.expect(Wire.TIME).length() != Long.BYTES || timeToLiveMs == 0) {
            throw BerException.BAD_CONTENT;
        }
        time = reader.unsigned();
        stNum = unsigned(Wire.ST_NUM);
        sqNum = unsigned(Wire.SQ_NUM);
        simulated = (reader.optional(Wire.SIMULATION) && reader.bool()) || envelope.isSimulated();
        confRev = unsigned(Wire.CONF_REV);
        needsCommissioning = reader.optional(Wire.NDS_COM) && reader.bool();
        memberCount = unsigned(Wire.NUM_DAT_SET_ENTRIES);
        reader.expect(Wire.ALL_DATA).enter();
    }

    public boolean hasDataSet(byte[] reference) {
        return Arrays.equals(reader.array(), datSetOffset, datSetOffset + datSetLength, reference, 0, reference.length);
    }

    /** Returns the goID, which is empty if the message has none. */
    public String idText() {
        return Row.printable(reader.array(), idOffset, idLength);
    }

    public int dataSetHash() {
        return StreamIndex.hash(reader.array(), datSetOffset, datSetLength);
    }

    @Override
    public String dataSetText() {
        return Row.printable(reader.array(), datSetOffset, datSetLength);
    }

    @Override
    public boolean isSimulated() {
        return simulated;
    }

    @Override
    public long confRev() {
        return confRev;
    }

    @Override
    public long number() {
        return stNum;
    }

    @Override
    public long validUntilNs() {
        return validUntilNs;
    }

    private long unsigned(int tag) throws BerException {
        long value = reader.expect(tag).unsigned();
        if (value < 0 || value > Wire.MAX_UNSIGNED) {
            throw BerException.BAD_CONTENT;
        }
        return value;
    }
}
