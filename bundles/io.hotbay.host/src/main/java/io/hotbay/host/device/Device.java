package io.hotbay.host.device;

import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.storage.DiskFolder;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import io.hotbay.host.manage.Swaps;
import io.hotbay.host.manage.Traffic;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.Network;
import io.hotbay.host.slot.ProtocolRunner;
import io.hotbay.host.slot.Wiring;
import io.hotbay.host.swap.Applications;
import io.hotbay.host.swap.BundleStore;
import io.hotbay.host.swap.Bundles;
import io.hotbay.host.swap.Components;
import io.hotbay.host.swap.DeployFolder;
import io.hotbay.host.swap.Features;
import io.hotbay.host.swap.Protocols;
import io.hotbay.host.swap.Replacement;
import io.hotbay.host.swap.Swapper;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/** The running device: its parts in the order in which they start, and {@link Management} over them. */
final class Device implements Management {
    private static final long DEPLOY_SCAN_MS = 500;

    private final BundleContext context;
    private final List<String> startWarnings = new ArrayList<>();
    private final RunningStation station;
    private final Network network;
    private final Applications applications;
    private final Protocols protocols;
    private final LiveSettings settings;
    private final Swapper swapper;
    private final DeployFolder deployFolder;
    private final Lanes lanes;
    private Runnable withdrawTraffic = () -> {};

    /** Loads the station from settings that are in Configuration Admin already. Nothing is opened yet. */
    Device(
            BundleContext context,
            Path home,
            BundleStore store,
            Configurations configurations,
            Components components,
            Lanes lanes) {
        this.context = context;
        this.lanes = lanes;
        Facilities facilities = new Facilities(
                new DiskFolder(home),
                lanes.named("storage"),
                lanes.named("files"),
                lanes.named("reports"),
                configurations.read(ServiceSettings.PID));
        station = StationLoader.load(
                configurations.read(HostSettings.STATION), lanes.named("process"), facilities, startWarnings::add);
        network = new Network(station.process());
        Wiring wiring =
                new Wiring(station, network, new ServicePorts(context), name -> lanes.named("protocol-" + name));
        applications = new Applications(context, station, components, configurations);
        protocols = new Protocols(context, wiring, configurations, home, housekeeping());
        settings = new LiveSettings(configurations, components, protocols, new Features(context, store), wiring, home);
        swapper =
                new Swapper(store, new Replacement(context, protocols, applications, configurations), station.clock());
        deployFolder = new DeployFolder(home, store, swapper);
    }

    private Lane housekeeping() {
        return lanes.named("housekeeping");
    }

    /** Starts the applications, and then the protocols, so that the first message already carries their values. */
    void start() {
        withdrawTraffic =
                context.registerService(Traffic.class, new DeviceTraffic(network.wiretap(), station), null)::unregister;
        applications.publish();
        settings.start();
        // Twice, because a jar is taken once it has been seen unchanged.
        deployFolder.scan();
        deployFolder.scan();
        lanes.repeat(housekeeping(), DEPLOY_SCAN_MS, deployFolder::scan);
    }

    void close() {
        withdrawTraffic.run();
        swapper.close();
        settings.close();
        applications.close();
        station.close();
    }

    void warn(String warning) {
        startWarnings.add(warning);
    }

    Set<String> settingPids() {
        return settings.declared().keySet();
    }

    void followConfiguration(String pid) {
        housekeeping().execute(() -> settings.follow(pid));
    }

    @Override
    public RunningStation station() {
        return station;
    }

    @Override
    public Status status() {
        List<Status.Port> ports = new ArrayList<>();
        List<String> warnings = new ArrayList<>(startWarnings);
        for (ProtocolRunner runner : protocols.runners().values()) {
            ports.addAll(runner.portStatus());
            Deployment current = runner.current();
            if (current != null) {
                current.warnings().forEach(warning -> warnings.add(runner.name() + ": " + warning));
            }
        }
        station.running().forEach(ied -> warnings.addAll(ied.context().warnings()));
        ports.addAll(network.status());
        warnings.addAll(deployFolder.refusals());
        Bundle framework = context.getBundle(Constants.SYSTEM_BUNDLE_ID);
        return new Status(
                framework.getSymbolicName() + ' ' + framework.getVersion(),
                station.running().stream().map(Device::statusOf).toList(),
                ports,
                protocols.status(),
                Arrays.stream(context.getBundles())
                        .filter(bundle -> Bundles.isSwappable(bundle) && !protocols.isProtocol(bundle))
                        .map(applications::status)
                        .toList(),
                warnings);
    }

    private static Status.Ied statusOf(RunningIed ied) {
        List<Subscription> subscriptions = ied.subscriptions();
        long live = subscriptions.stream().filter(each -> each.fault() == null).count();
        return new Status.Ied(
                ied.model().name(),
                ied.model().devices().size(),
                ied.model().nodes().count(),
                subscriptions.size(),
                live,
                ied.context().counts());
    }

    @Override
    public List<Map<String, String>> describe(String protocol, String topic) {
        return protocols.runners().values().stream()
                .filter(runner -> runner.name().equals(protocol) && runner.current() != null)
                .findFirst()
                .orElseThrow(
                        () -> new ConfigurationException(protocol + " is not running; hotbay:status shows what is"))
                .describe(topic);
    }

    @Override
    public Swaps swaps() {
        return swapper;
    }

    @Override
    public List<SettingValue> settings() {
        return settings.list();
    }

    @Override
    public void configure(String name, String value) {
        settings.configure(name, value);
    }
}
