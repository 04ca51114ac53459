package io.hotbay.host.access;

import io.hotbay.host.manage.Role;
import java.util.regex.Pattern;

/** Which settings an engineer may not change, and which no log may show. */
final class SettingRules {
    /** The doors and locks, the runtime's own wiring, and Felix's services. */
    private static final Pattern GUARDED_PID = Pattern.compile(
            "(?is)(io\\.hotbay\\.(ssh|web|access|security|trust|signing|console|host)|org\\.(apache|osgi|eclipse))\\..*");

    private static final Pattern GUARDED_KEY =
            Pattern.compile("(?is)io\\.hotbay\\..*(tls|trust|keyStore|certificate|allow|groups|readOnly|\\.target).*");
    private static final Pattern SECRET = Pattern.compile("(?is).*(password|passphrase|secret|token).*");

    private SettingRules() {}

    static Role roleFor(String name) {
        boolean guarded = GUARDED_PID.matcher(name).matches()
                || (GUARDED_KEY.matcher(name).matches() && !name.startsWith("io.hotbay.example."))
                || isSecret(name);
        return guarded ? Role.ADMINISTRATOR : Role.ENGINEER;
    }

    static boolean isSecret(String name) {
        return SECRET.matcher(name).matches();
    }
}
