package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.points.PointList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Sends the directory of a common address unasked, when its files have changed or a record is worth fetching (IEC
 * 60870-5-101, clause 7.4.11.1.2). Its state is the slot's; for the slot's thread only.
 */
final class DirectoryWatch {
    // The words of each common address.
    private static final int LOOKED_NS = 0;
    private static final int AWAITED = 1;
    private static final int DIGEST = 2;
    private static final int WANTED = 3;

    /** The ASDUs that wait. A newer directory takes the place of an older one, which bounds them. */
    final Deque<byte[]> waiting;

    private final Slot slot;
    private final Profile profile;
    private final PointList points;
    private final Records records;
    private final long pauseNs;
    private final Map<Integer, long[]> states = new HashMap<>();

    DirectoryWatch(Slot slot, Profile profile, PointList points, Records records, long pauseNs) {
        this.slot = slot;
        this.profile = profile;
        this.points = points;
        this.records = records;
        this.pauseNs = pauseNs;
        waiting = slot.state().queue("files.unasked");
        points.commonAddresses()
                .forEach(address -> states.put(address, slot.state().longs("files.watch." + address, 4)));
    }

    /** Has the directory sent, whether or not a file has changed. */
    void announce(int commonAddress) {
        Objects.requireNonNull(states.get(commonAddress))[WANTED] = 1;
    }

    /** Asks for the listings that are due, under the negative common address as token; returns when more will be. */
    long advance(long nowNs) {
        long nextNs = Machine.NEVER;
        for (Map.Entry<Integer, long[]> watched : states.entrySet()) {
            long[] state = watched.getValue();
            boolean due = pauseNs > 0 && (state[LOOKED_NS] == 0 || nowNs >= state[LOOKED_NS] + pauseNs);
            state[LOOKED_NS] = due ? nowNs : state[LOOKED_NS];
            if (state[AWAITED] == 0 && (due || state[WANTED] != 0)) {
                state[AWAITED] = 1;
                slot.client(Objects.requireNonNull(points.iedOf(watched.getKey())))
                        .files()
                        .list(-watched.getKey(), "");
            }
            nextNs = pauseNs == 0 ? nextNs : Math.min(nextNs, state[LOOKED_NS] + pauseNs);
        }
        return nextNs;
    }

    /** Takes the answer to a listing: the files, or null if it failed. */
    void onListed(long token, @Nullable List<FileInfo> files, long nowMs) {
        int commonAddress = (int) -token;
        long[] state = slot.state().longs("files.watch." + commonAddress, 4);
        boolean wanted = state[WANTED] != 0;
        state[AWAITED] = 0;
        state[WANTED] = 0;
        if (files == null || !states.containsKey(commonAddress)) {
            return;
        }
        long digest = files.stream()
                .mapToLong(file -> UUID.nameUUIDFromBytes((file.name() + ' ' + file.size() + ' ' + file.modifiedMs())
                                .getBytes(StandardCharsets.UTF_8))
                        .getLeastSignificantBits())
                .sum();
        if (wanted || digest != state[DIGEST]) {
            state[DIGEST] = digest;
            Directory directory = new Directory(slot, profile, commonAddress);
            List<Directory.Entry> entries = new ArrayList<>(directory.entriesOf(files));
            entries.addAll(records.list(commonAddress, nowMs));
            waiting.removeIf(octets -> new Asdu(profile, octets).commonAddress() == commonAddress);
            waiting.addAll(directory.asdusOf(entries, Cot.SPONTANEOUS, 0));
        }
    }
}
