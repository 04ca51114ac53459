package io.hotbay.goose;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A received frame, read in steps so that one of a foreign stream costs little. See {@link Wire}. It is reused for each
 * frame and valid as long as the frame's array. For one thread; nothing allocates.
 */
final class Message {
    /** After {@link #open} it stands on gocbRef, and after {@link #readFields} inside allData. */
    final BerReader reader = new BerReader();

    long destination;
    int appId;
    boolean simulated;
    long timeToLiveMs;
    long time;
    long stNum;
    long sqNum;
    long confRev;
    boolean needsCommissioning;
    long memberCount;

    private int datSetOffset;
    private int datSetLength;

    /** Reads as far as gocbRef. Returns false if this is some other PDU, such as a management request. */
    boolean open(byte[] frame, int length) throws BerException {
        int header = Wire.TYPE_OFFSET + 2;
        if (length >= header && number(frame, Wire.TYPE_OFFSET, 2) == Wire.VLAN_TYPE) {
            header += Wire.VLAN_TAG_LENGTH;
        }
        if (length < header + Wire.HEADER_LENGTH) {
            throw BerException.TRUNCATED;
        }
        int payload = (int) number(frame, header + 2, 2);
        if (payload <= Wire.HEADER_LENGTH || payload > Wire.MAX_PAYLOAD) {
            throw BerException.BAD_LENGTH;
        }
        if (payload > length - header) {
            throw BerException.TRUNCATED;
        }
        destination = number(frame, 0, Wire.MAC_LENGTH);
        appId = (int) number(frame, header, 2);
        simulated = (number(frame, header + 4, 2) & Wire.SIMULATED) != 0;
        reader.reset(frame, header + Wire.HEADER_LENGTH, payload - Wire.HEADER_LENGTH);
        if (reader.next() != Wire.PDU) {
            return false;
        }
        reader.enter().expect(Wire.GOCB_REF);
        return true;
    }

    /** Reads the fields between gocbRef and the members. */
    void readFields() throws BerException {
        timeToLiveMs = unsigned(Wire.TIME_ALLOWED_TO_LIVE);
        datSetOffset = reader.expect(Wire.DAT_SET).offset();
        datSetLength = reader.length();
        reader.optional(Wire.GO_ID);
        if (reader.expect(Wire.TIME).length() != Long.BYTES || timeToLiveMs == 0) {
            throw BerException.BAD_CONTENT;
        }
        time = reader.unsigned();
        stNum = unsigned(Wire.ST_NUM);
        sqNum = unsigned(Wire.SQ_NUM);
        simulated |= reader.optional(Wire.SIMULATION) && reader.bool();
        confRev = unsigned(Wire.CONF_REV);
        needsCommissioning = reader.optional(Wire.NDS_COM) && reader.bool();
        memberCount = unsigned(Wire.NUM_DAT_SET_ENTRIES);
        reader.expect(Wire.ALL_DATA).enter();
    }

    boolean hasDataSet(byte[] reference) {
        return Arrays.equals(reader.array(), datSetOffset, datSetOffset + datSetLength, reference, 0, reference.length);
    }

    int dataSetHash() {
        return StreamIndex.hash(reader.array(), datSetOffset, datSetLength);
    }

    /** Returns datSet with nothing in it that a terminal would act on. */
    String dataSetText() {
        return new String(reader.array(), datSetOffset, datSetLength, StandardCharsets.ISO_8859_1)
                .replaceAll("[^ -~]", "?");
    }

    private long unsigned(int tag) throws BerException {
        long value = reader.expect(tag).unsigned();
        if (value < 0 || value > Wire.MAX_UNSIGNED) {
            throw BerException.BAD_CONTENT;
        }
        return value;
    }

    private static long number(byte[] frame, int at, int size) {
        long value = 0;
        for (int i = at; i < at + size; i++) {
            value = value << Byte.SIZE | (frame[i] & 0xff);
        }
        return value;
    }
}
