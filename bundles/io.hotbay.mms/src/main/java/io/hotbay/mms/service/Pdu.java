package io.hotbay.mms.service;

/** The tags of the MMS PDUs (ISO 9506-2 §7), and of the universal types in them. */
public final class Pdu {
    public static final int REQUEST = 0xa0;
    public static final int RESPONSE = 0xa1;
    public static final int ERROR = 0xa2;
    public static final int UNCONFIRMED = 0xa3;
    public static final int REJECT = 0xa4;
    public static final int CANCEL_REQUEST = 0x85;
    public static final int CANCEL_RESPONSE = 0x86;
    public static final int CANCEL_ERROR = 0xa7;
    public static final int INITIATE_REQUEST = 0xa8;
    public static final int INITIATE_RESPONSE = 0xa9;
    public static final int INITIATE_ERROR = 0xaa;
    public static final int CONCLUDE_REQUEST = 0x8b;
    public static final int CONCLUDE_RESPONSE = 0x8c;

    public static final int INTEGER = 0x02;
    public static final int IDENTIFIER = 0x1a;
    public static final int SEQUENCE = 0x30;

    private Pdu() {}
}
