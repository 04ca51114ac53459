package io.hotbay.example.common;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Numbers as the text that a {@code Handover} carries: exact, and quick enough for the process thread. */
public final class Numbers {
    private Numbers() {}

    public static String toText(double... numbers) {
        ByteBuffer octets = ByteBuffer.allocate(numbers.length * Double.BYTES);
        octets.asDoubleBuffer().put(numbers);
        return Base64.getEncoder().encodeToString(octets.array());
    }

    /** Returns what {@link #toText} was given, or none if nothing was passed on. */
    public static double[] fromText(@Nullable String text) {
        byte[] octets = Base64.getDecoder().decode(text == null ? "" : text);
        double[] numbers = new double[octets.length / Double.BYTES];
        ByteBuffer.wrap(octets).asDoubleBuffer().get(numbers);
        return numbers;
    }
}
