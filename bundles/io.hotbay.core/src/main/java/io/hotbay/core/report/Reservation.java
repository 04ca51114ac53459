package io.hotbay.core.report;

import io.hotbay.core.lane.Job;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.ReportBlock;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Whose a report block is: {@code Resv}, {@code ResvTms} and {@code Owner} (IEC 61850-7-2 §17.2.2.18). A connected
 * client holds it by its association; once that has ended, a buffered block waits for the same address. Guarded by the
 * service's lock.
 */
final class Reservation {
    /** The {@code ResvTms} of an instance that the SCL sets aside for a client. */
    private static final int CONFIGURED = -1;

    private final ReportService service;
    private final Fields fields;
    private final ReportBlock block;
    private final boolean configured;
    private @Nullable ReportSession holder;
    private @Nullable String awaited;
    private @Nullable Job expiry;
    private long expiryNs;
    private long seconds;

    Reservation(ReportService service, Fields fields, ReportBlock block) {
        this.service = service;
        this.fields = fields;
        this.block = block;
        configured = !block.client().isEmpty();
        if (configured) {
            fields.put(Fields.RESERVED_SECONDS, CONFIGURED);
        }
    }

    boolean admits(ReportSession client) {
        return holder != null ? holder.equals(client) : awaited == null || awaited.equals(client.address());
    }

    boolean isHeldBy(ReportSession client) {
        return client.equals(holder);
    }

    /** Returns whether it outlasts an association. */
    boolean isTimed() {
        return seconds > 0;
    }

    /** Gives it to a client that it admits. */
    void hold(ReportSession client) {
        holder = client;
        awaited = null;
        show(client.owner());
    }

    /** Gives it to a client that it admits, and for this long beyond the association. */
    void hold(ReportSession client, long newSeconds) {
        seconds = newSeconds;
        hold(client);
    }

    void free() {
        holder = null;
        awaited = null;
        seconds = 0;
        show(new byte[0]);
    }

    /** Takes the end of the holder's association. */
    void onDisconnect() {
        if (holder == null || !isTimed()) {
            free();
            return;
        }
        awaited = holder.address();
        holder = null;
        expiryNs = service.clock().nowNs() + TimeUnit.SECONDS.toNanos(seconds);
        if (expiry == null) {
            expiry = service.job(this::expire);
        }
        expiry.wakeAt(expiryNs);
    }

    private void expire() {
        if (awaited != null && service.clock().nowNs() >= expiryNs) {
            free();
            service.trackInternalChange(block);
        }
    }

    private void show(byte[] owner) {
        Transaction.atomically(() -> {
            fields.put(Fields.RESERVED, holder == null ? 0 : 1);
            fields.put(Fields.RESERVED_SECONDS, configured ? CONFIGURED : seconds);
            fields.put(Fields.OWNER, owner);
        });
    }
}
