package io.hotbay.goose.wire;

import java.util.List;

/** The numbers of a GOOSE PDU (IEC 61850-8-1, Annex A). */
public final class Wire {
    public static final int ETHER_TYPE = 0x88b8;
    public static final int MANAGEMENT_ETHER_TYPE = 0x88b9;

    public static final long MAX_UNSIGNED = 0xffffffffL;

    public static final int MANAGEMENT_PDU = 0x60;
    public static final int PDU = 0x61;
    public static final int GOCB_REF = 0x80;
    public static final int TIME_ALLOWED_TO_LIVE = 0x81;
    public static final int DAT_SET = 0x82;
    public static final int GO_ID = 0x83;
    public static final int TIME = 0x84;
    public static final int ST_NUM = 0x85;
    public static final int SQ_NUM = 0x86;
    public static final int SIMULATION = 0x87;
    public static final int CONF_REV = 0x88;
    public static final int NDS_COM = 0x89;
    public static final int NUM_DAT_SET_ENTRIES = 0x8a;
    public static final int ALL_DATA = 0xab;

    /** How long an event may wait in the device and still pass for news; the host holds a command as long. */
    public static final long LONGEST_WAIT_NS = 3_000_000_000L;

    /** The columns that GOOSE adds to a stream's row. */
    public static final List<String> COLUMNS = List.of("stNum", "sqNum");

    private Wire() {}

    /** Returns the stNum or sqNum after this one. Both wrap to 1. */
    public static long successor(long number) {
        return number == MAX_UNSIGNED ? 1 : number + 1;
    }
}
