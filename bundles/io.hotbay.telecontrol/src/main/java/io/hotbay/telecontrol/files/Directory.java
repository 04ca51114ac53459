package io.hotbay.telecontrol.files;

import io.hotbay.spi.device.FileAccess;
import io.hotbay.spi.device.FileInfo;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.Profile;
import io.hotbay.telecontrol.asdu.TypeId;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Gives files their addresses, since no name is transmitted. A file called {@code telecontrol/ADDRESS-NAME}, as those
 * from a master are, has that object address and name of file; so has a folder of that name, whose files are its
 * sections. Any other is a transparent file at the next free address,
 * which it keeps while the device runs. Its state is the slot's; for the slot's thread only.
 */
final class Directory {
    /**
     * A file under its object address and its name of file.
     *
     * @param parts what holds it on the disk
     */
    record Entry(int address, int name, long size, long modifiedMs, List<FileInfo> parts) {
        /** Returns whether each of its parts is one section. */
        boolean isSectioned() {
            return !parts.isEmpty() && parts.get(0).name().startsWith(nameOf(address, name) + '/');
        }
    }

    /** The most that 254 sections hold. */
    static final int MAX_FILE_SIZE = Download.MAX_SECTIONS * FileAccess.MAX_READ;

    private static final Pattern NUMBERED = Pattern.compile("telecontrol/([1-9]\\d{0,7}|0)-([1-9]\\d{0,4}|0)(/[^/]+)?");
    private static final int TRANSPARENT = 1;
    private static final int FIRST_ADDRESS = 0x6802;
    private static final int LAST_ADDRESS = 0x7000;
    private static final int LAST_FILE = 0x20;

    private final Slot slot;
    private final Profile profile;
    private final int commonAddress;
    private final Map<String, byte[]> addresses;
    private final long[] lastGiven;

    Directory(Slot slot, Profile profile, int commonAddress) {
        this.slot = slot;
        this.profile = profile;
        this.commonAddress = commonAddress;
        addresses = slot.state().table("files.addresses." + commonAddress);
        lastGiven = slot.state().longs("files.addresses." + commonAddress, 1);
    }

    static String nameOf(int address, int name) {
        return "telecontrol/" + address + '-' + name;
    }

    /** Returns the end of the range of addresses that files are given. */
    static int lastAddress(Profile profile) {
        return Math.min(LAST_ADDRESS, profile.maxObjectAddress());
    }

    /** Returns the files that have an address, in its order. */
    List<Entry> entriesOf(List<FileInfo> files) {
        addresses.keySet().retainAll(files.stream().map(FileInfo::name).collect(Collectors.toSet()));
        Set<Integer> taken = new HashSet<>();
        for (FileInfo file : files) {
            Matcher numbered = NUMBERED.matcher(file.name());
            if (numbered.matches()
                    && Integer.parseInt(numbered.group(1)) <= profile.maxObjectAddress()
                    && Integer.parseInt(numbered.group(2)) <= 0xffff) {
                note(file, Integer.parseInt(numbered.group(1)), Integer.parseInt(numbered.group(2)));
            }
        }
        addresses.values().forEach(octets -> taken.add(ByteBuffer.wrap(octets).getInt()));
        Map<Long, List<FileInfo>> byNumbers = new TreeMap<>();
        for (FileInfo file : files) {
            if (!addresses.containsKey(file.name())) {
                giveAddress(file, taken);
            }
            byte[] known = addresses.get(file.name());
            if (known == null) {
                slot.counter("files.leftOut").increment();
            } else {
                byNumbers
                        .computeIfAbsent(ByteBuffer.wrap(known).getLong(), absent -> new ArrayList<>())
                        .add(file);
            }
        }
        List<Entry> entries = new ArrayList<>();
        byNumbers.forEach((numbers, parts) -> {
            // By length first, so that 10 follows 9.
            parts.sort(Comparator.comparingInt((FileInfo part) -> part.name().length())
                    .thenComparing(FileInfo::name));
            Entry entry = new Entry(
                    (int) (numbers >> Integer.SIZE),
                    numbers.intValue(),
                    parts.stream().mapToLong(FileInfo::size).sum(),
                    parts.stream().mapToLong(FileInfo::modifiedMs).max().orElseThrow(),
                    parts);
            if (canBeSent(entry)) {
                entries.add(entry);
            } else {
                slot.counter("files.leftOut").increment();
            }
        });
        return entries;
    }

    private static boolean canBeSent(Entry entry) {
        return entry.isSectioned()
                ? entry.parts.size() <= Download.MAX_SECTIONS
                        && entry.parts.stream().allMatch(part -> part.size() > 0 && part.size() <= FileAccess.MAX_READ)
                : entry.size <= MAX_FILE_SIZE;
    }

    /** Returns whether a file has these numbers, as far as the last listing tells. */
    boolean uses(int address, int name) {
        return addresses.values().stream().anyMatch(octets -> Arrays.equals(octets, octetsOf(address, name)));
    }

    private void note(FileInfo file, int address, int name) {
        addresses.put(file.name(), octetsOf(address, name));
    }

    private static byte[] octetsOf(int address, int name) {
        return ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(address)
                .putInt(name)
                .array();
    }

    /** Goes round the range, so that a deleted file's address is the last to mean another. */
    private void giveAddress(FileInfo file, Set<Integer> taken) {
        int last = lastAddress(profile);
        int first = last < FIRST_ADDRESS ? 1 : FIRST_ADDRESS;
        int address = (int) lastGiven[0];
        for (int tries = 0; tries <= last - first; tries++) {
            address = address < first || address >= last ? first : address + 1;
            if (taken.add(address)) {
                note(file, address, TRANSPARENT);
                lastGiven[0] = address;
                return;
            }
        }
    }

    /** Returns the ASDUs of a directory: a sequence for each run of addresses. */
    List<byte[]> asdusOf(List<Entry> unsorted, int cause, int originator) {
        List<Entry> entries = unsorted.stream()
                .sorted(Comparator.comparingInt(Entry::address).thenComparingInt(Entry::name))
                .toList();
        List<byte[]> asdus = new ArrayList<>();
        Draft draft = new Draft(profile, new Octets());
        int capacity = Draft.capacity(profile, TypeId.F_DR_TA_1, true);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            boolean last = i == entries.size() - 1;
            if (draft.count() == 0) {
                draft.begin(TypeId.F_DR_TA_1, true, cause, originator, commonAddress);
            }
            long elements = entry.name | entry.size << Short.SIZE | (last ? (long) LAST_FILE << 40 : 0);
            long modifiedNs = TimeUnit.MILLISECONDS.toNanos(Math.max(0, entry.modifiedMs));
            draft.add(entry.address, elements, UtcTime.of(modifiedNs, UtcTime.ACCURACY_UNSPECIFIED));
            if (last || draft.count() == capacity || entries.get(i + 1).address != entry.address + 1) {
                asdus.add(draft.octets());
                draft.clear();
            }
        }
        return asdus;
    }

    List<Map<String, String>> describe() {
        return addresses.entrySet().stream()
                .map(known -> {
                    ByteBuffer both = ByteBuffer.wrap(known.getValue());
                    Map<String, String> row = new LinkedHashMap<>();
                    row.put("common_address", Integer.toString(commonAddress));
                    row.put("ioa", Integer.toString(both.getInt()));
                    row.put("nof", Integer.toString(both.getInt()));
                    row.put("file", known.getKey());
                    return row;
                })
                .toList();
    }
}
