package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.PrivateTypes;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Profile;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Asks the vendors' {@link PrivateTypes} services. For the slot's thread only. */
final class Extensions {
    private static final int MAX_MESSAGES = 256;

    private Extensions() {}

    /** Returns the ASDUs of the first service that has an answer to a question, or null. */
    static @Nullable List<byte[]> ask(
            Slot slot, Profile profile, Function<PrivateTypes, @Nullable List<PrivateTypes.Message>> question) {
        return slot.askExtensions(PrivateTypes.class, extension -> {
            List<PrivateTypes.Message> messages = question.apply(extension);
            return messages == null
                    ? null
                    : messages.stream()
                            .map(message -> Asdu.of(profile, message).octets())
                            .toList();
        });
    }

    /** Returns whether they are few and short enough to be sent. */
    static boolean fit(List<byte[]> asdus, Profile profile) {
        return asdus.size() <= MAX_MESSAGES && asdus.stream().allMatch(asdu -> asdu.length <= profile.maxLength());
    }
}
