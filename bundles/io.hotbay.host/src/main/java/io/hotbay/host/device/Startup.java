package io.hotbay.host.device;

import io.hotbay.host.config.BundleTypes;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.config.SettingName;
import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import io.hotbay.host.swap.BundleStore;
import io.hotbay.host.swap.Components;
import io.hotbay.host.swap.Protocols;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.SynchronousConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.metatype.MetaTypeService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the launcher calls once the bundles have started. It shares no class with them, so the call is made of JDK
 * types: settings by full name go in, and lines to print come out under {@code serving} and {@code warnings}; or the
 * one reason why the device does not start comes out under {@code failure}.
 */
@Component(
        service = {Function.class, AutoCloseable.class, SynchronousConfigurationListener.class},
        property = "hotbay.role=startup",
        immediate = true)
public final class Startup
        implements Function<Map<String, String>, Map<String, List<String>>>,
                AutoCloseable,
                SynchronousConfigurationListener {
    private static final Logger LOG = LoggerFactory.getLogger(Startup.class);

    private final BundleContext context;
    private final Configurations configurations;
    private final Components components;
    private @Nullable Lanes lanes;
    private @Nullable ServiceRegistration<Management> registration;
    private @Nullable ServiceRegistration<Access> door;
    private volatile @Nullable Device device;

    @Activate
    public Startup(
            BundleContext context,
            @Reference ConfigurationAdmin admin,
            @Reference ServiceComponentRuntime runtime,
            @Reference MetaTypeService metatype) {
        this.context = context;
        configurations = new Configurations(admin, new BundleTypes(context, metatype));
        components = new Components(runtime);
    }

    @Override
    public synchronized Map<String, List<String>> apply(Map<String, String> settings) {
        try {
            Status status = start(settings).status();
            List<String> warnings = new ArrayList<>(status.warnings());
            status.applications().forEach(application -> warnings.addAll(application.problems()));
            List<String> serving = status.ports().stream()
                    .map(port -> port.kind() + ' ' + port.name() + ": " + port.state())
                    .toList();
            return Map.of("serving", serving, "warnings", warnings);
        } catch (ConfigurationException e) {
            close();
            return Map.of("failure", List.of(String.valueOf(e.getMessage())));
        }
    }

    private Device start(Map<String, String> settings) {
        Path home = Path.of(context.getProperty("hotbay.home"));
        BundleStore store = new BundleStore(home);
        List<String> warnings = store.restore(context);
        Set<String> pids = configure(settings);
        Lanes threads = new Lanes(configurations.read(HostSettings.STATION));
        lanes = threads;
        Device started = new Device(context, home, store, configurations, components, threads);
        device = started;
        started.start();
        warnings.forEach(started::warn);
        registration = context.registerService(Management.class, started, null);
        door = context.registerService(Access.class, started.access(), null);
        started.finishStart();
        threads.offerPulse(context);
        List<String> taken = started.settingPids();
        pids.stream()
                .filter(pid -> !taken.contains(pid.replaceFirst("~.*", "")))
                .forEach(pid -> started.warn(
                        "nothing that runs takes settings of " + pid + Names.suggestion(pid, taken.stream())));
        Map<String, String> shown = new TreeMap<>(settings);
        shown.replaceAll((name, value) -> started.configuration().isSecret(name) ? Setting.HIDDEN : value);
        LOG.info("Started with {}", shown);
        return started;
    }

    /** Puts the settings into Configuration Admin, and returns their PIDs. */
    private Set<String> configure(Map<String, String> settings) {
        List<String> known = new ArrayList<>(components.pids());
        known.addAll(Protocols.pidsIn(context));
        known.addAll(HostSettings.DECLARED.keySet());
        known.addAll(configurations.types().pids());
        known.addAll(configurations.types().factoryPids());
        Map<String, Settings> byPid = SettingName.group(settings, known);
        byPid.values().forEach(configurations.types()::check);
        byPid.values().forEach(configurations::write);
        HostSettings.DECLARED.forEach(
                (pid, declared) -> configurations.read(pid).check(declared));
        return byPid.keySet();
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        Device running = device;
        if (running != null) {
            running.followConfiguration(event.getPid(), event.getFactoryPid());
        }
    }

    /** Stops the device. The launcher calls it while every bundle still runs. */
    @Override
    @Deactivate
    public synchronized void close() {
        if (door != null) {
            door.unregister();
        }
        if (registration != null) {
            registration.unregister();
        }
        Device running = device;
        if (running != null) {
            running.close();
        }
        if (lanes != null) {
            lanes.close();
        }
        door = null;
        registration = null;
        device = null;
        lanes = null;
    }
}
