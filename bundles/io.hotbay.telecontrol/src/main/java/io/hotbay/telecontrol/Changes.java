package io.hotbay.telecontrol;

import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TypeId;
import io.hotbay.telecontrol.files.FileTransfer;

/** Tells the requests that would change the device from those that only ask. */
final class Changes {
    private Changes() {}

    /** What is not known to be harmless counts as a change, a vendor's private type too. */
    static boolean isChange(Asdu request) {
        TypeId type = request.type();
        if (type == null) {
            return true;
        }
        // A malformed one is dropped before it does anything.
        return request.isWhole()
                && switch (type) {
                    case C_IC_NA_1, C_RD_NA_1, C_TS_TA_1, F_AF_NA_1 -> false;
                    case C_CI_NA_1 -> !Totals.isRead(request.qualifier());
                    case F_SC_NA_1 -> FileTransfer.deletes(request);
                    default -> true;
                };
    }

    /** Returns the cause with which a request is refused. */
    static int answerTo(Asdu request) {
        return switch (request.cause()) {
            case Cot.ACTIVATION -> Cot.ACTIVATION_CONFIRMATION;
            case Cot.DEACTIVATION -> Cot.DEACTIVATION_CONFIRMATION;
            default -> request.cause();
        };
    }
}
