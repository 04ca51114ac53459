package io.hotbay.core.track;

import io.hotbay.api.Cause;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Variable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Shows the last use of each kind of service in the IED's tracking objects (LTRK, IEC 61850-7-4), from which reports and
 * logs carry it. Where the model has no such object, a call does nothing. Any thread may call it.
 */
public final class Tracking {
    private static final Map<Fc, String> CLASS_OF_BLOCK =
            Map.of(Fc.BR, "BTS", Fc.RP, "UTS", Fc.LG, "LTS", Fc.GO, "GTS", Fc.MS, "MTS", Fc.US, "NTS", Fc.SP, "STS");

    private final ProcessImage image;

    /** By common data class, and those of controls by name. */
    private final Map<String, Variable> objects = new HashMap<>();

    public Tracking(ProcessImage image) {
        this.image = image;
        image.model()
                .nodes()
                .map(node -> node.branch(Fc.SR))
                .filter(Objects::nonNull)
                .flatMap(branch -> branch.children().stream())
                .forEach(object -> {
                    String cdc = object.type() instanceof Structure structure ? structure.cdc() : "";
                    String name = IedModel.pathOf(object.reference()).replaceFirst("\\d+$", "");
                    objects.putIfAbsent(cdc.equals("CTS") ? name : cdc, object);
                });
    }

    /**
     * Tracks a service on a control block, once the model shows what came of it.
     *
     * @param block the whole block
     * @param peer the client, or empty for an internal change
     */
    public void block(Variable block, ServiceType service, ServiceOutcome outcome, String peer) {
        Variable object = objects.get(CLASS_OF_BLOCK.getOrDefault(block.fc(), "CST"));
        if (object != null) {
            Trace trace = new Trace(object).copyFields(block, image.read(block));
            finish(trace, block.reference(), service, outcome, peer);
        }
    }

    /** Tracks a service that has no class of its own, such as a write or the making of a data set. */
    public void general(String reference, ServiceType service, ServiceOutcome outcome, String peer) {
        Variable object = objects.get("CST");
        if (object != null) {
            finish(new Trace(object), reference.replace('$', '.'), service, outcome, peer);
        }
    }

    /** Tracks a step of a command, or its end. */
    public void command(ControlRequest request, ServiceType service, @Nullable Cause refusal, String peer) {
        Variable value = request.target().controlValue();
        Variable object = objects.isEmpty() ? null : objects.get(nameFor(request.target()));
        if (object == null) {
            return;
        }
        Trace trace = new Trace(object)
                .number("operTm", request.operateAt())
                .number("origin.orCat", request.origin().category().code())
                .text("origin.orIdent", request.origin().identity())
                .number("ctlNum", request.controlNumber())
                .number("T", request.sentAt())
                .number("Test", request.test() ? 1 : 0)
                .number("Check", request.check())
                .number("respAddCause", (refusal == null ? Cause.NONE : refusal).code());
        if (request.value().size() == value.leafCount()) {
            trace.copy("ctlVal", value, request.value());
        }
        finish(trace, request.target().object().reference(), service, ServiceOutcome.ofCommand(refusal), peer);
    }

    private static String nameFor(Controllable target) {
        String cdc = target.object().cdc();
        if (cdc.equals("APC")) {
            return target.controlValue().child("f") != null ? "ApcFTrk" : "ApcIntTrk";
        }
        return cdc.charAt(0) + cdc.substring(1).toLowerCase(Locale.ROOT) + "Trk";
    }

    private void finish(Trace trace, String reference, ServiceType service, ServiceOutcome outcome, String peer) {
        trace.text("objRef", reference)
                .number("serviceType", service.code)
                .number("errorCode", outcome.code)
                .text("originatorID", peer)
                .number("t", image.store().clock().timestamp())
                .commit(image);
    }
}
