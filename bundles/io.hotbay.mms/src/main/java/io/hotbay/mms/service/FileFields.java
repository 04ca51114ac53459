package io.hotbay.mms.service;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.BerWriter;
import io.hotbay.spi.device.FileError;
import io.hotbay.spi.device.FileInfo;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** What the file services share (ISO 9506-2, Annexes C and D). */
final class FileFields {
    static final int OBTAIN = 0xbf2e;
    static final int OBTAINED = 0x9f2e;
    static final int OPEN = 0xbf48;
    static final int READ = 0x9f49;
    static final int READ_RESPONSE = 0xbf49;
    static final int CLOSE = 0x9f4a;
    static final int DELETE = 0xbf4c;
    static final int DELETED = 0x9f4c;
    static final int DIRECTORY = 0xbf4d;

    private static final int GRAPHIC_STRING = 0x19;
    private static final long MAX_SIZE = 0xffff_ffffL;
    private static final DateTimeFormatter GENERALIZED_TIME =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private FileFields() {}

    /** Reads the FileName that is the reader's current element. Several strings are the parts of one path. */
    static String readName(BerReader in) throws BerException {
        StringBuilder name = new StringBuilder();
        in.enter();
        while (in.hasNext()) {
            if (!name.isEmpty() && "/\\".indexOf(name.charAt(name.length() - 1)) < 0) {
                name.append('/');
            }
            name.append(in.expect(GRAPHIC_STRING).text());
        }
        in.leave();
        return name.toString();
    }

    static void writeName(BerWriter out, int tag, String name) {
        out.begin(tag).text(GRAPHIC_STRING, name).end();
    }

    static void writeAttributes(BerWriter out, int tag, FileInfo file) {
        out.begin(tag).integer(0x80, Math.min(file.size(), MAX_SIZE));
        out.text(0x81, GENERALIZED_TIME.format(Instant.ofEpochMilli(file.modifiedMs())))
                .end();
    }

    static ServiceError.Kind errorOf(FileError error) {
        return switch (error) {
            case BAD_NAME -> ServiceError.Kind.FILE_NAME;
            case NON_EXISTENT -> ServiceError.Kind.FILE_NON_EXISTENT;
            case ALREADY_EXISTS -> ServiceError.Kind.FILE_EXISTS;
            case BUSY -> ServiceError.Kind.FILE_BUSY;
            case ACCESS_DENIED -> ServiceError.Kind.FILE_DENIED;
            case BAD_HANDLE -> ServiceError.Kind.FILE_NOT_OPEN;
            case TOO_MANY_OPEN -> ServiceError.Kind.TOO_MANY_FILES;
            case NO_SPACE -> ServiceError.Kind.FILE_NO_SPACE;
            case DISK_FAULT -> ServiceError.Kind.DISK_FAULT;
        };
    }
}
