package io.hotbay.spi.security;

import io.hotbay.spi.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Some peers, as a setting names them: addresses, ranges, {@code cn:NAME} for a certificate's common name, {@code tls},
 * {@code plain} or {@code all}, and with {@code !} in front the exceptions. Immutable.
 */
public final class PeerList {
    private final List<BiPredicate<String, @Nullable String>> included = new ArrayList<>();
    private final List<BiPredicate<String, @Nullable String>> excepted = new ArrayList<>();

    private PeerList(String text) {
        for (String part : text.split("[,;]", -1)) {
            // A name may hold blanks.
            for (String entry : part.strip().split("\\s+(?=!?cn:)", -1)) {
                for (String item : entry.matches("(?s)!?cn:.*") ? new String[] {entry} : entry.split("\\s+", -1)) {
                    if (item.startsWith("!")) {
                        excepted.add(matcher(item.substring(1)));
                    } else if (!text.isEmpty()) {
                        included.add(matcher(item));
                    }
                }
            }
        }
        if (included.isEmpty() && !excepted.isEmpty()) {
            throw new IllegalArgumentException("expected something to make the exceptions from, as in all,!10.0.1.7");
        }
    }

    /** Declares a setting that takes such a list, empty by default. */
    public static Setting<PeerList> setting(String key, String description) {
        return new Setting<>(key, "", description, PeerList::new);
    }

    private static BiPredicate<String, @Nullable String> matcher(String item) {
        if (item.startsWith("cn:") && !item.substring(3).isBlank()) {
            String name = item.substring(3).strip();
            return (host, certified) -> name.equals(certified);
        }
        return switch (item) {
            case "all" -> (host, certified) -> true;
            case "tls" -> (host, certified) -> certified != null;
            case "plain" -> (host, certified) -> certified == null;
            default -> {
                Subnet range = Subnet.of(item);
                yield (host, certified) -> range.contains(host);
            }
        };
    }

    public boolean isEmpty() {
        return included.isEmpty();
    }

    /** Returns whether it names the far end of a slot, given by its {@code peer()} and {@code certifiedName()}. */
    public boolean contains(String peer, @Nullable String certifiedName) {
        if (included.isEmpty()) {
            return false;
        }
        String host = Subnet.hostOf(peer);
        return included.stream().anyMatch(each -> each.test(host, certifiedName))
                && excepted.stream().noneMatch(each -> each.test(host, certifiedName));
    }
}
