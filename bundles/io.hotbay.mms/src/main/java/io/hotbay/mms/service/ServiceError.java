package io.hotbay.mms.service;

import io.hotbay.ber.BerWriter;
import io.hotbay.spi.protocol.Slot;

/** The refusal of a whole request (ISO 9506-2 §7.4). It has no stack trace. */
final class ServiceError extends Exception {
    private static final long serialVersionUID = 1L;

    /** An error class, by its tag, with a code. */
    enum Kind {
        UNDEFINED(0x82, 1, "refused.badMember"),
        BAD_LIST_NAME(0x82, 2, "refused.badName"),
        LIST_EXISTS(0x82, 5, "refused.dataSetExists"),
        LIST_NOT_STORED(0x83, 0, "refused.dataSetNotStored"),
        LIST_LIMIT(0x83, 4, "refused.dataSetLimit"),
        TOO_MANY_ASSOCIATIONS(0x88, 0, "refused.tooManyAssociations"),
        PDU_SIZE(0x84, 3, "refused.pduSize"),
        CANCELLED(0x85, 3, "refused.cancelled"),
        ACCESS_UNSUPPORTED(0x87, 1, "refused.accessUnsupported"),
        NON_EXISTENT(0x87, 2, "refused.nonExistent"),
        READ_ONLY(0x87, 3, "refused.readOnly"),
        FILE_READ_ONLY(0x8b, 6, "refused.readOnly"),
        VERSION_INCOMPATIBLE(0x88, 1, "refused.version"),
        SEGMENT_INSUFFICIENT(0x88, 2, "refused.pduSize"),
        OUTSTANDING_INSUFFICIENT(0x88, 3, "refused.outstanding"),
        TOO_MANY_FILES(0x83, 4, "refused.file.tooManyOpen"),
        DISK_FAULT(0x83, 0, "refused.diskFault"),
        FILE_NOT_OPEN(0x8b, 0, "refused.file.notOpen"),
        UPLOAD_BROKEN(0x8b, 0, "refused.file.sourceFailed"),
        UPLOAD_TIMEOUT(0x8b, 0, "refused.file.sourceSilent"),
        FILE_BUSY(0x8b, 2, "refused.file.busy"),
        FILE_NAME(0x8b, 3, "refused.file.badName"),
        FILE_POSITION(0x8b, 5, "refused.file.badPosition"),
        FILE_DENIED(0x8b, 6, "refused.file.accessDenied"),
        FILE_NON_EXISTENT(0x8b, 7, "refused.file.nonExistent"),
        FILE_EXISTS(0x8b, 8, "refused.file.exists"),
        FILE_NO_SPACE(0x8b, 9, "refused.file.noSpace"),
        INVOKE_ID_UNKNOWN(0x8a, 1, "refused.cancelUnknown"),
        CANCEL_NOT_POSSIBLE(0x8a, 2, "refused.cancelTooLate");

        private final int errorClass;
        private final int code;
        private final String counter;

        Kind(int errorClass, int code, String counter) {
            this.errorClass = errorClass;
            this.code = code;
            this.counter = counter;
        }

        /** Counts it, and writes it as a ServiceError under {@code tag}. */
        void report(Slot slot, BerWriter out, int tag) {
            slot.counter(counter).increment();
            out.begin(tag).begin(0xa0).integer(errorClass, code).end().end();
        }
    }

    final Kind kind;

    ServiceError(Kind kind) {
        super(kind.counter, null, false, false);
        this.kind = kind;
    }
}
