package io.hotbay.telecontrol.asdu;

import org.jspecify.annotations.Nullable;

/** The type identifications that the station sends or takes (IEC 60870-5-101, clause 7.2.1). */
public enum TypeId {
    M_SP_NA_1(1, Element.SINGLE_POINT, TimeTag.NONE),
    M_SP_TA_1(2, Element.SINGLE_POINT, TimeTag.CP24),
    M_DP_NA_1(3, Element.DOUBLE_POINT, TimeTag.NONE),
    M_DP_TA_1(4, Element.DOUBLE_POINT, TimeTag.CP24),
    M_ST_NA_1(5, Element.STEP_POSITION, TimeTag.NONE),
    M_ST_TA_1(6, Element.STEP_POSITION, TimeTag.CP24),
    M_BO_NA_1(7, Element.BITSTRING, TimeTag.NONE),
    M_BO_TA_1(8, Element.BITSTRING, TimeTag.CP24),
    M_ME_NA_1(9, Element.NORMALISED, TimeTag.NONE),
    M_ME_TA_1(10, Element.NORMALISED, TimeTag.CP24),
    M_ME_NB_1(11, Element.SCALED, TimeTag.NONE),
    M_ME_TB_1(12, Element.SCALED, TimeTag.CP24),
    M_ME_NC_1(13, Element.FLOAT, TimeTag.NONE),
    M_ME_TC_1(14, Element.FLOAT, TimeTag.CP24),
    M_IT_NA_1(15, Element.COUNTER, TimeTag.NONE),
    M_IT_TA_1(16, Element.COUNTER, TimeTag.CP24),
    M_EP_TA_1(17, Element.PROTECTION_EVENT, TimeTag.CP24),
    M_EP_TB_1(18, Element.START_EVENTS, TimeTag.CP24),
    M_EP_TC_1(19, Element.OUTPUT_EVENTS, TimeTag.CP24),
    M_PS_NA_1(20, Element.PACKED_STATUS, TimeTag.NONE),
    M_ME_ND_1(21, Element.BARE_NORMALISED, TimeTag.NONE),
    M_SP_TB_1(30, Element.SINGLE_POINT, TimeTag.CP56),
    M_DP_TB_1(31, Element.DOUBLE_POINT, TimeTag.CP56),
    M_ST_TB_1(32, Element.STEP_POSITION, TimeTag.CP56),
    M_BO_TB_1(33, Element.BITSTRING, TimeTag.CP56),
    M_ME_TD_1(34, Element.NORMALISED, TimeTag.CP56),
    M_ME_TE_1(35, Element.SCALED, TimeTag.CP56),
    M_ME_TF_1(36, Element.FLOAT, TimeTag.CP56),
    M_IT_TB_1(37, Element.COUNTER, TimeTag.CP56),
    M_EP_TD_1(38, Element.PROTECTION_EVENT, TimeTag.CP56),
    M_EP_TE_1(39, Element.START_EVENTS, TimeTag.CP56),
    M_EP_TF_1(40, Element.OUTPUT_EVENTS, TimeTag.CP56),
    C_SC_NA_1(45, Element.SINGLE_COMMAND, TimeTag.NONE),
    C_DC_NA_1(46, Element.DOUBLE_COMMAND, TimeTag.NONE),
    C_RC_NA_1(47, Element.STEP_COMMAND, TimeTag.NONE),
    C_SE_NA_1(48, Element.NORMALISED_SET_POINT, TimeTag.NONE),
    C_SE_NB_1(49, Element.SCALED_SET_POINT, TimeTag.NONE),
    C_SE_NC_1(50, Element.FLOAT_SET_POINT, TimeTag.NONE),
    C_BO_NA_1(51, Element.BITSTRING_COMMAND, TimeTag.NONE),
    C_SC_TA_1(58, Element.SINGLE_COMMAND, TimeTag.CP56),
    C_DC_TA_1(59, Element.DOUBLE_COMMAND, TimeTag.CP56),
    C_RC_TA_1(60, Element.STEP_COMMAND, TimeTag.CP56),
    C_SE_TA_1(61, Element.NORMALISED_SET_POINT, TimeTag.CP56),
    C_SE_TB_1(62, Element.SCALED_SET_POINT, TimeTag.CP56),
    C_SE_TC_1(63, Element.FLOAT_SET_POINT, TimeTag.CP56),
    C_BO_TA_1(64, Element.BITSTRING_COMMAND, TimeTag.CP56),
    M_EI_NA_1(70, Element.QUALIFIER, TimeTag.NONE),
    C_IC_NA_1(100, Element.QUALIFIER, TimeTag.NONE),
    C_CI_NA_1(101, Element.QUALIFIER, TimeTag.NONE),
    C_RD_NA_1(102, Element.NOTHING, TimeTag.NONE),
    C_CS_NA_1(103, Element.NOTHING, TimeTag.CP56),
    C_TS_NA_1(104, Element.WORD, TimeTag.NONE),
    C_RP_NA_1(105, Element.QUALIFIER, TimeTag.NONE),
    C_CD_NA_1(106, Element.WORD, TimeTag.NONE),
    C_TS_TA_1(107, Element.WORD, TimeTag.CP56),
    P_ME_NA_1(110, Element.NORMALISED_PARAMETER, TimeTag.NONE),
    P_ME_NB_1(111, Element.SCALED_PARAMETER, TimeTag.NONE),
    P_ME_NC_1(112, Element.FLOAT_PARAMETER, TimeTag.NONE),
    P_AC_NA_1(113, Element.QUALIFIER, TimeTag.NONE),
    F_FR_NA_1(120, Element.FILE_READY, TimeTag.NONE),
    F_SR_NA_1(121, Element.SECTION_READY, TimeTag.NONE),
    F_SC_NA_1(122, Element.FILE_CALL, TimeTag.NONE),
    F_LS_NA_1(123, Element.LAST_PART, TimeTag.NONE),
    F_AF_NA_1(124, Element.FILE_ACKNOWLEDGEMENT, TimeTag.NONE),
    F_SG_NA_1(125, Element.SEGMENT, TimeTag.NONE),
    F_DR_TA_1(126, Element.DIRECTORY_ENTRY, TimeTag.CP56),
    /** Several set-points with one qualifier, from DL/T 634.5101, Annex C.3. */
    C_SE_ND_1(136, Element.NORMALISED_SET_POINT, TimeTag.NONE);

