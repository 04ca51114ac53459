package io.hotbay.goose;

/** Why a frame of a subscribed stream is not delivered. The words name counters and parts of the slot's state. */
enum Drop {
    MALFORMED("malformed"),
    DESTINATION("destination"),
    APP_ID("appId"),
    SIMULATION("simulation"),
    CONF_REV("confRev"),
    DATA_SET("dataSet"),
    NDS_COM("ndsCom"),
    MEMBER_COUNT("memberCount"),
    MEMBER_TYPE("memberType"),
    MEMBER_VALUE("memberValue"),
    DUPLICATE("duplicate"),
    OUT_OF_ORDER("outOfOrder"),
    STALE("stale");

    final String word;

    Drop(String word) {
        this.word = word;
    }

    /** Returns whether the publisher itself says that it no longer sends what was subscribed to. */
    boolean invalidates() {
        return this == CONF_REV || this == DATA_SET || this == NDS_COM;
    }
}
