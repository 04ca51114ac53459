package io.hotbay.core.service;

import io.hotbay.spi.setting.Setting;
import java.util.List;

/** The settings of the core's services. Each limit holds for one IED. */
public final class ServiceSettings {
    public static final String PID = "io.hotbay.services";

    public static final Setting<Integer> FILE_QUOTA_KIB =
            Setting.integer("files.quotaKiB", 65_536, 0, 4_194_303, "How much an IED's files may take together");
    public static final Setting<Integer> MAX_FILES =
            Setting.integer("files.maxCount", 1000, 0, 50_000, "How many files an IED may hold");
    public static final Setting<Integer> MAX_OPEN_FILES =
            Setting.integer("files.maxOpen", 8, 1, 64, "How many files one client may have open");
    public static final Setting<Boolean> FILES_WRITABLE =
            Setting.flag("files.writable", true, "Whether clients may upload and delete files");

    public static final Setting<Integer> REPORT_BUFFER_ENTRIES =
            Setting.integer("reports.bufferEntries", 1000, 1, 1_000_000, "How many reports one block keeps");
    public static final Setting<Integer> REPORT_BUFFER_VALUES = Setting.integer(
            "reports.bufferValues", 30_000, 1, 10_000_000, "How many attribute values one block's reports may hold");
    public static final Setting<Integer> REPORT_QUEUE_VALUES = Setting.integer(
            "reports.queueValues", 16_384, 1, 4_000_000, "How many changed values may wait for the report thread");

    public static final Setting<Integer> MAX_PERSISTENT_DATA_SETS =
            Setting.integer("dataSets.maxPersistent", 64, 0, 1000, "How many persistent data sets clients may create");
    public static final Setting<Integer> MAX_CLIENT_DATA_SETS = Setting.integer(
            "dataSets.maxPerAssociation", 16, 0, 1000, "How many data sets of its own one client may create");
    public static final Setting<Integer> MAX_DATA_SET_MEMBERS =
            Setting.integer("dataSets.maxMembers", 1500, 1, 10_000, "How many members a created data set may have");

    public static final Setting<Integer> LOG_SIZE_KIB =
            Setting.integer("logs.sizeKiB", 1024, 8, 65_536, "How much one log may take on the disk");
    public static final Setting<Integer> SYNC_MS = Setting.integer(
            "storage.syncMs", 1000, 0, 600_000, "How long an event, count or log entry may wait to be synced");
    public static final Setting<Integer> EDIT_SECONDS = Setting.integer(
            "groups.editSeconds",
            600,
            1,
            86_400,
            "How long an untouched edit stays reserved, if the SGCB gives no ResvTms");
    public static final Setting<Boolean> SINGLE_LEVEL = Setting.flag(
            "control.singleLevel",
            false,
            "Whether only the level that has the authority may operate, unless MltLev is set");

    public static final List<Setting<?>> ALL = List.of(
            LOG_SIZE_KIB,
            SYNC_MS,
            EDIT_SECONDS,
            SINGLE_LEVEL,
            REPORT_BUFFER_ENTRIES,
            REPORT_BUFFER_VALUES,
            REPORT_QUEUE_VALUES,
            MAX_PERSISTENT_DATA_SETS,
            MAX_CLIENT_DATA_SETS,
            MAX_DATA_SET_MEMBERS,
            FILE_QUOTA_KIB,
            MAX_FILES,
            MAX_OPEN_FILES,
            FILES_WRITABLE);

    private ServiceSettings() {}
}
