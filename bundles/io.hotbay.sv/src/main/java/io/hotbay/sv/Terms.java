package io.hotbay.sv;

import io.hotbay.bus.BlockValues;
import io.hotbay.bus.Envelope;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import io.hotbay.sv.wire.Cadence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a block is sent, as its attributes stand now. Immutable. */
final class Terms {
    private static final List<SampledValueBlock.Mode> MODES = List.of(SampledValueBlock.Mode.values());
    private static final List<SampledValueBlock.Option> OPTIONS = List.of(SampledValueBlock.Option.values());

    final boolean enabled;
    final String svId;
    final StreamAddress address;
    final long confRev;
    final long sampleRate;
    final int mode;
    final Cadence cadence;
    final boolean withRefreshTime;
    final boolean withDataSet;
    final boolean withRate;
    final boolean withMode;
    final boolean withGrandmaster;

    /** Reads the leaves of the block's variable. */
    Terms(SampledValueBlock block, Values values, int frequency) {
        BlockValues now = new BlockValues(block, values);
        enabled = now.number("SvEna", 0) != 0;
        svId = now.text(block.multicast() ? "MsvID" : "UsvID");
        address = now.address();
        confRev = now.number("ConfRev", 0);
        sampleRate = now.number("SmpRate", 0);
        mode = Math.floorMod(now.number("SmpMod", MODES.indexOf(block.mode())), MODES.size());
        cadence = Cadence.of(sampleRate, MODES.get(mode), frequency);
        long options = now.number("OptFlds", 0);
        withRefreshTime = has(options, SampledValueBlock.Option.REFRESH_TIME);
        withDataSet = has(options, SampledValueBlock.Option.DATA_SET);
        withRate = has(options, SampledValueBlock.Option.SAMPLE_RATE);
        withMode = withRate && (now.has("SmpMod") || mode != 0);
        withGrandmaster = block.options().contains(SampledValueBlock.Option.SYNCH_SOURCE_ID);
    }

    private static boolean has(long options, SampledValueBlock.Option option) {
        return (options >> OPTIONS.indexOf(option) & 1) != 0;
    }

    /** Returns why a stream cannot be sent on these terms, or null. */
    @Nullable
    String obstacle(SvStream stream) {
        String untimely = cadence.obstacle();
        if (untimely != null) {
            return untimely;
        }
        Encoder trial = new Encoder(stream);
        Values zeros = new Values(stream.layout.leafCount());
        trial.begin(this, 0, false);
        int payload = 0;
        for (int i = 0; i < stream.block.asdusPerFrame() && payload <= Envelope.MAX_PAYLOAD; i++) {
            payload = trial.add(this, 0, 0, 0, zeros).length() - Envelope.PAYLOAD_OFFSET;
        }
        return trial.end().length() - Envelope.PAYLOAD_OFFSET <= Envelope.MAX_PAYLOAD
                ? null
                : "its samples do not fit a frame of " + Envelope.MAX_PAYLOAD + " octets; split its data set";
    }
}
