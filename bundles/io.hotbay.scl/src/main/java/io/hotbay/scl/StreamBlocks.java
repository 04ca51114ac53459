package io.hotbay.scl;

import io.hotbay.scl.PlacedNode.Block;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.SampledValueBlock.Mode;
import io.hotbay.spi.model.SampledValueBlock.Option;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds the GOOSE and sampled value control blocks of one IED. */
final class StreamBlocks {
    /** The spellings of the file, in the order of SmpMod's values and of the bits of OptFlds. */
    private static final List<String> MODES = List.of("SmpPerPeriod", "SmpPerSec", "SecPerSmp");

    private static final List<String> OPTIONS =
            List.of("refreshTime", "sampleSynchronized", "sampleRate", "dataSet", "security", "synchSourceId");
    private static final List<Mode> MODE_VALUES = List.of(Mode.values());
    private static final List<Option> OPTION_VALUES = List.of(Option.values());
    private static final int MAX_SHORT = 0xffff;

    private final String ied;
    private final DataSets dataSets;
    private final Addresses addresses;
    private final Values values;
    private final Problems problems;

    StreamBlocks(String ied, DataSets dataSets, Addresses addresses, Values values, Problems problems) {
        this.ied = ied;
        this.dataSets = dataSets;
        this.addresses = addresses;
        this.values = values;
        this.problems = problems;
    }

    List<Publication> build(Layout layout) {
        List<Publication> publications = new ArrayList<>();
        for (PlacedNode node : layout.nodes()) {
            for (Element control : node.element().children("GSEControl")) {
                if (control.get("type").equalsIgnoreCase("GSSE")) {
                    addresses.claim(ied, node.deviceInstance(), control);
                }
            }
            node.blocks("GSEControl").forEach(block -> publications.add(goose(node, block)));
            node.blocks("SampledValueControl").forEach(block -> publications.add(sampledValues(node, block)));
        }
        return publications;
    }

    private Publication goose(PlacedNode node, Block block) {
        Element control = block.control();
        Addresses.Route route = addresses.route(ied, node.deviceInstance(), control);
        BlockFields fields = new BlockFields(node.variable(block), control, values, problems);
        GooseBlock goose = new GooseBlock(
                node.reference(block),
                fields.block(),
                fields.text("GoID", control.get("appID", node.reference(block))),
                dataSets.of(control, node),
                control.number("confRev", 0, BlockFields.MAX_UNSIGNED, 0, problems),
                route.address(),
                route.minTimeMs(),
                route.maxTimeMs(),
                control.flag("fixedOffs", false, problems));
        boolean enabled = canSend(goose, control);
        if (enabled && !GooseSize.canFit(goose)) {
            problems.add(Flaw.GOOSE_TOO_LARGE, control, goose.reference());
            enabled = false;
        }
        fields.flag("GoEna", enabled)
                .flag("NdsCom", !enabled)
                .dataSet(goose.dataSet())
                .number("ConfRev", goose.confRev())
                .address(goose.address())
                .number("MinTime", goose.minTimeMs())
                .number("MaxTime", goose.maxTimeMs())
                .flag("FixedOffs", goose.fixedOffsets());
        return publication(goose, node, block, enabled);
    }

    private Publication sampledValues(PlacedNode node, Block block) {
        Element control = block.control();
        BlockFields fields = new BlockFields(node.variable(block), control, values, problems);
        Long rate = Element.wholeNumber(control.get("smpRate"), 1, MAX_SHORT);
        Long asdus = Element.wholeNumber(control.get("nofASDU", "1"), 1, MAX_SHORT);
        int mode = MODES.indexOf(control.get("smpMod", MODES.get(0)));
        boolean multicast = block.fc() == Fc.MS;
        Set<Option> options = EnumSet.noneOf(Option.class);
        long optionBits = 0;
        for (int bit = 0; bit < OPTIONS.size(); bit++) {
            Option option = OPTION_VALUES.get(bit);
            if (hasOption(control.child("SmvOpts"), option, OPTIONS.get(bit))) {
                options.add(option);
                optionBits |= (1L << bit) & BasicType.SV_OPT_FLDS.max();
            }
        }
        SampledValueBlock stream = new SampledValueBlock(
                node.reference(block),
                fields.block(),
                fields.text(multicast ? "MsvID" : "UsvID", control.get("smvID", node.reference(block))),
                dataSets.of(control, node),
                control.number("confRev", 0, BlockFields.MAX_UNSIGNED, 0, problems),
                addresses.route(ied, node.deviceInstance(), control).address(),
                rate == null ? 0 : rate.intValue(),
                MODE_VALUES.get(Math.max(0, mode)),
                asdus == null ? 1 : asdus.intValue(),
                Collections.unmodifiableSet(options),
                multicast);
        boolean enabled = canSend(stream, control);
        if (rate == null || asdus == null || mode < 0) {
            problems.add(Flaw.BAD_SAMPLING, control, stream.reference());
            enabled = false;
        }
        int fitting = enabled ? SampleSize.asdusThatFit(stream) : stream.asdusPerFrame();
        if (fitting == 0) {
            problems.add(Flaw.SAMPLE_TOO_LARGE, control, stream.reference());
            enabled = false;
        } else if (fitting < stream.asdusPerFrame()) {
            problems.add(Flaw.TOO_MANY_ASDUS, control, stream.reference() + " sends " + fitting);
            stream = stream.withAsdusPerFrame(fitting);
        }
        fields.flag("SvEna", enabled)
                .dataSet(stream.dataSet())
                .number("ConfRev", stream.confRev())
                .number("SmpRate", stream.sampleRate())
                .number("OptFlds", optionBits)
                .number("SmpMod", Math.max(0, mode))
                .address(stream.address())
                .number("noASDU", stream.asdusPerFrame());
        return publication(stream, node, block, enabled);
    }

    private boolean hasOption(Element options, Option option, String attribute) {
        // Edition 1 calls the data set's reference dataRef.
        boolean fallback = option == Option.SAMPLE_SYNCHRONISED
                || (option == Option.DATA_SET && options.flag("dataRef", false, problems));
        return options.flag(attribute, fallback, problems);
    }

    private boolean canSend(StreamBlock block, Element control) {
        DataSet dataSet = block.dataSet();
        if (block.address() == null) {
            problems.add(Flaw.STREAM_WITHOUT_ADDRESS, control, block.reference());
        }
        if (dataSet == null ? !control.has("datSet") : dataSet.members().isEmpty()) {
            problems.add(Flaw.STREAM_WITHOUT_DATA, control, block.reference());
            return false;
        }
        if (dataSet != null && !dataSet.isWhole()) {
            problems.add(Flaw.STREAM_WITH_BROKEN_DATA, control, block.reference());
            return false;
        }
        return dataSet != null && block.address() != null;
    }

    private static Publication publication(StreamBlock stream, PlacedNode node, Block block, boolean enabled) {
        Set<String> subscribers = block.control().children("IEDName").stream()
                .map(subscriber -> subscriber.text().strip())
                .collect(Collectors.toSet());
        return new Publication(stream, node.deviceInstance(), node.model().name(), block.name(), subscribers, enabled);
    }
}
