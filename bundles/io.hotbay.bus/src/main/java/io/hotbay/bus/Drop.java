package io.hotbay.bus;

/** Why a frame is not delivered. The words name counters and parts of the slot's state. */
public enum Drop {
    TRUNCATED("truncated"),
    OVERSIZED("oversized"),
    MALFORMED("malformed"),
    DESTINATION("destination"),
    APP_ID("appId"),
    SIMULATION("simulation"),
    NOT_SIMULATED("notSimulated"),
    CONF_REV("confRev"),
    DATA_SET("dataSet"),
    NDS_COM("ndsCom"),
    MEMBER_COUNT("memberCount"),
    MEMBER_TYPE("memberType"),
    MEMBER_VALUE("memberValue"),
    DATA_SIZE("dataSize"),
    SAMPLE_RATE("sampleRate"),
    SAMPLE_COUNT("sampleCount"),
    DUPLICATE("duplicate"),
    OUT_OF_ORDER("outOfOrder"),
    STALE("stale");

    private final String word;

    Drop(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    /** Returns whether the publisher itself says that it no longer sends what was subscribed to. */
    public boolean invalidates() {
        return switch (this) {
            case CONF_REV, DATA_SET, NDS_COM, SAMPLE_RATE, SAMPLE_COUNT -> true;
            case MEMBER_COUNT, MEMBER_TYPE, MEMBER_VALUE, DATA_SIZE -> true;
            default -> false;
        };
    }
}
