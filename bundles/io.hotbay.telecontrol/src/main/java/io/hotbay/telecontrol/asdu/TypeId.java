package io.hotbay.telecontrol.asdu;

import org.jspecify.annotations.Nullable;

/** The type identifications that the station sends or takes (IEC 60870-5-101, clause 7.2.1). */
public enum TypeId {
    M_SP_NA_1(1, Element.SINGLE_POINT, TimeTag.NONE),
    M_SP_TA_1(2, Element.SINGLE_POINT, TimeTag.CP24),
    M_DP_NA_1(3, Element.DOUBLE_POINT, TimeTag.NONE),
    M_DP_TA_1(4, Element.DOUBLE_POINT, TimeTag.CP24),
    M_ME_NA_1(9, Element.NORMALISED, TimeTag.NONE),
    M_ME_TA_1(10, Element.NORMALISED, TimeTag.CP24),
    M_ME_NB_1(11, Element.SCALED, TimeTag.NONE),
    M_ME_TB_1(12, Element.SCALED, TimeTag.CP24),
    M_ME_NC_1(13, Element.FLOAT, TimeTag.NONE),
    M_ME_TC_1(14, Element.FLOAT, TimeTag.CP24),
    M_SP_TB_1(30, Element.SINGLE_POINT, TimeTag.CP56),
    M_DP_TB_1(31, Element.DOUBLE_POINT, TimeTag.CP56),
    M_ME_TD_1(34, Element.NORMALISED, TimeTag.CP56),
    M_ME_TE_1(35, Element.SCALED, TimeTag.CP56),
    M_ME_TF_1(36, Element.FLOAT, TimeTag.CP56),
    C_SC_NA_1(45, Element.SINGLE_COMMAND, TimeTag.NONE),
    C_DC_NA_1(46, Element.DOUBLE_COMMAND, TimeTag.NONE),
    M_EI_NA_1(70, Element.QUALIFIER, TimeTag.NONE),
    C_IC_NA_1(100, Element.QUALIFIER, TimeTag.NONE);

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

    /** Returns the type in which a point of this type answers an interrogation. */
    public TypeId untagged() {
        return timeTag == TimeTag.NONE ? this : with(TimeTag.NONE);
    }

    /** Returns the type in which a point of this type sends its events. */
    public TypeId tagged() {
        return timeTag == TimeTag.NONE ? with(TimeTag.CP56) : this;
    }

    private TypeId with(TimeTag wanted) {
        for (TypeId type : ALL) {
            if (type.element == element && type.timeTag == wanted) {
                return type;
            }
        }
        throw new IllegalStateException(this + " has no form with " + wanted);
    }
}
