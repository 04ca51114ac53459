package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that a capture's GOOSE counters run on, as tshark reads them. */
public final class GooseSequence {
    private GooseSequence() {}

    /** Asserts that each message follows from the one before it in its stream, and returns the streams. */
    public static Set<String> assertUnbroken(Capture capture) {
        Map<String, List<String>> previous = new HashMap<>();
        for (List<String> frame : capture.frames("goose", "goose.gocbRef", "goose.stNum", "goose.sqNum", "goose.t")) {
            List<String> before = previous.put(frame.get(0), frame);
            if (before != null) {
                List<String> repetition = List.of(before.get(0), before.get(1), next(before.get(2)), before.get(3));
                List<String> change = List.of(before.get(0), next(before.get(1)), "0", frame.get(3));
                assertThat(frame).as("the message after %s", before).isIn(repetition, change);
            }
        }
        return previous.keySet();
    }

    private static String next(String number) {
        return Long.toString(Long.parseLong(number) + 1);
    }
}