    private static final TypeId[] ALL = values();

    private final int code;
    private final Element element;
    private final TimeTag timeTag;

    TypeId(int code, Element element, TimeTag timeTag) {
        this.code = code;
        this.element = element;
        this.timeTag = timeTag;
    }

    /** Returns the type of a code, or null. */
    public static @Nullable TypeId of(int code) {
        for (TypeId type : ALL) {
            if (type.code == code) {
                return type;
            }
        }
        return null;
    }

    public int code() {
        return code;
    }

    public Element element() {
        return element;
    }

    public TimeTag timeTag() {
        return timeTag;
    }

    /** Returns the size of an information object without its address. */
    public int objectSize() {
        return element.size() + timeTag.size();
    }

    /** Returns the type in which a point of this type answers an interrogation: this one, if there is no other. */
    public TypeId untagged() {
        return timeTag == TimeTag.NONE ? this : with(TimeTag.NONE);
    }

    /** Returns the type in which a point of this type sends its events: this one, if there is no other. */
    public TypeId tagged() {
        return timeTag == TimeTag.NONE ? with(TimeTag.CP56) : this;
    }

    /** Returns this type with another time tag, or this type if it has no such form. */
    public TypeId with(TimeTag wanted) {
        for (TypeId type : ALL) {
            if (type.element == element && type.timeTag == wanted) {
                return type;
            }
        }
        return this;
    }
}
