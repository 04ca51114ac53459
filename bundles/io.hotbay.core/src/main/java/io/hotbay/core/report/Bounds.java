package io.hotbay.core.report;

import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.service.ServiceSettings;

/** The most that one block keeps: so many entries, with so many values in them. */
record Bounds(int entries, int values) {
    static Bounds of(ServiceContext context) {
        return new Bounds(
                context.setting(ServiceSettings.REPORT_BUFFER_ENTRIES),
                context.setting(ServiceSettings.REPORT_BUFFER_VALUES));
    }
}
