package io.hotbay.sv;

import java.util.List;

/** The numbers of a sampled value PDU (IEC 61850-9-2, 8.5.2). */
final class Wire {
    static final int ETHER_TYPE = 0x88ba;

    static final int PDU = 0x60;
    static final int NO_ASDU = 0x80;
    static final int ASDUS = 0xa2;
    static final int ASDU = 0x30;

    static final int SV_ID = 0x80;
    static final int DAT_SET = 0x81;
    static final int SMP_CNT = 0x82;
    static final int CONF_REV = 0x83;
    static final int REFR_TM = 0x84;
    static final int SMP_SYNCH = 0x85;
    static final int SMP_RATE = 0x86;
    static final int SAMPLE = 0x87;
    static final int SMP_MOD = 0x88;
    static final int GM_IDENTITY = 0x89;

    /** The columns that sampled values add to a stream's row. */
    static final List<String> COLUMNS = List.of("svID", "rate", "smpCnt", "smpSynch", "missing");

    private Wire() {}
}
