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
 * Packed into a bundle, this counts the relay's trips and its own commands, in fields that it passes on, and shows the
 * counts and its version on the name plate of Q1. A command to its spare output ends when the spare input changes.
 */
public final class CountingApplication implements BundleActivator {
    private long trips;
    private long commands;

    @Override
    public void start(BundleContext context) throws Exception {
        String flaw = String.valueOf(context.getBundle().getHeaders().get("Flaw"));
        if (flaw.equals("hangOnStart")) {
            new Semaphore(0).acquireUninterruptibly();
        }
        String version = context.getBundle().getVersion().toString();
        Attribute description = node(context, "Q1CTRL/LLN0").attribute("NamPlt.d");
        Attribute revision = node(context, "Q1CTRL/LLN0").attribute("NamPlt.swRev");
        Runnable show = () -> {
            description.set(trips + " trips by " + version);
            revision.set(commands + " commands");
        };
        show.run();

        Handover handover = context.getService(context.getServiceReference(Handover.class));
        handover.passOn("trips", () -> Long.toString(trips));
        handover.passOn("commands", () -> Long.toString(commands));
        handover.onTakeOver(state -> {
            if (flaw.equals("hangOnTakeOver")) {
                new Semaphore(0).acquireUninterruptibly();
            }
            commands = Long.parseLong(state.getOrDefault("commands", Long.toString(commands)));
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
            commands++;
            show.run();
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
