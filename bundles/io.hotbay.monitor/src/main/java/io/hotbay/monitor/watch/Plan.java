package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.Fit;
import io.hotbay.ber.MmsData;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.sv.wire.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The streams of an SCL file, against which those on the wire are held. */
final class Plan {
    private final List<StreamBlock> blocks;
    private final Map<String, List<StreamBlock>> gooseByReference = new HashMap<>();
    private final Map<String, List<StreamBlock>> samplesById = new HashMap<>();
    private final Set<StreamBlock> heard = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<DataSet, Integer> sampleSizes = new IdentityHashMap<>();

    Plan(List<StreamBlock> blocks) {
        this.blocks = blocks;
        for (StreamBlock block : blocks) {
            (block instanceof GooseBlock ? gooseByReference : samplesById)
                    .computeIfAbsent(nameOf(block), name -> new ArrayList<>())
                    .add(block);
        }
    }

    private static String nameOf(StreamBlock block) {
        return Text.of(block instanceof GooseBlock ? block.reference() : block.id());
    }

    /** Checks a stream's last message; {@code members} stands before its values. */
    void check(GooseStream stream, BerReader members) throws BerException {
        StreamBlock block = find(gooseByReference, stream);
        if (block == null) {
            return;
        }
        List<String> differences = differences(stream, block);
        if (!stream.id.isEmpty() && !block.id().isEmpty()) {
            compare(differences, "goID", stream.id, Text.of(block.id()));
        }
        DataSet dataSet = block.dataSet();
        if (dataSet != null) {
            compare(differences, "the number of members", stream.memberCount, (long)
                    dataSet.members().size());
        }
        for (int i = 0; dataSet != null && differences.isEmpty() && i < stream.memberCount && dataSet.isWhole(); i++) {
            DataSet.Member member = dataSet.members().get(i);
            Variable variable = member.variable();
            if (variable != null
                    && MmsData.read(members, variable.type(), new Values(variable.leafCount()), 0) == Fit.WRONG_TYPE) {
                differences.add("member " + (i + 1) + " has another type than " + Text.of(member.reference()));
            }
        }
        report(stream, differences);
    }

    void check(SampleStream stream) {
        if (!(find(samplesById, stream) instanceof SampledValueBlock block)) {
            return;
        }
        List<String> differences = differences(stream, block);
        compare(differences, "the number of ASDUs", stream.asdus, (long) block.asdusPerFrame());
        if (stream.statedRate != Message.UNSTATED) {
            compare(differences, "smpRate", stream.statedRate, (long) block.sampleRate());
        }
        DataSet dataSet = block.dataSet();
        if (dataSet != null && dataSet.isWhole()) {
            compare(
                    differences,
                    "a sample's size",
                    stream.sampleLength,
                    sampleSizes.computeIfAbsent(dataSet, Plan::sizeOf));
        }
        report(stream, differences);
    }

    private static int sizeOf(DataSet dataSet) {
        return dataSet.variables().stream()
                .flatMap(Variable::leaves)
                .mapToInt(leaf -> SampledValueBlock.widthOf(leaf.leaf()))
                .sum();
    }

    /** Finds a stream's block. Of several with one svID, it is the one whose address is most like the stream's. */
    private @Nullable StreamBlock find(Map<String, List<StreamBlock>> byName, Stream stream) {
        List<StreamBlock> named = byName.get(stream.name);
        if (named == null) {
            stream.warn(
                    Warning.NOT_IN_SCL, stream.carriage.source() + " sends it, but the file has no such control block");
            return null;
        }
        StreamBlock block = Collections.min(
                named, Comparator.comparingInt(each -> differences(stream, each).size()));
        heard.add(block);
        return block;
    }

    private static List<String> differences(Stream stream, StreamBlock block) {
        List<String> differences = new ArrayList<>();
        StreamAddress address = block.address();
        Carriage carriage = stream.carriage;
        if (address != null && !carriage.routed()) {
            if (!carriage.destination().isEmpty()) {
                compare(differences, "the destination", carriage.destination(), Text.mac(address.mac()));
            }
            compare(differences, "APPID", Text.appId(carriage.appId()), Text.appId(address.appId()));
            // Switches and network cards take tags off, so an absent one says nothing.
            if (carriage.vlan() != 0) {
                compare(differences, "the VLAN", carriage.vlan(), address.vlanId());
            }
        }
        compare(differences, "confRev", stream.confRev, block.confRev());
        DataSet dataSet = block.dataSet();
        if (dataSet != null && (block instanceof GooseBlock || !stream.dataSet.isEmpty())) {
            compare(differences, "datSet", stream.dataSet, Text.of(dataSet.reference()));
        }
        return differences;
    }

    private static <T> void compare(List<String> differences, String field, T found, T planned) {
        if (!found.equals(planned)) {
            differences.add(field + " is " + found + ", and " + planned + " in the file");
        }
    }

    private static void report(Stream stream, List<String> differences) {
        if (!differences.isEmpty()) {
            stream.warn(Warning.DIFFERS_FROM_SCL, String.join("; ", differences));
        }
    }

    /** Returns the streams that have an address in the file, and have not been heard. */
    List<Map<String, Object>> unheard() {
        return blocks.stream()
                .filter(block -> block.address() != null && !heard.contains(block))
                .map(block -> new Row()
                        .with("protocol", block instanceof GooseBlock ? "goose" : "sv")
                        .with("reference", Text.of(block.reference()))
                        .with("id", Text.of(block.id()))
                        .cells())
                .toList();
    }
}
