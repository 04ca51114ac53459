package io.hotbay.core.app;

import io.hotbay.api.Command;
import io.hotbay.api.Origin;
import io.hotbay.core.control.ControlObject;
import io.hotbay.spi.device.ControlRequest;

/** A request as the command of each data class. */
final class Commands {
    private Commands() {}

    private interface OfRequest extends Command {
        ControlRequest request();

        @Override
        default String reference() {
            return request().target().object().reference();
        }

        @Override
        default Origin origin() {
            return request().origin();
        }

        @Override
        default boolean isTest() {
            return request().test();
        }

        @Override
        default Pulse pulse() {
            return request().pulse();
        }
    }

    record OfBoolean(ControlRequest request) implements OfRequest, Command.Single, Command.Switching {
        @Override
        public boolean value() {
            return request.value().number(0) != 0;
        }

        @Override
        public boolean closes() {
            return value();
        }
    }

    record OfStep(ControlRequest request) implements OfRequest, Command.Step {
        @Override
        public int direction() {
            return ControlObject.directionOf(request.value());
        }
    }

    record OfInteger(ControlRequest request) implements OfRequest, Command.Whole {
        @Override
        public long value() {
            return request.value().number(0);
        }
    }

    record OfAnalogue(ControlRequest request) implements OfRequest, Command.Analogue {
        @Override
        public double value() {
            return ((ControlObject) request.target()).numberOf(request.value());
        }
    }

    record OfEnum<E extends Enum<E>>(ControlRequest request, Literals<E> literals)
            implements OfRequest, Command.Choice<E> {
        @Override
        public E value() {
            return literals.constantOf(request.value().number(0));
        }
    }
}
