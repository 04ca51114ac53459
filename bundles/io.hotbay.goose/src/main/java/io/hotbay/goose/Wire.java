package io.hotbay.goose;

/**
 * The layout of a GOOSE frame (IEC 61850-8-1, annexes A and C).
 *
 * <pre>
 * | destination | source | 0x8100, priority, VLAN | 0x88B8 | APPID | length | reserved 1 | reserved 2 | PDU |
 * </pre>
 *
 * The length counts from the APPID on. The VLAN tag may be absent, and padding or a PRP trailer may follow.
 */
final class Wire {
    static final int MAC_LENGTH = 6;
    static final int TYPE_OFFSET = 12;
    static final int VLAN_TYPE = 0x8100;
    static final int VLAN_TAG_LENGTH = 4;
    static final int ETHER_TYPE = 0x88b8;
    static final int HEADER_LENGTH = 8;
    /** The most that the length field may count. */
    static final int MAX_PAYLOAD = 1500;
    /** The flag in reserved 1. */
    static final int SIMULATED = 0x8000;

    static final long MAX_UNSIGNED = 0xffffffffL;

    static final int PDU = 0x61;
    static final int GOCB_REF = 0x80;
    static final int TIME_ALLOWED_TO_LIVE = 0x81;
    static final int DAT_SET = 0x82;
    static final int GO_ID = 0x83;
    static final int TIME = 0x84;
    static final int ST_NUM = 0x85;
    static final int SQ_NUM = 0x86;
    static final int SIMULATION = 0x87;
    static final int CONF_REV = 0x88;
    static final int NDS_COM = 0x89;
    static final int NUM_DAT_SET_ENTRIES = 0x8a;
    static final int ALL_DATA = 0xab;

    private Wire() {}

    /** Returns the stNum or sqNum after this one. Both wrap to 1. */
    static long successor(long number) {
        return number == MAX_UNSIGNED ? 1 : number + 1;
    }
}
