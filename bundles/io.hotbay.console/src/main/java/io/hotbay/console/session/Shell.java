package io.hotbay.console.session;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A Gogo session that keeps to its login's role, and audits each command. One thread at a time runs commands. */
@ProviderType
public interface Shell extends AutoCloseable {
    /**
     * How a command ended.
     *
     * @param complaint one printable line; empty if there is nothing to add to what was printed
     */
    record Ending(boolean succeeded, String complaint) {}

    Ending execute(String line);

    /** Runs a command whose arguments are taken as they stand. */
    Ending execute(List<String> words);

    /** Runs lines until {@code exit} or the end of the input. Without a terminal, it fails if any of them did. */
    Ending converse();

    /** Tells it the terminal's size. Any thread may call it. */
    void resize(int columns, int rows);

    /** Asks the running command to stop. Any thread may call it. */
    void interrupt();

    /** Asks the running command to stop, and frees the session once it has. Any thread may call it, and does not wait. */
    @Override
    void close();
}
