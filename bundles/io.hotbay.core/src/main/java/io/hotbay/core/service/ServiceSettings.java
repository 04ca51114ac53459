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

    public static final List<Setting<?>> ALL = List.of(FILE_QUOTA_KIB, MAX_FILES, MAX_OPEN_FILES, FILES_WRITABLE);

    private ServiceSettings() {}
}
