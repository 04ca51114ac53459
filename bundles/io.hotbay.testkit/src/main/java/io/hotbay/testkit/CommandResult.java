package io.hotbay.testkit;

import io.hotbay.api.Cause;
import io.hotbay.core.client.Session;
import io.hotbay.spi.device.Notice;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has become of a command so far. One that takes time ends as the bench advances. For its bench's thread. */
public final class CommandResult {
    private final Rig rig;
    private final Session client;
    private final String command;
    private boolean ended;
    private @Nullable Cause refusal;

    CommandResult(Rig rig, Session client, String command) {
        this.rig = rig;
        this.client = client;
        this.command = command;
    }

    /** Returns whether it has been accepted and has not ended yet. */
    public boolean isUnderWay() {
        return refusal().isEmpty() && !ended;
    }

    /** Returns why it was refused or failed, if it was or did. */
    public Optional<Cause> refusal() {
        rig.settle();
        for (Notice notice = client.peek(); notice != null; notice = client.peek()) {
            client.remove();
            if (notice instanceof Notice.Answered answer) {
                refusal = answer.refusal();
            } else if (notice instanceof Notice.Terminated end) {
                ended = true;
                refusal = end.failure();
            }
        }
        return Optional.ofNullable(refusal);
    }

    /** Expects it to have been carried out. */
    public void expectDone() {
        if (refusal().isPresent() || !ended) {
            throw rig.failure(this + ", but should be done");
        }
    }

    /** Expects it to have been refused, or to have failed, for this cause. */
    public void expectRefused(Cause cause) {
        if (!refusal().equals(Optional.of(cause))) {
            throw rig.failure(this + ", but should be refused with " + cause);
        }
    }

    @Override
    public String toString() {
        return "the command " + command
                + refusal().map(cause -> " was refused with " + cause).orElse(ended ? " is done" : " is under way");
    }
}
