package io.hotbay.core.log;

import io.hotbay.core.storage.SealedFile;
import io.hotbay.core.storage.ValueCodec;
import io.hotbay.spi.device.LogEntry;
import io.hotbay.spi.model.Fc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The content of one file of a log, and a cursor over its whole records. It steps over whatever is torn or damaged, so
 * that spoils no other entry. For one thread.
 *
 * <pre>
 * file:    | HBLG | version: 2 | records ... |
 * record:  | length of the body: 4 | CRC-32C of the body: 4 | body |
 * body:    | id: 8 | time in ms: 8 | reasons, and 0x80 after a loss: 1 | constraint: text | reference: text | value |
 * </pre>
 *
 * Text and the value are as in {@link ValueCodec}.
 */
final class Records {
    static final int HEADER_SIZE = 6;

    private static final byte[] HEADER = {'H', 'B', 'L', 'G', 0, 1};
    private static final int FRAME = 2 * Integer.BYTES;
    private static final int FIXED = 2 * Long.BYTES + 1;
    private static final int FOLLOWS_LOSS = 0x80;

    private final byte[] content;
    private final ByteBuffer fields;
    private int body;
    private int next = HEADER_SIZE;
    private boolean damaged;

    Records(byte[] content) {
        this.content = content;
        fields = ByteBuffer.wrap(content);
    }

    static byte[] header() {
        return HEADER.clone();
    }

    static byte[] encode(LogEntry entry) throws IOException {
        ByteArrayOutputStream octets = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(octets);
        out.write(new byte[FRAME]);
        out.writeLong(entry.id());
        out.writeLong(entry.timeMs());
        out.writeByte(entry.reasons() | (entry.followsLoss() ? FOLLOWS_LOSS : 0));
        out.writeUTF(entry.fc().name());
        out.writeUTF(entry.reference());
        ValueCodec.write(out, entry.type(), entry.values(), 0);
        byte[] record = octets.toByteArray();
        int length = record.length - FRAME;
        ByteBuffer.wrap(record).putInt(length).putInt(SealedFile.checksum(record, FRAME, length));
        return record;
    }

    /** Returns whether the file is of the version that this release writes. */
    boolean isKnown() {
        return content.length >= HEADER_SIZE && Arrays.equals(content, 0, HEADER_SIZE, HEADER, 0, HEADER_SIZE);
    }

    /** Moves to the next whole record, and returns whether there is one. */
    boolean next() {
        for (int at = next; at + FRAME + FIXED <= content.length; at++) {
            int length = fields.getInt(at);
            if (length >= FIXED
                    && length <= content.length - at - FRAME
                    && fields.getInt(at + Integer.BYTES) == SealedFile.checksum(content, at + FRAME, length)) {
                damaged |= at != next;
                body = at + FRAME;
                next = body + length;
                return true;
            }
        }
        return false;
    }

    /** Returns whether something between two records was stepped over. */
    boolean isDamaged() {
        return damaged;
    }

    /** Returns where the last record so far ends. */
    int end() {
        return next;
    }

    long id() {
        return fields.getLong(body);
    }

    long timeMs() {
        return fields.getLong(body + Long.BYTES);
    }

    LogEntry entry() throws IOException {
        int marks = content[body + FIXED - 1] & 0xff;
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(content, body + FIXED, next - body - FIXED));
        Fc fc = ValueCodec.readFc(in);
        String reference = in.readUTF();
        ValueCodec.Typed value = ValueCodec.read(in);
        return new LogEntry(
                id(),
                timeMs(),
                reference,
                fc,
                value.type(),
                value.values(),
                marks & ~FOLLOWS_LOSS,
                marks >= FOLLOWS_LOSS);
    }
}
