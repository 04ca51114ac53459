package io.hotbay.goose;

import io.hotbay.bus.BlockValues;
import io.hotbay.bus.Envelope;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * How a block is sent, as its attributes stand now.
 *
 * @param goId its octets, which nobody changes
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Terms(boolean enabled, byte[] goId, StreamAddress address, Curve curve) {
    static Terms of(GooseBlock block, Values values) {
        BlockValues now = new BlockValues(block, values);
        String goId = now.text("GoID");
        return new Terms(
                now.number("GoEna", 0) != 0,
                (goId.isEmpty() ? block.reference() : goId).getBytes(StandardCharsets.UTF_8),
                now.address(),
                Curve.of(now.number("MinTime", block.minTimeMs()), now.number("MaxTime", block.maxTimeMs())));
    }

    /** Returns why the longest message would not fit a frame, or null if it does. */
    @Nullable
    String obstacle(GooseStream stream) {
        int payload = new Encoder(stream, false).maxPayload(this);
        return payload <= Envelope.MAX_PAYLOAD
                ? null
                : "its messages can take " + payload + " octets and a frame holds " + Envelope.MAX_PAYLOAD
                        + "; split the data set " + new String(stream.datSet, StandardCharsets.UTF_8);
    }
}
