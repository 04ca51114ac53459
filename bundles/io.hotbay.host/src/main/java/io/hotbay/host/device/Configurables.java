package io.hotbay.host.device;

import io.hotbay.host.config.Configurations;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the {@link Configurable} services, and gives each its first settings. */
final class Configurables extends ServiceTracker<Configurable, Configurable> {
    private static final Logger LOG = LoggerFactory.getLogger(Configurables.class);

    private final Configurations configurations;
    private final SettingOwners owners;
    private final LiveSettings live;
    private final Map<Settings, String> failures = new ConcurrentHashMap<>();

    Configurables(BundleContext context, Configurations configurations, SettingOwners owners, LiveSettings live) {
        super(context, Configurable.class, null);
        this.configurations = configurations;
        this.owners = owners;
        this.live = live;
    }

    /** Configures those that are there, or throws {@link ConfigurationException}. */
    void start() {
        open();
        if (!failures.isEmpty()) {
            throw new ConfigurationException(String.join("; ", failures.values()));
        }
    }

    /** Returns why a service that came later refuses the settings in force. */
    Collection<String> warnings() {
        failures.keySet().removeIf(refused -> !refused.equals(configurations.read(refused.pid())));
        return failures.values();
    }

    @Override
    public @Nullable Configurable addingService(ServiceReference<Configurable> reference) {
        Configurable service = context.getService(reference);
        if (service != null) {
            synchronized (live) {
                owners.add(service);
                Settings settings = configurations.read(service.pid());
                try {
                    settings.check(service.settings());
                    service.configure(settings);
                    failures.remove(settings);
                } catch (RuntimeException e) {
                    String reason = e instanceof ConfigurationException
                            ? String.valueOf(e.getMessage())
                            : service.pid() + " failed: " + e;
                    LOG.error("{} does not serve: {}", service.pid(), reason);
                    failures.put(settings, reason);
                }
            }
        }
        return service;
    }

    @Override
    public void removedService(ServiceReference<Configurable> reference, Configurable service) {
        owners.remove(service);
        context.ungetService(reference);
    }
}
