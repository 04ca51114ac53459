package io.hotbay.monitor.watch;

/** The kinds of warning. Scripts rely on their words. */
public enum Warning {
    ST_NUM_BACK("stNumBack"),
    SQ_NUM_BACK("sqNumBack"),
    TWO_SOURCES("twoSources"),
    EXPIRED("expired"),
    MISSING_SAMPLES("missingSamples"),
    ONE_LAN("oneLan"),
    GRANDMASTER_CHANGED("grandmasterChanged"),
    DIFFERS_FROM_SCL("differsFromScl"),
    NOT_IN_SCL("notInScl"),
    MALFORMED("malformed"),
    INCOMPLETE_CAPTURE("incompleteCapture"),
    TABLE_FULL("tableFull");

    private final String word;

    Warning(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }
}
