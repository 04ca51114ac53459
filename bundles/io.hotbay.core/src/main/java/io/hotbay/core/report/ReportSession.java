package io.hotbay.core.report;

import io.hotbay.core.dataset.DataSetSession;
import io.hotbay.core.lane.Fence;
import io.hotbay.core.store.Leaves;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.Report;
import io.hotbay.spi.device.Reports;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One client's dealings with the report blocks of an IED. It is called by one thread, and takes the service's lock. */
public final class ReportSession implements Reports {
    /** A peer on TCP, perhaps after the name of its protocol. */
    private static final Pattern HOST_AND_PORT =
            Pattern.compile("(?:\\S+ )?(\\d{1,3}(?:\\.\\d{1,3}){3}|\\[\\p{XDigit}*:[^]]*]):\\d+");

    private final ReportService service;
    private final DataSetSession dataSets;
    private final Runnable onReport;
    private final String address;
    private final byte[] owner;

    // Guarded by the service's lock.
    private final List<ReportControl> enabled = new ArrayList<>();
    private final Set<ReportControl> written = new HashSet<>();

    private volatile boolean signalled;
    private @Nullable Report current;

    ReportSession(ReportService service, String peer, DataSetSession dataSets, Runnable onReport) {
        this.service = service;
        this.dataSets = dataSets;
        this.onReport = onReport;
        Matcher socket = HOST_AND_PORT.matcher(peer);
        address = socket.matches() ? socket.group(1) : peer;
        owner = socket.matches() ? octetsOf(address) : nameOf(peer);
    }

    /** The address is a literal, so nothing is looked up. */
    private static byte[] octetsOf(String address) {
        try {
            return InetAddress.getAllByName(address)[0].getAddress();
        } catch (UnknownHostException e) {
            return nameOf(address);
        }
    }

    private static byte[] nameOf(String peer) {
        byte[] name = peer.getBytes(StandardCharsets.UTF_8);
        return Arrays.copyOf(name, Math.min(name.length, BasicType.OCTET64.size()));
    }

    /** Returns whether a variable is, or lies in, a report block. */
    public static boolean covers(Variable variable) {
        return variable.fc() == Fc.RP || variable.fc() == Fc.BR;
    }

    /** Writes one attribute of a report block, and returns why not, or null. */
    public @Nullable AccessError write(Variable variable, Values values) {
        synchronized (service) {
            ReportControl control = service.controlOf(variable);
            Refusal refusal;
            if (control == null || !(variable.type() instanceof Leaf)) {
                refusal = Refusal.READ_ONLY;
            } else if (!Leaves.fit(variable.type(), values)) {
                refusal = Refusal.BAD_VALUE;
            } else {
                // What happened before the write is reported by the rules that held then.
                service.sources().drain();
                written.add(control);
                String reference = variable.reference();
                refusal = control.write(this, reference.substring(reference.lastIndexOf('.') + 1), values);
            }
            return service.answer(refusal);
        }
    }

    @Override
    public @Nullable Report peek() {
        if (current == null && signalled) {
            Fence.check();
            synchronized (service) {
                current = takeOldest();
                signalled = current != null;
            }
        }
        return current;
    }

    private @Nullable Report takeOldest() {
        ReportControl first = null;
        Entry oldest = null;
        for (ReportControl control : enabled) {
            Entry next = control.next();
            if (next != null && (oldest == null || next.id() < oldest.id())) {
                first = control;
                oldest = next;
            }
        }
        return first == null || oldest == null ? null : first.take(oldest);
    }

    @Override
    public void remove() {
        Fence.check();
        current = null;
    }

    @Override
    public List<ReportBlock> enabled() {
        synchronized (service) {
            return enabled.stream().map(control -> control.block).toList();
        }
    }

    /** Disables its blocks, and ends or starts to time its reservations. */
    public void close() {
        synchronized (service) {
            written.forEach(control -> control.onDisconnect(this));
            written.clear();
        }
    }

    /** Returns what a later association of the same client has in common with this one. */
    String address() {
        return address;
    }

    byte[] owner() {
        return owner;
    }

    DataSetSession dataSets() {
        return dataSets;
    }

    void add(ReportControl control) {
        enabled.add(control);
        wake();
    }

    void drop(ReportControl control) {
        enabled.remove(control);
    }

    void wake() {
        signalled = true;
        onReport.run();
    }
}
