package io.hotbay.host.slot;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.Ledger;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.storage.Folder;
import io.hotbay.spi.protocol.Remains;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what the machines of a shared place call lasting, in a ledger of the kind {@code HBQS}. It outlasts versions and
 * slots, and holds nothing of a protocol's classes. Once made, it is for the place's lane only.
 */
final class Archive implements Ledger.Content, Remains {
    /** What a slot that is not a shared place's has been left. */
    static final Remains NOTHING = new Remains() {
        @Override
        public Map<String, List<byte[]>> lists() {
            return Map.of();
        }

        @Override
        public boolean mayBeIncomplete() {
            return false;
        }

        @Override
        public void setAside(String what) {
            throw new IllegalStateException("only a shared place has remains");
        }
    };

    private final String title;
    private final Ledger ledger;
    private final StoredLists stored = new StoredLists();
    private @Nullable HostSlot source;
    private Map<String, List<byte[]>> present;

    /** Whether the present slot's machine has said what lasts, and so has taken over what was left. */
    private boolean taken;

    private boolean incomplete;

    /** Reads what the place has stored. */
    Archive(Ledgers ledgers, String protocol, String place, Lane lane) {
        title = protocol + ' ' + place;
        ledger = ledgers.open("queues/" + Folder.escape(protocol) + '/' + Folder.escape(place), "HBQS", lane, this);
        incomplete = ledger.recover(stored::read);
        present = stored.lists();
    }

    /** Follows a slot from its first machine on. Between two slots of a place, nobody has seen what happened. */
    void follow(HostSlot slot) {
        if (!slot.equals(source)) {
            incomplete |= source != null;
            source = slot;
            taken = false;
            ledger.unseal();
        }
    }

    void noteTurn() {
        ledger.changed();
    }

    /** Stores the last of a slot that is closing with a machine, and waits for the disk to take it. */
    void close() {
        boolean answered = ask();
        ledger.seal();
        if (!answered && (taken || incomplete)) {
            ledger.unseal();
        }
    }

    private boolean ask() {
        Map<String, List<byte[]>> lasting = source == null ? null : source.lasting();
        if (lasting != null) {
            present = lasting;
            taken = true;
            incomplete = false;
        }
        return lasting != null;
    }

    @Override
    public boolean hasChanged() {
        ask();
        return stored.differFrom(present);
    }

    @Override
    public void write(DataOutput out, boolean everything) throws IOException {
        stored.write(out, present, everything);
    }

    @Override
    public Map<String, List<byte[]>> lists() {
        return taken ? Map.of() : present;
    }

    @Override
    public boolean mayBeIncomplete() {
        return incomplete;
    }

    @Override
    public void setAside(String what) {
        ledger.setAside(title + ": " + what);
    }
}
