package io.hotbay.spi.model;

/** A log, which MMS calls a journal. */
public record LogModel(String device, String node, String name) {
    /** Returns the reference as it stands in messages: {@code Q1CTRL/LLN0$Events}. */
    public String reference() {
        return device + '/' + node + '$' + name;
    }
}
