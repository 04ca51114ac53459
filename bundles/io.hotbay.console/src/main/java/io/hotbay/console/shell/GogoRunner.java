package io.hotbay.console.shell;

import io.hotbay.console.session.Shell.Ending;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;

/** Runs what has been cleared in a Gogo session, prints the result, and works out whether it failed. */
final class GogoRunner {
    private static final Pattern NAME = Pattern.compile("[\\w:.-]+");

    /** Gogo turns it into a number, and back without loss. */
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,17}");

    /** These return their complaint as a result. */
    private static final Pattern FELIX_LIFECYCLE =
            Pattern.compile("felix:(start|stop|update|install|uninstall|resolve)");

    private static final Pattern MISFIT = Pattern.compile("Cannot coerce _?(\\w+)\\(.*", Pattern.DOTALL);

    private final CommandSession session;
    private final TextOutput out;

    /** A command inside a pipe fails by printing here rather than by throwing. */
    private final ByteArrayOutputStream complaints = new ByteArrayOutputStream();

    GogoRunner(CommandProcessor processor, InputStream in, TextOutput out) {
        this.out = out;
        session = processor.createSession(in, out, complaints);
    }

    CommandSession session() {
        return session;
    }

    boolean knows(String function) {
        return NAME.matcher(function).matches()
                && (session.get(function) instanceof Function || session.get("*:" + function) instanceof Function);
    }

    Ending runLine(String line) {
        return run(line, "", line.matches("(?s).*\\|\\s*(gogo:)?grep\\b[^|;]*"));
    }

    /** Passes each argument through a variable, whose value Gogo neither expands nor runs. */
    Ending runWords(PlainLine.Pipeline pipeline) {
        List<String> variables = new ArrayList<>();
        StringJoiner line = new StringJoiner(" | ");
        String last = "";
        for (List<String> words : pipeline.commands()) {
            last = words.get(0);
            if (!NAME.matcher(last).matches()) {
                return new Ending(false, "Command not found: " + last);
            }
            StringJoiner command = new StringJoiner(" ").add(last);
            for (String word : words.subList(1, words.size())) {
                String variable = "hotbayWord" + variables.size();
                variables.add(variable);
                session.put(variable, word);
                command.add(INTEGER.matcher(word).matches() ? word : '$' + variable);
            }
            line.add(command.toString());
        }
        Ending ending = run(line.toString(), pipeline.commands().size() == 1 ? last : "", last.equals(Catalogue.GREP));
        variables.forEach(variable -> session.put(variable, null));
        return ending;
    }

    private Ending run(String line, String soleCommand, boolean endsInGrep) {
        complaints.reset();
        try {
            Object result = session.execute(line);
            String text = result == null || endsInGrep
                    ? ""
                    : session.format(result, Converter.INSPECT).toString().stripTrailing();
            if (FELIX_LIFECYCLE.matcher(soleCommand).matches() && !text.matches("(Bundle IDs?: [\\d, ]+)?")) {
                return failure(text);
            }
            if (!text.isEmpty()) {
                out.line(text);
            }
            return complaints.toString(StandardCharsets.UTF_8).isBlank()
                    ? new Ending(!(endsInGrep && Boolean.FALSE.equals(result)), "")
                    : failure("");
        } catch (Exception | LinkageError e) {
            String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
            Matcher misfit = MISFIT.matcher(message);
            if (misfit.matches()) {
                String name = soleCommand.isEmpty() ? misfit.group(1) : soleCommand;
                return failure("wrong arguments for " + name + "; 'help " + name + "' shows what it takes");
            }
            return failure(message + (message.startsWith("Command not found") ? "; 'help' lists the commands" : ""));
        }
    }

    /** What the command has written to its standard error may be the real cause. */
    private Ending failure(String message) {
        String text = message + '\n' + complaints.toString(StandardCharsets.UTF_8);
        return new Ending(
                false,
                text.strip().replaceFirst("^(gogo: )?[\\w.]*Exception: ", "").replaceAll("\\s*\\R\\s*", "; "));
    }
}
