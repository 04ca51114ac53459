package io.hotbay.core.app;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.BindingException;
import io.hotbay.api.Measurement;
import io.hotbay.api.Registration;
import io.hotbay.api.Sample;
import io.hotbay.api.SampleDraft;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.SampleAligner;
import io.hotbay.core.input.SampleSupplier;
import io.hotbay.core.input.Samplers;
import io.hotbay.core.store.Store;
import io.hotbay.spi.model.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls an application's sample code under the watchdog, without allocating. For the process lane only. */
final class SampleCalls<T> implements Runnable {
    private final Lease lease;
    private final Routine routine;
    private final Consumer<T> code;
    private @Nullable T argument;

    private SampleCalls(Lease lease, Consumer<T> code) {
        this.lease = lease;
        routine = new Routine(lease);
        this.code = Objects.requireNonNull(code);
    }

    static Registration listen(Lease lease, List<? extends AnalogueSignal> channels, Consumer<Sample> listener) {
        List<Inputs.Bound> inputs = new ArrayList<>();
        for (AnalogueSignal channel : channels) {
            if (!(channel instanceof InputHandles.OfAnalogue handle)) {
                throw new BindingException(channel.reference() + " is no input; take it with analogueInput");
            }
            inputs.add(handle.input);
        }
        SampleCalls<Sample> calls = new SampleCalls<>(lease, listener);
        return lease.register(SampleAligner.open(inputs, calls::call));
    }

    static Registration supply(
            Lease lease,
            Store store,
            Samplers samplers,
            List<? extends Measurement> channels,
            Consumer<SampleDraft> code) {
        List<Point> points = new ArrayList<>();
        for (Measurement channel : channels) {
            if (!(channel instanceof OutputHandle handle) || handle.source.store() != store) {
                throw new BindingException(channel.reference() + " is no measurement of this node's IED");
            }
            points.add(handle.output.point());
        }
        SampleCalls<SampleDraft> calls = new SampleCalls<>(lease, code);
        return lease.register(samplers.supply(List.copyOf(points), new SampleSupplier() {
            @Override
            public String name() {
                return lease.name();
            }

            @Override
            public boolean isActive() {
                return lease.isActive();
            }

            @Override
            public boolean supply(SampleDraft draft) {
                return calls.call(draft);
            }
        }));
    }

    /** Returns whether the application is in service and its code ended normally. */
    private boolean call(T value) {
        argument = value;
        return lease.isActive() && routine.run(this);
    }

    @Override
    public void run() {
        code.accept(Objects.requireNonNull(argument));
    }
}
