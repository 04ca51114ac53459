package io.hotbay.monitor.watch;

import java.util.Map;

/** The confirmed services of MMS that IEC 61850 uses, by the numbers of their tags. */
final class MmsServices {
    static final int IDENTIFY = 2;
    static final int READ = 4;
    static final int WRITE = 5;
    static final int DEFINE_LIST = 11;
    static final int DELETE_LIST = 13;
    static final int OBTAIN_FILE = 46;
    static final int DELETE_FILE = 76;

    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(0, "status"),
            Map.entry(1, "getNameList"),
            Map.entry(IDENTIFY, "identify"),
            Map.entry(3, "rename"),
            Map.entry(READ, "read"),
            Map.entry(WRITE, "write"),
            Map.entry(6, "getVariableAccessAttributes"),
            Map.entry(DEFINE_LIST, "defineNamedVariableList"),
            Map.entry(12, "getNamedVariableListAttributes"),
            Map.entry(DELETE_LIST, "deleteNamedVariableList"),
            Map.entry(37, "getDomainAttributes"),
            Map.entry(OBTAIN_FILE, "obtainFile"),
            Map.entry(65, "readJournal"),
            Map.entry(67, "initializeJournal"),
            Map.entry(68, "reportJournalStatus"),
            Map.entry(71, "getCapabilityList"),
            Map.entry(72, "fileOpen"),
            Map.entry(73, "fileRead"),
            Map.entry(74, "fileClose"),
            Map.entry(75, "fileRename"),
            Map.entry(DELETE_FILE, "fileDelete"),
            Map.entry(77, "fileDirectory"));

    private MmsServices() {}

    /** Returns a number below 128, which bounds a table of them. */
    static int numberOf(int tag) {
        return tag > 0xff ? tag & 0x7f : tag & 0x1f;
    }

    static String nameOf(int number) {
        String name = NAMES.get(number);
        return name == null ? "other" : name;
    }
}
