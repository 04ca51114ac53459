package io.hotbay.mms.service;

/** The tags of the MMS PDUs (ISO 9506-2 §7), and of the universal types in them. */
final class Pdu {
    static final int REQUEST = 0xa0;
    static final int RESPONSE = 0xa1;
    static final int ERROR = 0xa2;
    static final int UNCONFIRMED = 0xa3;
    static final int REJECT = 0xa4;
    static final int CANCEL_REQUEST = 0x85;
    static final int CANCEL_RESPONSE = 0x86;
    static final int CANCEL_ERROR = 0xa7;
    static final int INITIATE_REQUEST = 0xa8;
    static final int INITIATE_RESPONSE = 0xa9;
    static final int INITIATE_ERROR = 0xaa;
    static final int CONCLUDE_REQUEST = 0x8b;
    static final int CONCLUDE_RESPONSE = 0x8c;

    static final int INTEGER = 0x02;
    static final int IDENTIFIER = 0x1a;
    static final int SEQUENCE = 0x30;

    private Pdu() {}
}
