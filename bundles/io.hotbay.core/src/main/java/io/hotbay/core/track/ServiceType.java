package io.hotbay.core.track;

/** The services that are tracked, with their values of {@code serviceType} (IEC 61850-7-2). */
public enum ServiceType {
    SET_DATA_VALUES(8),
    CREATE_DATA_SET(13),
    DELETE_DATA_SET(14),
    SELECT_ACTIVE_SG(16),
    SELECT_EDIT_SG(17),
    SET_EDIT_SG_VALUE(18),
    CONFIRM_EDIT_SG_VALUES(19),
    SET_BRCB_VALUES(24),
    SET_URCB_VALUES(26),
    SET_LCB_VALUES(28),
    SET_GOCB_VALUES(34),
    SET_MSVCB_VALUES(39),
    SET_USVCB_VALUES(42),
    SELECT(43),
    SELECT_WITH_VALUE(44),
    CANCEL(45),
    OPERATE(46),
    COMMAND_TERMINATION(47),
    TIME_ACTIVATED_OPERATE(48),
    INTERNAL_CHANGE(54);

    final int code;

    ServiceType(int code) {
        this.code = code;
    }
}
