package io.hotbay.console;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;

/** Prints what {@code --json} asks for. Records are objects, times are ISO 8601, and enumerations are in lower case. */
public final class Json {
    private static final JsonSerializer<Object> AS_TEXT = (value, type, context) -> new JsonPrimitive(value.toString());
    private static final JsonSerializer<Object> AS_WORD =
            (value, type, context) -> new JsonPrimitive(value.toString().toLowerCase(Locale.ROOT));
    private static final Gson ONE_LINE = new GsonBuilder()
            .disableHtmlEscaping()
            .registerTypeAdapter(Instant.class, AS_TEXT)
            .registerTypeHierarchyAdapter(Enum.class, AS_WORD)
            .create();
    private static final Gson INDENTED =
            ONE_LINE.newBuilder().setPrettyPrinting().create();

    private Json() {}

    public static void print(Object value) {
        System.out.println(INDENTED.toJson(value));
    }

    /** Prints one of a stream of values. */
    static void printLine(Object value) {
        System.out.println(ONE_LINE.toJson(value));
    }

    /** Prints the value if JSON is asked for, and otherwise the text, if there is any. */
    public static void printOr(boolean json, Object value, String text) {
        if (json) {
            print(value);
        } else if (!text.isEmpty()) {
            Table.line(text);
        }
    }

    /** Prints what a command that changes something has to say. */
    static void printResult(boolean json, String text) {
        printOr(json, Map.of("result", text.isEmpty() ? "done" : text), text);
    }
}
