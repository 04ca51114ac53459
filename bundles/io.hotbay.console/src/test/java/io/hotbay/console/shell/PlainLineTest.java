package io.hotbay.console.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainLineTest {
    @Test
    void wordsAreLiteralAndCommandsAreJoined() {
        PlainLine line = PlainLine.parse("a X.har(3)[MX] '$(b)' \"c \\\" d\" '' e\\ f|g -i * ; h && i # rest")
                .orElseThrow();
        assertThat(line.pipelines())
                .extracting(PlainLine.Pipeline::commands)
                .containsExactly(
                        List.of(List.of("a", "X.har(3)[MX]", "$(b)", "c \" d", "", "e f"), List.of("g", "-i", "*")),
                        List.of(List.of("h")),
                        List.of(List.of("i")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo $.context",
                "echo \"${.context}\"",
                "(bundle 0) stop",
                "echo (lb)",
                "echo $(lb)",
                "echo `lb`",
                "{ lb }",
                "echo [a b]",
                "lb > file",
                "lb 2>>file",
                "grep x < file",
                "grep x <<< y",
                "lb &",
                "lb |& grep x",
                "a || b",
                "a |",
                "| a",
                "&& a",
                "echo 'open",
                "echo \\"
            })
    void theRestOfGogoIsNotPlain(String line) {
        assertThat(PlainLine.parse(line)).isEmpty();
    }

    @Property(seed = "1", tries = 300)
    void whatTheAuditLogShowsReadsBackAsTheSameWords(
            @ForAll @Size(min = 1, max = 4)
                    List<@Chars({'a', ' ', '"', '\'', '\\', '$', '(', '[', '|', ';', '#', '&', '\n'}) String> words) {
        assertThat(PlainLine.parse(PlainLine.textOf(words))).contains(PlainLine.of(words));
    }
}
