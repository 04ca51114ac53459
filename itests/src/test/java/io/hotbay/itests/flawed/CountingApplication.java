package io.hotbay.itests.flawed;

import io.hotbay.api.Attribute;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.Handover;
import io.hotbay.api.LogicalNode;
import io.hotbay.api.Outcome;
import io.hotbay.api.Registration;
import io.hotbay.api.SinglePoint;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;

/**
 * Packed into a bundle, this counts the relay's trips, in a field that it passes on, and shows the count and its version
 * as the description of Q1. Its spare output takes a while to move.
 */
public final class CountingApplication implements BundleActivator {
    private long trips;

    @Override
    public void start(BundleContext context) throws Exception {
        String flaw = String.valueOf(context.getBundle().getHeaders().get("Flaw"));
        String version = context.getBundle().getVersion().toString();
        Attribute description = node(context, "Q1CTRL/LLN0").attribute("NamPlt.d");
        Runnable show = () -> description.set(trips + " trips by " + version);
        show.run();

        Handover handover = context.getService(context.getServiceReference(Handover.class));
        handover.passOn("trips", () -> Long.toString(trips));
        handover.onTakeOver(state -> {
            trips = Long.parseLong(state.getOrDefault("trips", Long.toString(trips)));
            show.run();
        });

        BooleanSignal trip = node(context, "Q1CTRL/XCBR1").booleanInput("Trip");
        trip.onChange(() -> {
            if (trip.get() && trip.quality().isGood()) {
                breakDown(flaw);
                trips++;
                show.run();
            }
        });

        LogicalNode spare = node(context, "Q1CTRL/GGIO1");
        SinglePoint output = spare.singlePoint("SPCSO1");
        SinglePoint arrived = spare.singlePoint("Ind1");
        spare.singleControl("SPCSO1").onOperate(command -> {
            CompletableFuture<Outcome> end = new CompletableFuture<>();
            Registration waiting = arrived.onChange(() -> {
                output.set(command.value());
                end.complete(Outcome.done());
            });
            return Outcome.later(end.whenComplete((outcome, failure) -> waiting.cancel()));
        });
    }

    private static void breakDown(String flaw) {
        if (flaw.equals("probation")) {
            throw new IllegalStateException("flawed in service");
        }
        if (flaw.equals("hang")) {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    private static LogicalNode node(BundleContext context, String reference) throws InvalidSyntaxException {
        return context.getService(context.getServiceReferences(LogicalNode.class, "(reference=" + reference + ")")
                .iterator()
                .next());
    }

    @Override
    public void stop(BundleContext context) {}
}
