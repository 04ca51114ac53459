package io.hotbay.goose;

import java.util.List;

/** The numbers of a GOOSE PDU (IEC 61850-8-1, Annex A). */
final class Wire {
    static final int ETHER_TYPE = 0x88b8;
    static final int MANAGEMENT_ETHER_TYPE = 0x88b9;

    static final long MAX_UNSIGNED = 0xffffffffL;

    static final int MANAGEMENT_PDU = 0x60;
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

    /** How long an event may wait in the device and still pass for news; the host holds a command as long. */
    static final long LONGEST_WAIT_NS = 3_000_000_000L;

    /** The columns that GOOSE adds to a stream's row. */
    static final List<String> COLUMNS = List.of("stNum", "sqNum");

    private Wire() {}

    /** Returns the stNum or sqNum after this one. Both wrap to 1. */
    static long successor(long number) {
        return number == MAX_UNSIGNED ? 1 : number + 1;
    }
}
