package io.hotbay.sv.wire;

import java.util.List;

/** The numbers of a sampled value PDU (IEC 61850-9-2, 8.5.2). */
public final class Wire {
    public static final int ETHER_TYPE = 0x88ba;

    public static final int PDU = 0x60;
    public static final int NO_ASDU = 0x80;
    public static final int ASDUS = 0xa2;
    public static final int ASDU = 0x30;

    public static final int SV_ID = 0x80;
    public static final int DAT_SET = 0x81;
    public static final int SMP_CNT = 0x82;
    public static final int CONF_REV = 0x83;
    public static final int REFR_TM = 0x84;
    public static final int SMP_SYNCH = 0x85;
    public static final int SMP_RATE = 0x86;
    public static final int SAMPLE = 0x87;
    public static final int SMP_MOD = 0x88;
    public static final int GM_IDENTITY = 0x89;

    /** The columns that sampled values add to a stream's row. */
    public static final List<String> COLUMNS = List.of("svID", "rate", "smpCnt", "smpSynch", "missing");

    private Wire() {}
}
