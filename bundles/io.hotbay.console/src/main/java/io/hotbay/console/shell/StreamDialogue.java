package io.hotbay.console.shell;

import io.hotbay.console.session.Shells;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;

/** A dialogue with a program: no prompt, no echo, no editing. */
record StreamDialogue(Shells.Client client, Function<String, Optional<String>> person) implements Dialogue {
    @Override
    public boolean isTerminal() {
        return false;
    }

    @Override
    public InputStream in() {
        return client.in();
    }

    @Override
    public OutputStream out() {
        return client.out();
    }

    @Override
    public OutputStream err() {
        return client.err();
    }

    @Override
    public Optional<String> readCommand() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            int octet = in().read();
            if (octet < 0) {
                return Optional.empty();
            }
            for (; octet >= 0 && octet != '\n'; octet = in().read()) {
                // Enough for the shell to find it too long, however many octets a character takes.
                if (line.size() <= 4 * LONGEST_LINE) {
                    line.write(octet);
                }
            }
        } catch (IOException e) {
            // Half a command must not run.
            return Optional.empty();
        }
        return Optional.of(line.toString(StandardCharsets.UTF_8).replaceFirst("\r$", ""));
    }

    @Override
    public Optional<String> readHiddenLine() {
        return readCommand();
    }

    @Override
    public Optional<String> askSecret(String prompt) {
        return person.apply(prompt);
    }
}
