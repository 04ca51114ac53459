package io.hotbay.host.device;

import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.service.Facilities;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.config.SettingName;
import io.hotbay.host.home.HomeFiles;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.trial.DeclaredComponent;
import io.hotbay.host.trial.VendorBundles;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * What {@code hotbay image} calls in place of {@link Startup}: it finds what would keep the device from starting, but
 * opens no port and runs no vendor's code. Settings and the vendor's jars go in. Out come {@code warnings}, or one
 * {@code failure}, or under {@code untaken} the first setting that no bundle takes and a hint at what was meant.
 */
@Component(service = BiFunction.class, property = "hotbay.role=trial")
public final class Trial implements BiFunction<Map<String, String>, List<Path>, Map<String, List<String>>> {
    private final BundleContext context;

    @Activate
    public Trial(BundleContext context) {
        this.context = context;
    }

    @Override
    public Map<String, List<String>> apply(Map<String, String> settings, List<Path> vendorJars) {
        try {
            return attempt(settings, VendorBundles.resolve(context, vendorJars));
        } catch (ConfigurationException e) {
            return Map.of("failure", List.of(String.valueOf(e.getMessage())));
        }
    }

    private Map<String, List<String>> attempt(Map<String, String> settings, List<Bundle> vendors) {
        Map<String, Protocol> protocols = new TreeMap<>();
        services(Protocol.class)
                .forEach(each -> protocols.put(each.getBundle().getSymbolicName(), context.getService(each)));
        Map<String, List<Setting<?>>> declared = new TreeMap<>(HostSettings.DECLARED);
        protocols.forEach((pid, protocol) -> declared.put(pid, protocol.settings()));
        services(Configurable.class).stream()
                .map(context::getService)
                .forEach(each -> declared.put(each.pid(), each.settings()));
        List<DeclaredComponent> components = Arrays.stream(context.getBundles())
                .flatMap(bundle -> DeclaredComponent.allOf(bundle).stream())
                .toList();
        Set<String> pids = new TreeSet<>(declared.keySet());
        components.forEach(component -> pids.addAll(component.pids()));
        // A vendor's protocol takes settings under its symbolic name.
        vendors.forEach(bundle -> pids.add(bundle.getSymbolicName()));

        List<String> warnings = new ArrayList<>();
        Map<String, Settings> byPid = new HashMap<>();
        pids.forEach(pid -> byPid.put(pid, new Settings(pid, Map.of())));
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            SettingName name = SettingName.of(setting.getKey(), pids);
            Settings earlier = byPid.get(name.pid());
            if (earlier == null) {
                return Map.of("untaken", List.of(setting.getKey(), Names.suggestion(name.pid(), pids.stream())));
            }
            byPid.put(name.pid(), name.setIn(earlier, setting.getValue()));
            if (!declared.containsKey(name.pid())) {
                checkComponentKey(name, components, warnings);
            }
        }
        declared.forEach((pid, each) -> settingsOf(pid, byPid).check(each));
        List<IedModel> ieds = plan(protocols, byPid, warnings);
        vendors.stream()
                .flatMap(bundle -> DeclaredComponent.allOf(bundle).stream())
                .forEach(component -> checkNodes(component, byPid, ieds));
        return Map.of("warnings", warnings);
    }

    private static Settings settingsOf(String pid, Map<String, Settings> byPid) {
        return byPid.getOrDefault(pid, new Settings(pid, Map.of()));
    }

    private static void checkComponentKey(SettingName name, List<DeclaredComponent> components, List<String> warnings) {
        List<String> keys = components.stream()
                .filter(component -> component.pids().contains(name.pid()))
                .flatMap(DeclaredComponent::keys)
                .toList();
        if (!keys.contains(name.key())) {
            String problem =
                    name.pid() + " declares no setting " + name.key() + Names.suggestion(name.key(), keys.stream());
            // Every reference is declared, but a property only if it has a default.
            if (name.key().endsWith(".target")) {
                throw new ConfigurationException(problem);
            }
            warnings.add(problem);
        }
    }

    /** Has each protocol plan on a station whose clock stands still, and returns the IEDs that would run. */
    private List<IedModel> plan(Map<String, Protocol> protocols, Map<String, Settings> byPid, List<String> warnings) {
        Lane lane = new ManualTime().lane();
        RunningStation station = StationLoader.load(
                settingsOf(HostSettings.STATION, byPid), lane, Facilities.inMemory(lane), warnings::add);
        Path state = Path.of(context.getProperty("hotbay.home"), "state");
        protocols.forEach((pid, protocol) -> new Deployment(
                        protocol, "trial", station, settingsOf(pid, byPid), new HomeFiles(state.resolve(pid)))
                .warnings()
                .forEach(warning -> warnings.add(protocol.name() + ": " + warning)));
        return station.ieds().stream().map(ied -> ied.model()).toList();
    }

    private static void checkNodes(DeclaredComponent component, Map<String, Settings> byPid, List<IedModel> ieds) {
        Map<String, String> configuration = new HashMap<>();
        component
                .pids()
                .forEach(pid -> configuration.putAll(settingsOf(pid, byPid).values()));
        component.checkNodes(configuration, ieds);
    }

    private <S> Collection<ServiceReference<S>> services(Class<S> type) {
        try {
            return context.getServiceReferences(type, null);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter to be wrong", e);
        }
    }
}
