package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.SerialMaster.Asdu;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** Fetches a station's transparent files, as IEC 60870-5-101 clause 7.4.11 has a master do it. */
public record SerialFiles(SerialMaster master, int commonAddress) {
    private static final int FILE_READY = 120;
    private static final int SECTION_READY = 121;
    private static final int CALL = 122;
    private static final int LAST = 123;
    private static final int ACKNOWLEDGE = 124;
    private static final int SEGMENT = 125;
    private static final int DIRECTORY = 126;

    // Qualifiers of CALL, then of ACKNOWLEDGE.
    private static final int SELECT_FILE = 1;
    private static final int REQUEST_FILE = 2;
    private static final int REQUEST_SECTION = 6;
    private static final int FILE_RECEIVED = 1;
    private static final int SECTION_RECEIVED = 3;

    /** After the object's address, the names of file and section, and the length. */
    private static final int FIRST_SEGMENT_OCTET = 6;

    public void callDirectory() throws IOException {
        master.send("%02x 01 05 %02x 00 00 00 00 00 00".formatted(CALL, commonAddress));
        master.pollUntil(asdu -> asdu.type() == DIRECTORY);
    }

    public byte[] fetch(int address) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        send(CALL, address, 0, SELECT_FILE);
        master.pollUntil(asdu -> asdu.type() == FILE_READY);
        send(CALL, address, 0, REQUEST_FILE);
        int section = 1;
        for (; isSectionReady(); section++) {
            send(CALL, address, section, REQUEST_SECTION);
            for (Asdu asdu : master.pollUntil(each -> each.type() == LAST)) {
                if (asdu.type() == SEGMENT) {
                    content.write(asdu.body(), FIRST_SEGMENT_OCTET, asdu.body()[FIRST_SEGMENT_OCTET - 1] & 0xff);
                }
            }
            send(ACKNOWLEDGE, address, section, SECTION_RECEIVED);
        }
        assertThat(section).as("sections").isGreaterThan(1);
        send(ACKNOWLEDGE, address, 0, FILE_RECEIVED);
        return content.toByteArray();
    }

    private boolean isSectionReady() {
        List<Asdu> answers = master.pollUntil(asdu -> asdu.type() == SECTION_READY || asdu.type() == LAST);
        return answers.stream().anyMatch(asdu -> asdu.type() == SECTION_READY);
    }

    private void send(int type, int address, int section, int qualifier) throws IOException {
        master.send("%02x 01 0d %02x %02x %02x 01 00 %02x %02x"
                .formatted(type, commonAddress, address & 0xff, address >> 8, section, qualifier));
    }
}
