package io.hotbay.telecontrol.asdu;

/** Causes of transmission, and the two flags that share their octet (IEC 60870-5-101, clause 7.2.3). */
public final class Cot {
    public static final int CYCLIC = 1;
    public static final int BACKGROUND = 2;
    public static final int SPONTANEOUS = 3;
    public static final int INITIALISED = 4;
    public static final int REQUEST = 5;
    public static final int ACTIVATION = 6;
    public static final int ACTIVATION_CONFIRMATION = 7;
    public static final int DEACTIVATION = 8;
    public static final int DEACTIVATION_CONFIRMATION = 9;
    public static final int TERMINATION = 10;
    public static final int REMOTE_COMMAND = 11;
    public static final int LOCAL_COMMAND = 12;
    public static final int FILE_TRANSFER = 13;

    /** Also the qualifier that asks for it; the groups follow, as qualifiers and as causes. */
    public static final int STATION_INTERROGATION = 20;

    public static final int GROUP_COUNT = 16;

    /** The answer to a general counter interrogation; the counter groups follow. */
    public static final int COUNTER_INTERROGATION = 37;

    public static final int COUNTER_GROUP_COUNT = 4;
    public static final int UNKNOWN_TYPE = 44;
    public static final int UNKNOWN_CAUSE = 45;
    public static final int UNKNOWN_COMMON_ADDRESS = 46;
    public static final int UNKNOWN_OBJECT_ADDRESS = 47;

    public static final int NEGATIVE = 0x40;
    public static final int TEST = 0x80;

    private Cot() {}

    /** Returns whether a cause marks values that an interrogation or a counter interrogation asked for. */
    public static boolean isAnswerToInterrogation(int cause) {
        return cause >= STATION_INTERROGATION && cause <= COUNTER_INTERROGATION + COUNTER_GROUP_COUNT;
    }

    /** Returns whether a cause or qualifier stands for the interrogation of the station or of a group. */
    public static boolean isInterrogation(int code) {
        return code >= STATION_INTERROGATION && code <= STATION_INTERROGATION + GROUP_COUNT;
    }
}
