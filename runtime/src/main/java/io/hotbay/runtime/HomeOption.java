package io.hotbay.runtime;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that every command that concerns a running device shares. */
final class HomeOption {
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description =
                    "Settings, stored state, logs and deploy/. Default: $HOTBAY_HOME, or else ~/.hotbay, or an image's own home/.")
    private @Nullable Path given;

    Path path() {
        if (given != null) {
            return given.toAbsolutePath().normalize();
        }
        String named = System.getenv().getOrDefault("HOTBAY_HOME", "");
        String user = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        // An image must not pick up what another device has left in the user's home.
        Path usual = Distribution.isImage() ? Distribution.folder().resolve("home") : Path.of(user, ".hotbay");
        return (named.isEmpty() ? usual : Path.of(named)).toAbsolutePath().normalize();
    }

    /** Returns how to name this home to another command in a shell, with a space before it; nothing for the default. */
    String asArgument() {
        String text = path().toString();
        return given == null
                ? ""
                : " --home " + (text.matches("[\\w/.-]+") ? text : "'" + text.replace("'", "'\\''") + "'");
    }
}
