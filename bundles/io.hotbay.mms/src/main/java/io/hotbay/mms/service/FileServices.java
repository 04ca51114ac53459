package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.protocol.Slot;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/**
 * FileDirectory, FileOpen, FileRead, FileClose and FileDelete (IEC 61850-8-1 §23). The core holds the open files, whose
 * handles are the FRSM IDs; the slot's state holds how far each has been read. For the slot's thread.
 */
final class FileServices {
    /** More than a response takes around its data or its list. */
    private static final int ENVELOPE_SIZE = 36;

    /** Asks the core for something whose answer nobody waits for. */
    private static final long NO_TOKEN = Long.MIN_VALUE;

    private final FileAccess files;
    private final Terms terms;
    private final Errands errands;
    private final Map<String, byte[]> positions;

    FileServices(Slot slot, FileAccess files, Terms terms, Errands errands) {
        this.files = files;
        this.terms = terms;
        this.errands = errands;
        positions = slot.state().table("files.positions");
    }

    Service.Job directory(BerReader in) throws BerException {
        String given = in.enter().optional(0xa0) ? FileFields.readName(in) : "";
        String folder = given.replaceFirst("(^|[/\\\\])\\*(\\.\\*)?$", "");
        String after = (in.optional(0xa1) ? FileFields.readName(in) : "")
                .replace('\\', '/')
                .replaceFirst("^/", "");
        return errands.job(
                token -> files.list(token, folder),
                Notice.FilesListed.class,
                (listed, out) -> writePage(listed.files(), after, out));
    }

    private void writePage(List<FileInfo> all, String after, BerWriter out) throws ServiceError {
        BerWriter entry = new BerWriter(128);
        int room = terms.pduSize() - ENVELOPE_SIZE;
        int count = 0;
        out.begin(FileFields.DIRECTORY).begin(0xa0).begin(Pdu.SEQUENCE);
        for (FileInfo file : all) {
            if (file.name().compareTo(after) > 0) {
                FileFields.writeName(entry.reset().begin(Pdu.SEQUENCE), 0xa0, file.name());
                FileFields.writeAttributes(entry, 0xa1, file);
                room -= entry.end().length();
                if (room < 0) {
                    break;
                }
                out.raw(entry.array(), 0, entry.length());
                count++;
            }
        }
        if (room < 0 && count == 0) {
            throw new ServiceError(ServiceError.Kind.PDU_SIZE);
        }
        out.end().end().bool(0x81, room < 0).end();
    }

    Service.Job open(BerReader in) throws BerException {
        String name = FileFields.readName(in.enter().expect(0xa0));
        long position = in.expect(0x81).unsigned();
        return errands.job(token -> files.open(token, name), Notice.FileOpened.class, (opened, out) -> {
            if (position < 0 || position > opened.file().size()) {
                files.discard(NO_TOKEN, opened.handle());
                throw new ServiceError(ServiceError.Kind.FILE_POSITION);
            }
            setPosition(opened.handle(), position);
            out.begin(FileFields.OPEN).integer(0x80, opened.handle());
            FileFields.writeAttributes(out, 0xa1, opened.file());
            out.end();
        });
    }

    Service.Job read(BerReader in) throws BerException, ServiceError {
        long handle = in.integer();
        long position = positionOf(handle);
        return errands.job(
                token -> files.read(token, (int) handle, position, terms.pduSize() - ENVELOPE_SIZE),
                Notice.FileRead.class,
                (read, out) -> {
                    setPosition(handle, position + read.data().length);
                    out.begin(FileFields.READ_RESPONSE).octets(0x80, read.data());
                    out.bool(0x81, read.more()).end();
                });
    }

    Service.Job close(BerReader in) throws BerException, ServiceError {
        long handle = in.integer();
        // Only what FileOpen gave out, and so never the file of an upload.
        positionOf(handle);
        return errands.job(token -> files.close(token, (int) handle), Notice.FileDone.class, (done, out) -> {
            positions.remove(Long.toString(handle));
            out.header(FileFields.CLOSE, 0);
        });
    }

    Service.Job delete(BerReader in) throws BerException {
        String name = FileFields.readName(in);
        return errands.job(
                token -> files.delete(token, name),
                Notice.FileDone.class,
                (done, out) -> out.header(FileFields.DELETED, 0));
    }

    private long positionOf(long handle) throws ServiceError {
        byte[] position = positions.get(Long.toString(handle));
        if (position == null) {
            throw new ServiceError(ServiceError.Kind.FILE_NOT_OPEN);
        }
        return ByteBuffer.wrap(position).getLong();
    }

    private void setPosition(long handle, long position) {
        positions.put(
                Long.toString(handle),
                ByteBuffer.allocate(Long.BYTES).putLong(position).array());
    }
}
