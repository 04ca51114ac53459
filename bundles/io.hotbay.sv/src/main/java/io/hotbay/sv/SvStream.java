package io.hotbay.sv;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Variable;
import io.hotbay.sv.wire.Cadence;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A control block that has an address and a whole data set, resolved once for both ends. Immutable. */
final class SvStream {
    final SampledValueBlock block;
    final Layout layout;
    final byte[] datSet;
    /** As the file has it. A publisher follows its {@link Terms} instead. */
    final Cadence cadence;

    SvStream(SampledValueBlock block, int frequency) {
        DataSet dataSet = Objects.requireNonNull(block.dataSet());
        this.block = block;
        layout = new Layout(dataSet.variables().stream().map(Variable::type).toList());
        datSet = dataSet.reference().getBytes(StandardCharsets.UTF_8);
        cadence = Cadence.of(block.sampleRate(), block.mode(), frequency);
    }
}
