package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.Notice;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Element;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Sends a file to the master, section by section. For the slot's thread only. */
final class Download {
    static final int MAX_SECTIONS = 254;

    /** Small enough that repeating one is bearable on a slow line. */
    private static final int SECTION_SIZE = 8192;

    private static final int FILE_DONE = 1;
    private static final int SECTION_DONE = 3;
    private static final int SECTION_STOPPED = 4;
    private static final int FILE_REFUSED = 2;
    private static final int SECTION_REFUSED = 4;

    private final Transfer transfer;
    private final Profile profile;
    private final Records records;
    private final long[] state;

    Download(Transfer transfer, Profile profile, Records records) {
        this.transfer = transfer;
        this.records = records;
        this.profile = profile;
        state = transfer.state;
    }

    /** Offers a file whose sections are given: as they are, or by the names of their files. */
    void offer(Asdu request, int source, List<byte[]> parts, long size) {
        transfer.begin(request, 0, size, Transfer.OFFERED);
        state[Transfer.SOURCE] = source;
        transfer.parts.addAll(parts);
        transfer.reply(request, TypeId.F_FR_NA_1, size);
    }

    void onOpened(Asdu request, Notice.FileOpened opened, FileAccess files) {
        if (!transfer.isIn(Transfer.IDLE)) {
            // It is the next section of the file under way.
            state[Transfer.HANDLE] = opened.handle();
            long left = state[Transfer.SIZE] - state[Transfer.POSITION];
            files.read(transfer.await(), opened.handle(), 0, (int) Math.min(left, FileAccess.MAX_READ));
            return;
        }
        long size = Math.min(opened.file().size(), Directory.MAX_FILE_SIZE);
        transfer.begin(request, opened.handle(), size, Transfer.OFFERED);
        transfer.reply(request, TypeId.F_FR_NA_1, size);
    }

    /** Takes a call of the file, and returns whether it was expected. */
    boolean callFile(Asdu request, FileAccess files) {
        if (!transfer.isIn(Transfer.OFFERED)) {
            return false;
        }
        nextSection(request, files);
        return true;
    }

    private void nextSection(Asdu request, FileAccess files) {
        long left = state[Transfer.SIZE] - state[Transfer.POSITION];
        if (left > 0 && state[Transfer.SOURCE] != Transfer.ONE_FILE) {
            nextPart(request, files);
        } else if (left > 0) {
            long length = Math.max(SECTION_SIZE, (state[Transfer.SIZE] + MAX_SECTIONS - 1) / MAX_SECTIONS);
            files.read(transfer.await(), transfer.handle(), state[Transfer.POSITION], (int) Math.min(left, length));
        } else {
            state[Transfer.PHASE] = Transfer.ALL_SENT;
            transfer.replies.add(last(request, FILE_DONE, state[Transfer.CHECKSUM]));
        }
    }

    private void nextPart(Asdu request, FileAccess files) {
        byte[] part = transfer.parts.poll();
        if (part == null) {
            fail(request);
        } else if (state[Transfer.SOURCE] == Transfer.PARTS_IN_MEMORY) {
            onRead(request, part);
        } else {
            if (transfer.handle() != 0) {
                files.discard(0, transfer.handle());
                state[Transfer.HANDLE] = 0;
            }
            files.open(transfer.await(), new String(part, StandardCharsets.UTF_8));
        }
    }

    void onRead(Asdu request, byte[] data) {
        if (data.length == 0) {
            fail(request);
            return;
        }
        transfer.section.append(data, 0, data.length);
        state[Transfer.SECTION]++;
        offerSection(request);
    }

    /** Tells the master that the next section cannot be had, which ends the transfer. */
    void fail(Asdu request) {
        transfer.reply(
                request, TypeId.F_SR_NA_1, (state[Transfer.SECTION] + 1) | (long) Transfer.NOT_READY << Integer.SIZE);
        transfer.end("files.aborted");
    }

    private void offerSection(Asdu request) {
        state[Transfer.PHASE] = Transfer.SECTION_OFFERED;
        transfer.reply(
                request, TypeId.F_SR_NA_1, state[Transfer.SECTION] | (long) transfer.section.length() << Byte.SIZE);
    }

    /** Takes a select, call or deactivation of a section, and returns whether it was expected. */
    boolean callSection(Asdu request, int action) {
        if (!hasSection(request)) {
            return false;
        }
        if (action == FileTransfer.CALL_SECTION) {
            state[Transfer.PROGRESS] = 0;
            state[Transfer.PHASE] = Transfer.SENDING;
        } else if (action == FileTransfer.SELECT_SECTION) {
            offerSection(request);
        } else {
            state[Transfer.PHASE] = Transfer.SECTION_OFFERED;
            transfer.replies.add(last(request, SECTION_STOPPED, 0));
        }
        return true;
    }

    private boolean hasSection(Asdu request) {
        long phase = state[Transfer.PHASE];
        return phase >= Transfer.SECTION_OFFERED
                && phase <= Transfer.SECTION_SENT
                && Transfer.sectionOf(request) == state[Transfer.SECTION];
    }

    /** Takes an acknowledgement, and returns whether it was expected. */
    boolean acknowledge(Asdu request, FileAccess files) {
        int answer = Transfer.qualifierOf(request) & 0x0f;
        if (answer == FILE_REFUSED || (answer == FILE_DONE && transfer.isIn(Transfer.ALL_SENT))) {
            if (answer == FILE_DONE && state[Transfer.SOURCE] == Transfer.PARTS_IN_MEMORY) {
                records.release(request);
            }
            transfer.end(answer == FILE_DONE ? "files.sent" : "files.aborted");
        } else if (answer == SECTION_REFUSED && hasSection(request)) {
            offerSection(request);
        } else if (answer == SECTION_DONE && hasSection(request) && transfer.isIn(Transfer.SECTION_SENT)) {
            transfer.acceptSection();
            nextSection(request, files);
        } else {
            return false;
        }
        return true;
    }

    /** Returns the next segment of the section that is being sent, or what ends it. */
    byte[] next() {
        Asdu request = transfer.opener();
        int sent = (int) state[Transfer.PROGRESS];
        int room = profile.maxLength() - profile.headerSize() - profile.objectAddressSize() - Element.SEGMENT.size();
        int length = Math.min(room, transfer.section.length() - sent);
        if (length == 0) {
            state[Transfer.PHASE] = Transfer.SECTION_SENT;
            return last(request, SECTION_DONE, transfer.sectionChecksum());
        }
        byte[] head = transfer.about(request, TypeId.F_SG_NA_1, state[Transfer.SECTION] | (long) length << Byte.SIZE)
                .octets();
        state[Transfer.PROGRESS] += length;
        return ByteBuffer.allocate(head.length + length)
                .put(head)
                .put(transfer.section.array(), transfer.section.offset() + sent, length)
                .array();
    }

    private byte[] last(Asdu request, long qualifier, long checksum) {
        return transfer.about(
                        request,
                        TypeId.F_LS_NA_1,
                        state[Transfer.SECTION] | qualifier << Byte.SIZE | checksum << Short.SIZE)
                .octets();
    }
}
