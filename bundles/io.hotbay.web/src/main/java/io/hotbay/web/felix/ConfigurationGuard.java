package io.hotbay.web.felix;

import io.hotbay.host.manage.Login;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.Dictionary;
import java.util.Map;
import java.util.Objects;
import org.apache.felix.webconsole.spi.ConfigurationHandler;
import org.apache.felix.webconsole.spi.ValidationException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/**
 * Takes a change on Felix's configuration page through the user's login first, which checks, keeps and records it. It
 * keeps Felix's own services off that page, where a slip would open a plain port or move the console.
 */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class ConfigurationGuard implements ConfigurationHandler {
    /** Whose request this thread serves; Felix does not tell a handler. */
    static final ThreadLocal<Login> CHANGER = new ThreadLocal<>();

    @Override
    public boolean listConfiguration(@Nullable String factoryPid, @Nullable String pid) {
        return !isFelix(factoryPid) && !isFelix(pid);
    }

    @Override
    public void createConfiguration(String pid) throws ValidationException {
        check(null, pid);
    }

    @Override
    public void createFactoryConfiguration(String factoryPid, @Nullable String name) throws ValidationException {
        check(factoryPid, null);
    }

    @Override
    public void deleteConfiguration(@Nullable String factoryPid, String pid) throws ValidationException {
        replace(factoryPid, pid, Map.of());
    }

    @Override
    public void updateConfiguration(@Nullable String factoryPid, String pid, Dictionary<String, Object> properties)
            throws ValidationException {
        replace(factoryPid, pid, FrameworkUtil.asMap(properties));
    }

    private void replace(@Nullable String factoryPid, String pid, Map<String, Object> values)
            throws ValidationException {
        check(factoryPid, pid);
        try {
            // Settings have no factories, so one of a vendor's is Configuration Admin's alone.
            if (factoryPid == null) {
                Objects.requireNonNull(CHANGER.get()).configuration().replace(pid, values);
            }
        } catch (ConfigurationException e) {
            throw new ValidationException(e.getMessage());
        }
    }

    private void check(@Nullable String factoryPid, @Nullable String pid) throws ValidationException {
        if (!listConfiguration(factoryPid, pid)) {
            throw new ValidationException(
                    "Hotbay configures Felix's services itself; see the settings of io.hotbay.web");
        }
    }

    private static boolean isFelix(@Nullable String pid) {
        return pid != null && pid.startsWith("org.apache.felix.");
    }
}
