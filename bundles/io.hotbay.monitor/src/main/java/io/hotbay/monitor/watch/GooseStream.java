package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.goose.wire.Message;
import io.hotbay.goose.wire.Wire;

/** The state of a GOOSE publisher, as its messages tell it. */
final class GooseStream extends Stream {
    /** A step back by more than this is the counter's wrap, with some states missed around it. */
    private static final long WRAP = Wire.MAX_UNSIGNED - 0x10000;

    private static final long NS_PER_MS = 1_000_000;

    String id = "";
    long memberCount;

    private long stNum;
    private long sqNum;
    private long timeToLiveMs;
    private long changes;
    private long missed;
    private long missedStates;
    private boolean needsCommissioning;
    private String values = "";

    GooseStream(String reference, Carriage carriage, Findings findings) {
        super(reference, carriage, findings);
    }

    /** Takes a message whose reader stands before its members. */
    void take(Message message, Carriage by) throws BerException {
        if (frames > 0 && message.stNum != stNum) {
            changes++;
            missedStates += Math.max(0, message.stNum - stNum - 1);
            if (wentBack(stNum, message.stNum)) {
                warn(
                        Warning.ST_NUM_BACK,
                        "stNum went from " + stNum + " to " + message.stNum + " at " + by.source()
                                + (message.stNum == 1 ? ": a restart, or a replay" : ""));
            }
        } else if (frames > 0 && message.sqNum > sqNum) {
            missed += message.sqNum - sqNum - 1;
        } else if (frames > 0 && wentBack(sqNum, message.sqNum)) {
            // A publisher that restarts before its first change shows it in no other counter.
            warn(
                    Warning.SQ_NUM_BACK,
                    "sqNum went from " + sqNum + " to " + message.sqNum + " within stNum " + stNum + " at "
                            + by.source() + ": a restart, or a replay");
        }
        heard(by, message.timeToLiveMs * NS_PER_MS);
        stNum = message.stNum;
        sqNum = message.sqNum;
        timeToLiveMs = message.timeToLiveMs;
        needsCommissioning = message.needsCommissioning;
        memberCount = message.memberCount;
        confRev = message.confRev();
        dataSet = Text.of(message.dataSetText());
        id = Text.of(message.idText());
        values = Text.values(message.reader);
    }

    private static boolean wentBack(long before, long now) {
        return now < before && before - now < WRAP;
    }

    Row row() {
        return row("reference", needsCommissioning ? "needs commissioning" : "live")
                .with("goId", id)
                .with("stNum", stNum)
                .with("sqNum", sqNum)
                .with("timeToLiveMs", timeToLiveMs)
                .with("changes", changes)
                .with("missedStates", missedStates)
                .with("missedRepeats", missed)
                .with("members", memberCount)
                .with("values", values);
    }
}
