package io.hotbay.bus;

import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import java.util.Objects;

/**
 * A control block as it stands in the model, where a client may have changed it.
 *
 * @param values the leaves of the block's variable
 */
public record BlockValues(StreamBlock block, Values values) {
    /** Returns whether the block's edition has an attribute. */
    public boolean has(String path) {
        return block.variable().find(path) != null;
    }

    /** Returns an attribute, or {@code absent} if the block's edition lacks it. */
    public long number(String path, long absent) {
        return has(path) ? values.number(placeOf(path)) : absent;
    }

    public String text(String path) {
        return values.text(placeOf(path));
    }

    /** Returns where a block that has an address in the file sends now. */
    public StreamAddress address() {
        StreamAddress filed = Objects.requireNonNull(block.address());
        if (!has("DstAddress")) {
            return filed;
        }
        byte[] mac = values.octets(placeOf("DstAddress.Addr"));
        return new StreamAddress(
                filed.subNetwork(),
                Envelope.number(mac, 0, mac.length),
                (int) number("DstAddress.APPID", 0),
                (int) number("DstAddress.VID", 0) & 0xfff,
                (int) number("DstAddress.PRIORITY", 0) & 7);
    }

    private int placeOf(String path) {
        return Objects.requireNonNull(block.variable().find(path), path).firstLeaf()
                - block.variable().firstLeaf();
    }
}
