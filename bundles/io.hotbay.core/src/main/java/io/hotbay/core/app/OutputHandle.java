package io.hotbay.core.app;

import io.hotbay.api.DoublePoint;
import io.hotbay.api.IntegerPoint;
import io.hotbay.api.Measurement;
import io.hotbay.api.Output;
import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.api.SinglePoint;
import io.hotbay.core.input.Source;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Variable;
import java.time.Instant;
import java.util.Objects;

/** The handles of values that an application drives. */
abstract class OutputHandle extends SignalHandle implements Output {
    final ProcessValue output;

    OutputHandle(Lease lease, Store store, ProcessValue output) {
        super(
                lease,
                new Source(
                        store,
                        output.point().value(),
                        output.point().quality(),
                        output.point().time(),
                        null));
        this.output = output;
        lease.noteOutput(output);
    }

    @Override
    public final void setQuality(Quality quality) {
        Objects.requireNonNull(quality);
        Transaction change = lease.open(output);
        output.setQuality(quality);
        lease.commit(change);
    }

    final void put(long number, Quality quality, long timestamp) {
        Objects.requireNonNull(quality);
        Transaction change = lease.open(output);
        output.set(number, quality, timestamp);
        lease.commit(change);
    }

    final long stampOf(Instant time) {
        return UtcTime.of(time, UtcTime.quality(source.store().clock().timestamp()));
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
            return Position.of((int) number());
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

    static final class OfInteger extends OutputHandle implements IntegerPoint {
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
}
