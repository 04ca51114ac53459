package io.hotbay.core.app;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.BooleanSignal;
import io.hotbay.api.EnumSignal;
import io.hotbay.api.IntegerSignal;
import io.hotbay.api.Position;
import io.hotbay.api.PositionSignal;
import io.hotbay.core.input.Inputs;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.Scale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The handles of received values. */
final class InputHandles {
    private InputHandles() {}

    static final class OfBoolean extends SignalHandle implements BooleanSignal {
        OfBoolean(Lease lease, Source source) {
            super(lease, source);
        }

        @Override
        public boolean get() {
            return number() != 0;
        }
    }

    static final class OfPosition extends SignalHandle implements PositionSignal {
        OfPosition(Lease lease, Source source) {
            super(lease, source);
        }

        @Override
        public Position get() {
            return Position.of(number());
        }
    }

    static final class OfInteger extends SignalHandle implements IntegerSignal {
        OfInteger(Lease lease, Source source) {
            super(lease, source);
        }

        @Override
        public long get() {
            return number();
        }
    }

    static final class OfAnalogue extends SignalHandle implements AnalogueSignal {
        final Inputs.Bound input;
        private final Scale scale;

        OfAnalogue(Lease lease, Inputs.Bound input) {
            super(lease, input.source());
            this.input = input;
            scale = input.scale();
        }

        @Override
        public double get() {
            return scale.decode(number());
        }
    }

    static final class OfEnum<E extends Enum<E>> extends SignalHandle implements EnumSignal<E> {
        /** Null for an unbound input, whose literals nobody knows. */
        private final @Nullable Literals<E> literals;

        OfEnum(Lease lease, Inputs.Bound input, Class<E> type) {
            super(lease, input.source());
            literals = input.isCarried() ? new Literals<>(source.value(), type) : null;
        }

        @Override
        public Optional<E> get() {
            return literals == null ? Optional.empty() : literals.find(number());
        }
    }
}
