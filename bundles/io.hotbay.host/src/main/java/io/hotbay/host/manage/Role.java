package io.hotbay.host.manage;

import io.hotbay.spi.setting.ConfigurationException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a user may do. Each role includes those before it. */
public enum Role {
    /** Looks. */
    VIEWER,
    /** Gives commands to the process. */
    OPERATOR,
    /** Sets values and settings, and swaps bundles. */
    ENGINEER,
    /** Manages users and security, and uses whatever cannot be confined. */
    ADMINISTRATOR;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    /** Returns the name that users type and files hold. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Role> find(String word) {
        return Arrays.stream(values()).filter(role -> role.word().equals(word)).findFirst();
    }

    /** Returns the role of this name, or throws {@link ConfigurationException}. */
    public static Role of(String word) {
        return find(word)
                .orElseThrow(() -> new ConfigurationException(
                        "there is no role " + word + "; choose viewer, operator, engineer or administrator"));
    }
}
