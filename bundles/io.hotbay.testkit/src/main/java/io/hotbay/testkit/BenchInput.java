package io.hotbay.testkit;

import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.core.RunningIed;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.SampledValueBlock;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * An ExtRef, driven from the far end: at its source if a stream of the file carries it, and directly if it is unbound,
 * as in an ICD file. For its bench's thread.
 */
public final class BenchInput {
    private final Rig rig;
    private final Waveforms waveforms;
    private final RunningIed ied;
    private final InputModel input;

    BenchInput(Rig rig, Waveforms waveforms, String node, String intAddr) {
        this.rig = rig;
        this.waveforms = waveforms;
        ied = rig.locate(node).ied();
        List<InputModel> all = ied.model().inputs();
        input = all.stream()
                .filter(each -> each.internalAddress().equals(intAddr))
                .min(Comparator.comparing(
                                (InputModel each) -> !each.node().reference().equals(node))
                        .thenComparing(each -> each.source().matches(".*\\.[qt]")))
                .orElseThrow(() -> new IllegalArgumentException(node + " has no input '" + intAddr + "'"
                        + Names.suggestion(intAddr, all.stream().map(InputModel::internalAddress))));
    }

    /** Sends a value with good quality. */
    public void set(Object value) {
        set(value, Quality.GOOD);
    }

    /** Sends a value and its quality. */
    public void set(Object value, Quality quality) {
        if (isCarried()) {
            rig.probe(input.source()).set(value, quality);
        } else {
            ied.inputs().openInput(input).set(numberOf(value), quality);
        }
        rig.settle();
    }

    /** Makes a sampled input follow a wave; see {@link Bench#sample}. */
    public void sample(DoubleUnaryOperator wave) {
        if (!isCarried() || !(input.block() instanceof SampledValueBlock)) {
            throw new IllegalArgumentException("the input '" + input.internalAddress()
                    + "' comes in no stream of samples: test with a file that binds it to a merging unit");
        }
        waveforms.play(input.source(), wave, Quality.GOOD);
    }

    private boolean isCarried() {
        return ied.inputs().sourceOf(input) != null;
    }

    private double numberOf(Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        if (value instanceof Position position) {
            return position.code();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        throw new IllegalArgumentException("the input '" + input.internalAddress()
                + "' is unbound, so it takes a boolean, a Position or a number, not '" + value + "'");
    }
}
