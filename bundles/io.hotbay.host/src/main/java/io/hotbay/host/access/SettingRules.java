package io.hotbay.host.access;

import io.hotbay.host.manage.Management.SettingValue;
import io.hotbay.host.manage.Role;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Which settings an engineer may not change, and which no log may show. */
final class SettingRules {
    /** The doors and locks, the runtime's own wiring, and Felix's services. */
    private static final Pattern GUARDED_PID = Pattern.compile(
            "(?is)(io\\.hotbay\\.(ssh|web|access|security|trust|signing|console|host)|org\\.(apache|osgi|eclipse))[.~].*");

    private static final Pattern GUARDED_KEY = Pattern.compile(
            "(?is)io\\.hotbay\\..*(tls|trust|keyStore|certificate|allow|iec104\\.groups|readOnly|\\.target).*");

    /** The PID of a component is its class. Any value given to a port's or a protocol's restarts it, and not in service. */
    private static final Pattern OWN_COMPONENT =
            Pattern.compile("(?s)io\\.hotbay\\.(?!example\\.)[a-z0-9.]+\\.[A-Z]\\w*[.~].*");

    /** A component's settings become its service's properties, in any case, and these say who may call it and how. */
    private static final Pattern SERVICE_PROPERTY = Pattern.compile(
            "(?isu).*\\.(hotbay\\.role|osgi\\.(command|converter|http|ds)|service\\.ranking|felix\\.webconsole).*");

    /** What lets clients in without TLS, and what an administrator keeps them out with. */
    private static final Pattern ENTRANCE =
            Pattern.compile("io\\.hotbay\\.((mms|iec104)\\.(port|bind)|iec101\\.serial)");

    private static final Pattern LOCK =
            Pattern.compile("io\\.hotbay\\.(mms|iec104)\\.(tlsPort|allow|readOnly|password|readOnlyPassword)");

    private static final Pattern SECRET = Pattern.compile("(?is).*(password|passphrase|secret|token).*");

    private SettingRules() {}

    static Role roleFor(String name, Supplier<List<SettingValue>> present) {
        boolean guarded = GUARDED_PID.matcher(name).matches()
                || (GUARDED_KEY.matcher(name).matches() && !name.startsWith("io.hotbay.example."))
                || OWN_COMPONENT.matcher(name).matches()
                || SERVICE_PROPERTY.matcher(name).matches()
                || isSecret(name)
                || (ENTRANCE.matcher(name).matches() && present.get().stream().anyMatch(SettingRules::locks));
        return guarded ? Role.ADMINISTRATOR : Role.ENGINEER;
    }

    private static boolean locks(SettingValue setting) {
        return LOCK.matcher(setting.name()).matches() && !setting.value().matches("0?");
    }

    static boolean isSecret(String name) {
        return SECRET.matcher(name).matches();
    }
}
