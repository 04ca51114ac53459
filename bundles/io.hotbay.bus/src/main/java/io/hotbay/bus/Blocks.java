package io.hotbay.bus;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What publishers ask of a control block. */
public final class Blocks {
    /** Which blocks are marked as simulated, as a test set would send them. */
    public static final Setting<List<String>> SIMULATED =
            Setting.list("simulated", "The IEDs or control blocks whose messages are marked as simulated");

    private Blocks() {}

    /** Returns an attribute that the block has in every edition. */
    public static Variable attribute(StreamBlock block, String name) {
        return Objects.requireNonNull(block.variable().child(name), name);
    }

    /** Returns what, in the file, keeps a block from sending; or null. {@code element} would hold its address. */
    public static @Nullable String obstacle(StreamBlock block, String element) {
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
        return block.address() == null
                ? "it has no address; add its " + element + " element to the Communication section"
                : null;
    }

    /** Returns whether the loader let a block start. If not, it has warned of it already. */
    public static boolean startsEnabled(Ied ied, StreamBlock block, String enabler) {
        return ied.model().initialValues().number(attribute(block, enabler).firstLeaf()) != 0;
    }

    /** Returns the place from which a block is sent. */
    public static Place placeOf(StreamBlock block, String fingerprint) {
        StreamAddress address = block.address();
        String subNetwork = address == null ? "" : address.subNetwork();
        return new Place(
                block.reference(), new Endpoint.Ethernet(subNetwork, Endpoint.Ethernet.SEND_ONLY), fingerprint);
    }

    /**
     * Returns the references of the blocks that {@link #SIMULATED} names.
     *
     * @throws ConfigurationException if it names something that does not run
     */
    public static Set<String> simulated(Plan plan, Function<IedModel, List<? extends StreamBlock>> blocksOf) {
        Map<String, List<String>> byName = new HashMap<>();
        for (Ied ied : plan.station().ieds()) {
            List<? extends StreamBlock> blocks = blocksOf.apply(ied.model());
            byName.put(
                    ied.model().name(),
                    blocks.stream().map(StreamBlock::reference).toList());
            for (StreamBlock block : blocks) {
                byName.put(block.reference(), List.of(block.reference()));
                byName.put(block.variable().reference(), List.of(block.reference()));
            }
        }
        Set<String> references = new HashSet<>();
        for (String name : plan.settings().get(SIMULATED)) {
            List<String> named = byName.get(name);
            if (named == null) {
                throw new ConfigurationException(plan.settings().pid() + ".simulated names " + name
                        + ", which is no IED or control block that runs"
                        + Names.suggestion(name, byName.keySet().stream()));
            }
            references.addAll(named);
        }
        return references;
    }
}
