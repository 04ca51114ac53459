package io.hotbay.console.shell;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** How a shell talks with its user. Each read returns nothing at the end of the input. */
interface Dialogue {
    /** The most that one line may hold. */
    int LONGEST_LINE = 16_384;

    boolean isTerminal();

    /** Returns what a single command reads as its standard input. */
    InputStream in();

    OutputStream out();

    OutputStream err();

    Optional<String> readCommand();

    /** Reads a line of the input that is not to be shown. */
    Optional<String> readHiddenLine();

    /** Asks a person, without echo; it returns nothing if there is none. */
    Optional<String> askSecret(String prompt);

    default void onInterrupt(Runnable action) {}

    default void resize(int columns, int rows) {}

    default void close() {}
}
