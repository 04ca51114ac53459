package io.hotbay.mms.osi;

/** A breach of a layer below MMS, which the connection cannot survive. It has no stack trace. */
final class Violation extends Exception {
    private static final long serialVersionUID = 1L;

    final String counter;
    final String explanation;

    Violation(String counter, String explanation) {
        super(explanation, null, false, false);
        this.counter = counter;
        this.explanation = explanation;
    }
}
