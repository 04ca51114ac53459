package io.hotbay.console.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of Gogo's language that can be confined: commands with literal words, joined by {@code |}, {@code ;} and
 * {@code &&}. Gogo never sees such a line, only the words that come out of it, so the two cannot read it differently.
 */
record PlainLine(List<Pipeline> pipelines) {
    private static final Pattern BARE_WORD = Pattern.compile("[\\w/.:,@+-][\\w/.:,@+=()\\[\\]-]*");

    /** Commands that feed each other; each is its name and its arguments. */
    record Pipeline(List<List<String>> commands) {}

    static PlainLine of(List<String> words) {
        return new PlainLine(List.of(new Pipeline(List.of(words))));
    }

    /** Returns nothing for a line that uses more: variables, closures, lists, redirection, jobs. */
    static Optional<PlainLine> parse(String line) {
        return new Parser(line).parse();
    }

    Stream<List<String>> commands() {
        return pipelines.stream().flatMap(pipeline -> pipeline.commands.stream());
    }

    /** Returns a word as it has to be typed. */
    static String quoted(String word) {
        return BARE_WORD.matcher(word).matches() ? word : '"' + word.replaceAll("[\"\\\\$]", "\\\\$0") + '"';
    }

    static String textOf(List<String> command) {
        return command.stream().map(PlainLine::quoted).collect(Collectors.joining(" "));
    }

    private static final class Parser {
        private final String line;
        private final List<Pipeline> pipelines = new ArrayList<>();
        private final List<List<String>> commands = new ArrayList<>();
        private final List<String> words = new ArrayList<>();
        private final StringBuilder word = new StringBuilder();
        private boolean inWord;
        private int next;

        Parser(String line) {
            this.line = line;
        }

        Optional<PlainLine> parse() {
            while (next < line.length()) {
                if (!take(line.charAt(next++))) {
                    return Optional.empty();
                }
            }
            return endPipeline() ? Optional.of(new PlainLine(List.copyOf(pipelines))) : Optional.empty();
        }

        private boolean take(char letter) {
            return switch (letter) {
                case ' ', '\t', '\r' -> endWord();
                case ';', '\n' -> endPipeline();
                case '&' -> skip('&') && endCommand() && endPipeline(true);
                case '|' -> endCommand();
                case '\'', '"' -> takeQuoted(letter);
                case '\\' -> next < line.length() && append(line.charAt(next++));
                case '#' -> inWord ? append(letter) : skipComment();
                // Inside a word they are an array's element or a functional constraint.
                case '(', '[' -> inWord && append(letter);
                case '$', '`', '<', '>', '{', '}' -> false;
                default -> append(letter);
            };
        }

        private boolean takeQuoted(char quote) {
            inWord = true;
            while (next < line.length()) {
                char letter = line.charAt(next++);
                if (letter == quote) {
                    return true;
                } else if (quote == '"' && letter == '$') {
                    return false;
                }
                boolean escape = quote == '"'
                        && letter == '\\'
                        && next < line.length()
                        && "\"\\$".indexOf(line.charAt(next)) >= 0;
                word.append(escape ? line.charAt(next++) : letter);
            }
            return false;
        }

        private boolean skip(char letter) {
            return next < line.length() && line.charAt(next++) == letter;
        }

        private boolean skipComment() {
            int end = line.indexOf('\n', next);
            next = end < 0 ? line.length() : end;
            return true;
        }

        private boolean append(char letter) {
            word.append(letter);
            inWord = true;
            return true;
        }

        private boolean endWord() {
            if (inWord) {
                words.add(word.toString());
            }
            word.setLength(0);
            inWord = false;
            return true;
        }

        private boolean endCommand() {
            endWord();
            if (words.isEmpty()) {
                return false;
            }
            commands.add(List.copyOf(words));
            words.clear();
            return true;
        }

        private boolean endPipeline() {
            return endPipeline(endCommand());
        }

        private boolean endPipeline(boolean complete) {
            if (complete) {
                pipelines.add(new Pipeline(List.copyOf(commands)));
                commands.clear();
            }
            return commands.isEmpty();
        }
    }
}
