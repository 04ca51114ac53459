package io.hotbay.core.report;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What a client can configure in a buffered block, with the revision that follows from it. */
record Setup(String id, String dataSet, long revision, long options, long bufferMs, long triggers, long periodMs) {
    static Setup of(Fields fields) {
        return new Setup(
                fields.text(Fields.ID),
                fields.text(Fields.DATA_SET),
                fields.number(Fields.REVISION),
                fields.number(Fields.OPTIONS),
                fields.number(Fields.BUFFER_TIME),
                fields.number(Fields.TRIGGERS),
                fields.number(Fields.PERIOD));
    }

    void showIn(Fields fields) {
        fields.put(Fields.ID, id);
        fields.put(Fields.DATA_SET, dataSet);
        fields.put(Fields.REVISION, revision);
        fields.put(Fields.OPTIONS, options);
        fields.put(Fields.BUFFER_TIME, bufferMs);
        fields.put(Fields.TRIGGERS, triggers);
        fields.put(Fields.PERIOD, periodMs);
    }

    static Setup read(DataInput in) throws IOException {
        return new Setup(
                in.readUTF(), in.readUTF(), unsigned(in), unsigned(in), unsigned(in), unsigned(in), unsigned(in));
    }

    private static long unsigned(DataInput in) throws IOException {
        return Integer.toUnsignedLong(in.readInt());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(id);
        out.writeUTF(dataSet);
        for (long number : new long[] {revision, options, bufferMs, triggers, periodMs}) {
            out.writeInt((int) number);
        }
    }
}
