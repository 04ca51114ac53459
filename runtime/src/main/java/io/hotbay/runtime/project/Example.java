package io.hotbay.runtime.project;

import io.hotbay.api.LogicalNode;
import io.hotbay.api.Measurement;
import io.hotbay.api.Outcome;
import io.hotbay.api.Position;
import io.hotbay.spi.model.DataObject;
import io.hotbay.testkit.Bench;
import java.util.List;
import java.util.Locale;

/** What a new project's component can do with a data object, from the most telling to the least. */
enum Example {
    SWITCH("CSWI", "on", "DPC") {
        @Override
        void play(Bench bench, LogicalNode node, DataObject object) {
            node.doubleControl(object.path()).onOperate(command -> {
                node.doublePoint(object.path()).set(command.closes() ? Position.ON : Position.OFF);
                return Outcome.done();
            });
            for (Position position : List.of(Position.ON, Position.OFF)) {
                bench.operate(object.reference(), position == Position.ON).expectDone();
                bench.expect(object.reference(), position);
            }
        }
    },
    MEASUREMENT("MMXU", "", "MV", "CMV", "SAV") {
        @Override
        void play(Bench bench, LogicalNode node, DataObject object) {
            Measurement measurement = node.measurement(object.path());
            for (double value : List.of(1.0, 2.0)) {
                measurement.set(value);
                bench.expectNear(object.reference(), value, 0.01);
            }
        }
    },
    OUTPUT("GGIO", "true", "SPC") {
        @Override
        void play(Bench bench, LogicalNode node, DataObject object) {
            node.singleControl(object.path()).onOperate(command -> {
                node.singlePoint(object.path()).set(command.value());
                return Outcome.done();
            });
            for (boolean value : List.of(true, false)) {
                bench.operate(object.reference(), value).expectDone();
                bench.expect(object.reference(), value);
            }
        }
    },
    INDICATION("GGIO", "", "SPS", "ACT", "ACD") {
        @Override
        void play(Bench bench, LogicalNode node, DataObject object) {
            for (boolean value : List.of(true, false)) {
                node.singlePoint(object.path()).set(value);
                bench.expect(object.reference(), value);
            }
        }
    };

    /** The class of node where it is most at home. */
    final String usualNode;
    /** What to give {@code ied:operate}, or nothing if it takes no command. */
    final String command;

    private final String classes;

    Example(String usualNode, String command, String... classes) {
        this.usualNode = usualNode;
        this.command = command;
        this.classes = String.join("|", classes);
    }

    /** Does what its templates do, and throws where their test would fail. */
    abstract void play(Bench bench, LogicalNode node, DataObject object);

    /** Those that the runtime itself obeys are no place to experiment. */
    boolean suits(DataObject object) {
        return object.cdc().matches(classes) && !object.path().matches("Loc.*|Sim|.*Blk.*") && object.point() != null;
    }

    String template() {
        return name().toLowerCase(Locale.ROOT);
    }
}
