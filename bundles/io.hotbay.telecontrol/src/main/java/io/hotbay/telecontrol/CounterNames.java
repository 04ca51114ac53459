package io.hotbay.telecontrol;

import java.util.Locale;
import java.util.regex.Pattern;

/** Names counters after the core's reasons. */
public final class CounterNames {
    private CounterNames() {}

    /** Returns {@code timeLimitOver} for {@code TIME_LIMIT_OVER}. */
    public static String of(Enum<?> reason) {
        return Pattern.compile("_(.)")
                .matcher(reason.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }
}
