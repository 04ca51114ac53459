package io.hotbay.console.shell;

import io.hotbay.host.manage.AuditEntry.Kind;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides whether a login may run a line. The whole line is cleared before any of it runs. */
record Clearance(Catalogue catalogue, Login login) {
    /** Says whether Gogo has to read the line itself, to find a function or expand a pattern. */
    boolean needsGogo(PlainLine line) {
        return line.commands()
                .anyMatch(words -> catalogue
                        .find(words.get(0))
                        .map(command -> command.name().matches("(felix|gogo):.*")
                                && !command.name().equals(Catalogue.GREP)
                                && words.stream().anyMatch(word -> word.matches("(?s).*[*?].*")))
                        .orElse(true));
    }

    /** Throws unless the login may use all of Gogo, which can call any method of any object. */
    void requireAllOfGogo(String line) {
        if (!login.may(Role.ADMINISTRATOR)) {
            login.require(Role.VIEWER, "a command");
            login.record(Kind.COMMAND, Outcome.DENIED, Redaction.of(line));
            throw new DeniedException(
                    "denied: Gogo's variables, closures, expressions, redirection and jobs need the"
                            + " role administrator; close each quote, and put a word that holds $ ( [ { < > or & in single quotes");
        }
    }

    /** Returns the line with each command under its full name, or throws. */
    PlainLine clear(PlainLine line) {
        return new PlainLine(line.pipelines().stream()
                .map(pipeline -> new PlainLine.Pipeline(
                        pipeline.commands().stream().map(this::clear).toList()))
                .toList());
    }

    private List<String> clear(List<String> words) {
        List<Catalogue.Command> meanings = catalogue.meanings(words.get(0));
        if (meanings.size() != 1) {
            // A password that was typed at the wrong moment must not reach the log.
            login.record(Kind.COMMAND, Outcome.FAILED, "(an unknown command)");
            throw new ConfigurationException(meanings.isEmpty() ? notFound(words.get(0)) : ambiguous(meanings));
        }
        Catalogue.Command command = meanings.get(0);
        List<String> full = new ArrayList<>(words);
        full.set(0, command.name());
        boolean opensFiles = command.name().equals(Catalogue.GREP) && !onlyFilters(words);
        login.require(opensFiles ? Role.ADMINISTRATOR : command.role(), Redaction.of(PlainLine.textOf(full)));
        return full;
    }

    /** Any word after grep's pattern would be a file or a URL. */
    private static boolean onlyFilters(List<String> grep) {
        return grep.size() < 2 || grep.subList(1, grep.size() - 1).stream().allMatch(word -> word.matches("-[inqv]+"));
    }

    private String notFound(String name) {
        Stream<String> allowed = catalogue.all().stream()
                .filter(command -> login.may(command.role()))
                .map(Catalogue.Command::name);
        return "Command not found: " + name + " ('help' lists the commands)" + Names.suggestion(name, allowed);
    }

    private static String ambiguous(List<Catalogue.Command> meanings) {
        return "name the scope too: "
                + meanings.stream().map(Catalogue.Command::name).collect(Collectors.joining(", "));
    }
}
