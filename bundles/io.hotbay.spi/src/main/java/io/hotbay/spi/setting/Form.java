package io.hotbay.spi.setting;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** What a setting takes, as far as an editor needs to know. It holds nothing of the bundle that declared it. */
@ProviderType
public sealed interface Form {
    /** Any text that the setting's parser takes. */
    record Text() implements Form {}

    /** Text that is not to be shown. */
    record Secret() implements Form {}

    /** True or false. */
    record Flag() implements Form {}

    /** A whole number from {@code min} to {@code max}. */
    record Whole(int min, int max) implements Form {}

    /** One of some words. */
    record Choice(List<String> words) implements Form {
        public Choice {
            words = List.copyOf(words);
        }
    }
}
