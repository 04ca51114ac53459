package io.hotbay.runtime.project;

import io.hotbay.runtime.constants.JavaText;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The name of a project, which is also its artifact's and its bundle's. */
public record ProjectName(String text) {
    private static final int LONGEST = 80;

    /** Throws {@link IllegalArgumentException} with the reason, if the text cannot be all of those. */
    public ProjectName {
        if (text.length() > LONGEST || !text.matches("[A-Za-z0-9][\\w-]*(\\.[\\w-]+)*")) {
            throw new IllegalArgumentException("'" + text + "' cannot name a bundle: use up to " + LONGEST
                    + " ASCII letters, digits, '-' and '_', with single dots between them, as in com.acme.relay");
        }
        // The runtime would take it for one of its own, and would not swap it.
        if (text.toLowerCase(Locale.ROOT)
                .matches("(io\\.hotbay|io\\.netty|org\\.apache|org\\.osgi|org\\.slf4j)(\\..*)?")) {
            throw new IllegalArgumentException("'" + text
                    + "' is among the names of Hotbay and its libraries: choose your own, as in com.acme.relay");
        }
    }

    /** Returns a Java package that resembles it, and that the JDK does not own. */
    public String packageName() {
        String name = Arrays.stream(text.toLowerCase(Locale.ROOT).split("\\.", -1))
                .map(JavaText::identifier)
                .collect(Collectors.joining("."));
        return name.matches("(java|javax|jdk|sun|com\\.sun|org\\.(ietf|w3c|xml))(\\..*)?") ? "app." + name : name;
    }
}
