package io.hotbay.api;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** What became of a command. Immutable, so any thread may use it. */
public final class Outcome {
    private static final Outcome DONE = new Outcome(null, null);

    private final @Nullable Cause refusal;
    private final @Nullable CompletionStage<Outcome> completion;

    private Outcome(@Nullable Cause refusal, @Nullable CompletionStage<Outcome> completion) {
        this.refusal = refusal;
        this.completion = completion;
    }

    /** The command was carried out. */
    public static Outcome done() {
        return DONE;
    }

    /** The command was not carried out; the client is told {@code cause}. */
    public static Outcome refused(Cause cause) {
        return new Outcome(Objects.requireNonNull(cause), null);
    }

    /**
     * The command is under way, and ends as {@code completion} does, from any thread. It fails if that takes longer
     * than the object's {@code operTimeout}.
     */
    public static Outcome later(CompletionStage<Outcome> completion) {
        return new Outcome(null, Objects.requireNonNull(completion));
    }

    /** Returns the cause, if this is a refusal. */
    public Optional<Cause> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Returns the end to come, if the command is under way. */
    public Optional<CompletionStage<Outcome>> completion() {
        return Optional.ofNullable(completion);
    }
}
