package io.hotbay.spi.model;

import org.jspecify.annotations.Nullable;

/**
 * One instance of a report control. Its options, triggers and times are the leaves of its variable, because clients
 * change them.
 *
 * @param reference as it stands in messages: {@code Q1CTRL/LLN0$BR$Events01}
 * @param dataSet what it starts with, or null if the file names no data set that exists
 * @param client the IED for which the file sets this instance aside, or empty
 */
public record ReportBlock(
        String reference, Variable variable, @Nullable DataSet dataSet, String client) {
    public boolean isBuffered() {
        return variable.fc() == Fc.BR;
    }
}
