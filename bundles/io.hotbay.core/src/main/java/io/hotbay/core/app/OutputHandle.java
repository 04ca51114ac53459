package io.hotbay.core.app;

import io.hotbay.api.CounterPoint;
import io.hotbay.api.DoublePoint;
import io.hotbay.api.EnumPoint;
import io.hotbay.api.Measurement;
import io.hotbay.api.Output;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.api.TextPoint;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;

/** The handles of values that an application drives. */
abstract class OutputHandle extends SignalHandle implements Output {
    final ProcessValue output;

    OutputHandle(Lease lease, Store store, ProcessValue output) {
        super(lease, sourceOf(store, output.point()));
        this.output = output;
        lease.noteOutput(output);
    }

    @Override
    public final void setQuality(Quality quality) {
        lease.setQuality(output, quality);
    }

    final void put(long number, Quality quality, long timestamp) {
        Objects.requireNonNull(quality);
        Transaction change = lease.open(output);
        output.set(number, quality, timestamp);
        lease.commit(change);
    }

    static final class OfBoolean extends OutputHandle implements SinglePoint {
        OfBoolean(Lease lease, Store store, ProcessValue output) {
            super(lease, store, output);
        }

        @Override
        public boolean get() {
            return number() != 0;
        }

        @Override
        public void set(boolean value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(boolean value, Quality quality) {
            put(value ? 1 : 0, quality, Transaction.NOW);
        }

        @Override
        public void set(boolean value, Quality quality, Instant time) {
            put(value ? 1 : 0, quality, stampOf(time));
        }
    }

    static final class OfPosition extends OutputHandle implements DoublePoint {
        OfPosition(Lease lease, Store store, ProcessValue output) {
            super(lease, store, output);
        }

        @Override
        public Position get() {
            return Position.of(number());
        }

        @Override
        public void set(Position value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(Position value, Quality quality) {
            put(value.code(), quality, Transaction.NOW);
        }

        @Override
        public void set(Position value, Quality quality, Instant time) {
            put(value.code(), quality, stampOf(time));
        }
    }

    static final class OfInteger extends OutputHandle implements CounterPoint {
        OfInteger(Lease lease, Store store, ProcessValue output) {
            super(lease, store, output);
        }

        @Override
        public long get() {
            return number();
        }

        @Override
        public void set(long value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(long value, Quality quality) {
            put(checked(source.value(), value), quality, Transaction.NOW);
        }

        @Override
        public void set(long value, Quality quality, Instant time) {
            put(checked(source.value(), value), quality, stampOf(time));
        }

        @Override
        public void add(long amount) {
            if (amount < 0) {
                throw new IllegalArgumentException(reference() + " cannot count backwards by " + amount);
            }
            Transaction change = lease.open(output);
            output.add(amount);
            lease.commit(change);
        }

        static long checked(Variable leaf, long value) {
            if (!leaf.leaf().accepts(value)) {
                throw new IllegalArgumentException(leaf.reference() + " cannot hold " + value);
            }
            return value;
        }
    }

    static final class OfAnalogue extends OutputHandle implements Measurement {
        OfAnalogue(Lease lease, Store store, ProcessValue output) {
            super(lease, store, output);
        }

        @Override
        public double get() {
            return output.scale().decode(number());
        }

        @Override
        public void set(double value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(double value, Quality quality) {
            putAnalogue(value, quality, Transaction.NOW);
        }

        @Override
        public void set(double value, Quality quality, Instant time) {
            putAnalogue(value, quality, stampOf(time));
        }

        private void putAnalogue(double value, Quality quality, long timestamp) {
            Objects.requireNonNull(quality);
            Transaction change = lease.open(output);
            output.setAnalogue(value, quality, timestamp);
            lease.commit(change);
        }
    }

    static final class OfText extends OutputHandle implements TextPoint {
        OfText(Lease lease, Store store, ProcessValue output) {
            super(lease, store, output);
        }

        @Override
        public String get() {
            return text();
        }

        @Override
        public void set(String value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(String value, Quality quality) {
            Objects.requireNonNull(quality);
            Values values = new Values(1);
            ValueText.parse(source.value().leaf(), value, values, 0);
            Transaction change = lease.open(output);
            output.set(values, quality);
            lease.commit(change);
        }
    }

    static final class OfEnum<E extends Enum<E>> extends OutputHandle implements EnumPoint<E> {
        private final Literals<E> literals;

        OfEnum(Lease lease, Store store, ProcessValue output, Class<E> type) {
            super(lease, store, output);
            literals = new Literals<>(source.value(), type).requireALiteralForEachConstant();
        }

        @Override
        public Optional<E> get() {
            return literals.find(number());
        }

        @Override
        public void set(E value) {
            set(value, Quality.GOOD);
        }

        @Override
        public void set(E value, Quality quality) {
            put(literals.ordinalOf(value), quality, Transaction.NOW);
        }

        @Override
        public void set(E value, Quality quality, Instant time) {
            put(literals.ordinalOf(value), quality, stampOf(time));
        }
    }
}
