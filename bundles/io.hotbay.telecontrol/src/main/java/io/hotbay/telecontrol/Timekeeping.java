package io.hotbay.telecontrol;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.TimeTag;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * Clock synchronisation and delay acquisition (IEC 60870-5-101, clauses 7.4.6 and 7.4.12). Its state is the slot's; for
 * the slot's thread only.
 */
final class Timekeeping {
    private static final int MINUTE_MS = 60_000;

    private static final int DELAY_NS = 0;
    private static final int ASKED_NS = 1;

    private final Slot slot;
    private final Outstation outstation;
    private final long[] state;

    Timekeeping(Slot slot, Outstation outstation) {
        this.slot = slot;
        this.outstation = outstation;
        state = slot.state().longs("timekeeping", 2);
    }

    /**
     * Sets the clock, and returns the confirmation, which holds the time before.
     *
     * @param startedNs when the first bit of the request arrived
     */
    Asdu synchronise(Asdu request, long startedNs) {
        OptionalLong sentAt = request.epochNs();
        if (!outstation.settings.clockSync() || sentAt.isEmpty() || request.isTest()) {
            slot.counter(outstation.settings.clockSync() ? "refused.badTime" : "refused.clockSync")
                    .increment();
            return request.confirmation(false);
        }
        Clock clock = outstation.clock();
        long before = TimeTag.encode(clock.timestamp(), outstation.profile.zone());
        boolean taken = clock.setEpochNs(sentAt.getAsLong() + state[DELAY_NS] + clock.nowNs() - startedNs);
        // Confirmed either way: the clock is right, and a master would only repeat a refused command.
        slot.counter(taken ? "clockSyncs" : "ignored.clockSync").increment();
        return request.withContent(TimeTag.CP56.size(), before).confirmation(true);
    }

    /** Returns the confirmation of a delay acquisition, which {@link #stamped} completes when it leaves. */
    Asdu measure(Asdu request, long startedNs) {
        state[ASKED_NS] = startedNs;
        return request.confirmation(true);
    }

    void loadDelay(Asdu request) {
        state[DELAY_NS] = TimeUnit.MILLISECONDS.toNanos(request.elements());
    }

    /** Returns an answer as it leaves: that to a delay acquisition with the time that it spent here. */
    byte[] stamped(byte[] octets, long nowNs) {
        Asdu answer = outstation.view(octets);
        if (answer.type() != TypeId.C_CD_NA_1 || answer.cause() != Cot.ACTIVATION_CONFIRMATION) {
            return octets;
        }
        long spentMs = TimeUnit.NANOSECONDS.toMillis(nowNs - state[ASKED_NS]);
        return answer.withContent(Short.BYTES, (answer.elements() + spentMs) % MINUTE_MS)
                .octets();
    }
}
