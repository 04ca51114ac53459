package io.hotbay.telecontrol.files;

import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.points.PointList;
import io.hotbay.telecontrol.points.Row;
import java.io.ByteArrayOutputStream;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The two files that each common address keeps in memory: its sequence of events and its recorded analogue values. What
 * a master has acknowledged leaves them, and a full one drops its oldest entry. Its state is the slot's; for the slot's
 * thread only.
 */
public final class Records {
    // Their names of file.
    private static final int EVENTS = 3;
    private static final int VALUES = 4;

    /** So many of the longest events, and so many counter readings, fit the 64000 octets of a section. */
    private static final int MAX_EVENTS = 3000;

    private static final int MAX_VALUES = 12_000;

    private final Slot slot;
    private final Profile profile;
    private final PointList points;

    Records(Slot slot, Profile profile, PointList points) {
        this.slot = slot;
        this.profile = profile;
        this.points = points;
    }

    private Deque<byte[]> entries(int commonAddress, int name) {
        return slot.state().queue("records." + commonAddress + '.' + name);
    }

    /** Holds how many of a file's oldest entries were in it when it was last selected. */
    private long[] selected(int commonAddress, int name) {
        return slot.state().longs("records." + commonAddress + '.' + name, 1);
    }

    /** Adds the ASDU of an event, and returns whether the file has just become so long that it is announced. */
    public boolean addEvent(int commonAddress, byte[] asdu, int announcedAt) {
        return add(commonAddress, EVENTS, asdu, MAX_EVENTS) == announcedAt;
    }

    /** Adds a value, and returns whether the file has just become half full. */
    public boolean addSample(Row row, long elements, long timestamp) {
        return add(row.commonAddress(), VALUES, Samples.of(row, elements, timestamp), MAX_VALUES) == MAX_VALUES / 2;
    }

    private int add(int commonAddress, int name, byte[] entry, int capacity) {
        Deque<byte[]> entries = entries(commonAddress, name);
        entries.add(entry);
        if (entries.size() > capacity) {
            entries.remove();
            long[] selected = selected(commonAddress, name);
            selected[0] = Math.max(0, selected[0] - 1);
            slot.counter("lost.records").increment();
        }
        return entries.size();
    }

    public void dropSamples(Row row) {
        Deque<byte[]> entries = entries(row.commonAddress(), VALUES);
        int before = entries.size();
        if (entries.removeIf(sample -> Samples.identifierOf(sample) == row.recordIdentifier())) {
            selected(row.commonAddress(), VALUES)[0] = 0;
            slot.counter("lost.records").add((long) before - entries.size());
        }
    }

    /** Holds what another station holds instead. */
    public void copyFrom(Records other) {
        for (int commonAddress : points.commonAddresses()) {
            for (int name : List.of(EVENTS, VALUES)) {
                entries(commonAddress, name).clear();
                entries(commonAddress, name).addAll(other.entries(commonAddress, name));
            }
        }
    }

    /** Returns whether a request names one of these files. */
    boolean isAbout(Asdu request) {
        int name = Transfer.nameOf(request);
        return request.objectAddress() == Directory.lastAddress(profile) && (name == EVENTS || name == VALUES);
    }

    /** Returns those that are not empty, as a directory shows them. */
    List<Directory.Entry> list(int commonAddress, long nowMs) {
        return Stream.of(EVENTS, VALUES)
                .filter(name -> !entries(commonAddress, name).isEmpty())
                .map(name -> {
                    long size = sections(commonAddress, name).stream()
                            .mapToLong(section -> section.length)
                            .sum();
                    return new Directory.Entry(Directory.lastAddress(profile), name, size, nowMs, List.of());
                })
                .toList();
    }

    private List<byte[]> sections(int commonAddress, int name) {
        Deque<byte[]> entries = entries(commonAddress, name);
        if (name == VALUES) {
            return new Samples(entries).sections(profile.zone());
        }
        ByteArrayOutputStream section = new ByteArrayOutputStream();
        entries.forEach(section::writeBytes);
        return entries.isEmpty() ? List.of() : List.of(section.toByteArray());
    }

    /** Returns the sections of a request's file as it stands, and notes what {@link #release} will remove. */
    List<byte[]> select(Asdu request) {
        int name = Transfer.nameOf(request);
        Deque<byte[]> entries = entries(request.commonAddress(), name);
        selected(request.commonAddress(), name)[0] = name == VALUES ? new Samples(entries).count() : entries.size();
        return sections(request.commonAddress(), name);
    }

    /** Removes what was selected, which the master now has. */
    void release(Asdu request) {
        int name = Transfer.nameOf(request);
        for (long[] selected = selected(request.commonAddress(), name); selected[0] > 0; selected[0]--) {
            entries(request.commonAddress(), name).poll();
        }
    }

    void delete(Asdu request) {
        entries(request.commonAddress(), Transfer.nameOf(request)).clear();
    }
}
