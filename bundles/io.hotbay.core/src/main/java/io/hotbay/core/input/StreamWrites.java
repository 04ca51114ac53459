package io.hotbay.core.input;

import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A client's writes to GOOSE and sampled value control blocks (IEC 61850-7-2, 18.2.2 and 19.2). A block is set up while
 * it is disabled. Its data set is fixed, because subscribers decode by the file. For the process lane only.
 */
public final class StreamWrites {
    private static final Set<String> ENABLERS = Set.of("GoEna", "SvEna");
    private static final Set<String> SETTABLE = Set.of(
            "GoID", "MsvID", "UsvID", "Resv", "DstAddress", "MinTime", "MaxTime", "SmpRate", "SmpMod", "OptFlds");
    /** What changes the meaning of the samples, and so raises ConfRev. */
    private static final Set<String> SAMPLING = Set.of("SmpRate", "SmpMod");

    private static final long MAX_UNSIGNED = 0xffff_ffffL;
    private static final int MAX_INTERVAL_MS = 3_600_000;

    private final ProcessImage image;

    public StreamWrites(ProcessImage image) {
        this.image = image;
    }

    /** Writes all of {@code variable} or none of it, and returns why not, or null. */
    public @Nullable AccessError write(Variable variable, Values values) {
        IedModel model = image.model();
        StreamBlock block = Stream.<StreamBlock>concat(
                        model.gooseBlocks().stream(), model.sampledValueBlocks().stream())
                .filter(each -> each.variable().contains(variable))
                .findFirst()
                .orElse(null);
        if (block == null) {
            return AccessError.ACCESS_DENIED;
        }
        Variable whole = block.variable();
        Values before = image.read(whole);
        Values after = before.slice(0, before.size());
        if (values.size() != variable.leafCount()) {
            return AccessError.TYPE_INCONSISTENT;
        }
        after.set(variable.firstLeaf() - whole.firstLeaf(), values, 0, values.size());
        // Of a whole block only what differs counts, so that a client can write back what it has read.
        List<String> written = whole.children().stream()
                .filter(field -> {
                    int at = field.firstLeaf() - whole.firstLeaf();
                    return field.contains(variable) || !before.matches(at, after, at, field.leafCount());
                })
                .map(field -> field.reference().substring(whole.reference().length() + 1))
                .toList();
        AccessError refusal = refusalOf(block, written, before, after);
        if (refusal != null) {
            return refusal;
        }
        if (!Leaves.fit(variable.type(), values) || !isSound(whole, written, after)) {
            return AccessError.VALUE_INVALID;
        }
        if (SAMPLING.stream().anyMatch(name -> number(whole, before, name) != number(whole, after, name))) {
            after.setNumber(placeOf(whole, "ConfRev"), number(whole, before, "ConfRev") % MAX_UNSIGNED + 1);
        }
        image.put(whole, after);
        return null;
    }

    private static @Nullable AccessError refusalOf(
            StreamBlock block, List<String> written, Values before, Values after) {
        Variable whole = block.variable();
        if (!written.stream().allMatch(name -> ENABLERS.contains(name) || SETTABLE.contains(name))) {
            return AccessError.ACCESS_DENIED;
        }
        String enabler = block instanceof GooseBlock ? "GoEna" : "SvEna";
        if (number(whole, after, enabler) == 0) {
            return null;
        }
        if (number(whole, before, enabler) != 0) {
            return written.stream().allMatch(name -> ENABLERS.contains(name) || name.equals("Resv"))
                    ? null
                    : AccessError.TEMPORARILY_UNAVAILABLE;
        }
        boolean canSend = Carried.isComplete(block)
                && (block instanceof GooseBlock
                        ? number(whole, after, "NdsCom") == 0
                        : number(whole, after, "SmpRate") > 0);
        return canSend ? null : AccessError.ACCESS_DENIED;
    }

    private static boolean isSound(Variable whole, List<String> written, Values values) {
        return written.stream().allMatch(name -> switch (name) {
            case "DstAddress" ->
                values.octets(placeOf(whole, "DstAddress.Addr")).length == BasicType.OCTET6.size()
                        && number(whole, values, "DstAddress.PRIORITY") <= 7
                        && number(whole, values, "DstAddress.VID") <= 0xfff;
            case "MinTime", "MaxTime" ->
                number(whole, values, name) > 0 && number(whole, values, name) <= MAX_INTERVAL_MS;
            case "SmpRate" -> number(whole, values, name) > 0;
            case "SmpMod" ->
                number(whole, values, name) >= 0
                        && number(whole, values, name) < SampledValueBlock.Mode.values().length;
            case "MsvID", "UsvID" -> !values.text(placeOf(whole, name)).isEmpty();
            default -> true;
        });
    }

    /** Returns an attribute, or 0 if the block's edition lacks it. */
    private static long number(Variable whole, Values values, String path) {
        return whole.find(path) == null ? 0 : values.number(placeOf(whole, path));
    }

    private static int placeOf(Variable whole, String path) {
        return Objects.requireNonNull(whole.find(path), path).firstLeaf() - whole.firstLeaf();
    }
}
