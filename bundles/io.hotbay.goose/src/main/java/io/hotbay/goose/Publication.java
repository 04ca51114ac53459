package io.hotbay.goose;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Publisher} needs, resolved while planning.
 *
 * @param watched the members of the data set, and after them GoEna, so that one feed keeps both in order
 */
record Publication(Ied ied, Clock clock, GooseStream stream, Curve curve, List<Variable> watched) {

    /** Adds the place of a control block, which publishes if it can and otherwise says why not. */
    static void plan(Plan plan, Ied ied, GooseBlock block) {
        StreamAddress address = block.address();
        Endpoint endpoint =
                new Endpoint.Ethernet(address == null ? "" : address.subNetwork(), Endpoint.Ethernet.SEND_ONLY);
        String obstacle = obstacle(block);
        if (obstacle != null) {
            plan.warn("GOOSE block " + block.reference() + " stays disabled, with NdsCom: " + obstacle);
            plan.add(
                    new Place(block.reference(), endpoint, "needs commissioning"),
                    slot -> new Uncommissioned(slot, ied, block, obstacle));
            return;
        }
        if (block.fixedOffsets()) {
            plan.warn(
                    "GOOSE block " + block.reference()
                            + " asks for fixed offsets, but is sent in the ordinary encoding; check that its subscribers read that");
        }
        GooseStream stream = new GooseStream(block);
        List<Variable> watched = new ArrayList<>(stream.members);
        watched.add(attribute(block, "GoEna"));
        Publication publication =
                new Publication(ied, plan.station().clock(), stream, Curve.of(block), List.copyOf(watched));
        plan.add(new Place(block.reference(), endpoint), slot -> new Publisher(slot, publication));
    }

    static Variable attribute(GooseBlock block, String name) {
        return Objects.requireNonNull(block.variable().child(name), name);
    }

    private static @Nullable String obstacle(GooseBlock block) {
        DataSet dataSet = block.dataSet();
        if (dataSet == null) {
            return "it has no data set; name one in its datSet";
        }
        if (dataSet.members().isEmpty()) {
            return "its data set " + dataSet.reference() + " is empty; add an FCDA to it";
        }
        for (DataSet.Member member : dataSet.members()) {
            if (member.variable() == null) {
                return "its data set names " + member.reference() + ", which does not exist; correct the FCDA";
            }
        }
        if (block.address() == null) {
            return "it has no address; add a GSE element for it to the Communication section";
        }
        int payload = Encoder.maxPayload(new GooseStream(block), Curve.of(block).maxTimeToLiveMs());
        return payload <= Wire.MAX_PAYLOAD
                ? null
                : "its messages can take " + payload + " octets and a frame holds " + Wire.MAX_PAYLOAD
                        + "; split the data set " + dataSet.reference();
    }
}
