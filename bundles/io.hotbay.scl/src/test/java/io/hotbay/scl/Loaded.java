package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Variable;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** A loaded file, with short ways to ask about its first IED and its problems. */
record Loaded(SclFile file) {
    static Loaded of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static Loaded of(byte[] content) {
        return new Loaded(SclLoader.load(new ByteArrayInputStream(content), "bay.scd"));
    }

    IedModel ied() {
        return file.ieds().get(0);
    }

    NodeModel node() {
        return ied().node("ALD/GGIO1");
    }

    /** Returns the initial value of a path in GGIO1. */
    String value(String path) {
        return value(node().find(path));
    }

    String value(Variable variable) {
        return ValueText.format(variable.type(), ied().initialValues(), variable.firstLeaf());
    }

    static List<String> names(DataType structure) {
        return ((Structure) structure)
                .fields().stream().map(Structure.Field::name).toList();
    }

    /** Asserts that the file has these kinds of problem and no other. */
    Loaded reporting(Flaw... flaws) {
        assertThat(file.problems().stream().map(Loaded::flaw))
                .as("%s", file.problems())
                .containsExactlyInAnyOrder(flaws);
        return this;
    }

    Problem problem(Flaw flaw) {
        return file.problems().stream()
                .filter(problem -> flaw(problem) == flaw)
                .findFirst()
                .orElseThrow();
    }

    private static Flaw flaw(Problem problem) {
        return Arrays.stream(Flaw.values())
                .filter(flaw -> problem.kind().equals(flaw.kind()))
                .findFirst()
                .orElseThrow();
    }
}
