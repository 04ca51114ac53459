package io.hotbay.host.device;

import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.storage.DiskFolder;
import io.hotbay.host.access.AuditLog;
import io.hotbay.host.access.Caller;
import io.hotbay.host.access.Gate;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.manage.Access;
import io.hotbay.host.manage.AuditEntry;
import io.hotbay.host.manage.Configuration;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Status;
import io.hotbay.host.manage.Swaps;
import io.hotbay.host.manage.Traffic;
import io.hotbay.host.signing.Signing;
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
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
    private final SettingOwners owners;
    private final LiveSettings settings;
    private final Configurables configurables;
    private final Signing signing;
    private final Swapper swapper;
    private final DeployFolder deployFolder;
    private final Lanes lanes;
    private final AuditLog audit;
    private final Gate gate;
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
        Clock clock = lanes.named("process").clock();
        InstantSource timeOfDay = () -> Instant.ofEpochSecond(0, clock.epochNs());
        audit = new AuditLog(home, timeOfDay);
        gate = new Gate(this, home, audit);
        DiskFolder disk = new DiskFolder(home, timeOfDay);
        Facilities facilities = new Facilities(
                disk,
                lanes.named("storage"),
                lanes.named("files"),
                lanes.named("reports"),
                configurations.read(ServiceSettings.PID),
                new Ledgers(disk, lanes.named("events"), lanes.named("sync")));
        station = StationLoader.load(
                configurations.read(HostSettings.STATION), lanes.named("process"), facilities, startWarnings::add);
        network = new Network(station.process());
        Wiring wiring =
                new Wiring(station, network, new ServicePorts(context), name -> lanes.named("protocol-" + name));
        applications = new Applications(context, station, components, configurations);
        protocols = new Protocols(context, wiring, configurations, home, housekeeping());
        owners = new SettingOwners(configurations, components, protocols, wiring);
        settings = new LiveSettings(configurations, owners, new Features(context, store), home, this::auditSetting);
        configurables = new Configurables(context, configurations, owners, settings);
        signing = new Signing(context);
        swapper = new Swapper(
                store, new Replacement(context, protocols, applications, configurations), signing, station.clock());
        deployFolder = new DeployFolder(home, store, swapper, audit);
    }

    private Lane housekeeping() {
        return lanes.named("housekeeping");
    }

    /** Starts the applications, and then the protocols, so that the first message already carries their values. */
    void start() {
        withdrawTraffic =
                context.registerService(Traffic.class, new DeviceTraffic(network.wiretap(), station), null)::unregister;
        applications.publish();
        // Before the protocols, whose ports may be among them.
        configurables.start();
        owners.start();
        // Twice, because a jar is taken once it has been seen unchanged.
        deployFolder.scan();
        deployFolder.scan();
        lanes.repeat(housekeeping(), DEPLOY_SCAN_MS, deployFolder::scan);
        lanes.repeat(housekeeping(), DEPLOY_SCAN_MS, () -> owners.describe(context));
    }

    /** Follows the registration of {@link Management}, which some of those that take settings have waited for. */
    void finishStart() {
        configurables.start();
        owners.describe(context);
    }

    Access access() {
        return gate;
    }

    void close() {
        gate.close();
        withdrawTraffic.run();
        swapper.close();
        configurables.close();
        owners.close();
        applications.close();
        station.close();
    }

    void warn(String warning) {
        startWarnings.add(warning);
    }

    List<String> settingPids() {
        return owners.pids();
    }

    void followConfiguration(String pid, @Nullable String factoryPid) {
        settings.follow(pid, factoryPid);
    }

    private void auditSetting(AuditEntry.Outcome outcome, String details) {
        audit.add(Caller.local("(a bundle)", "configuration-admin"), AuditEntry.Kind.SETTING, outcome, details);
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
        warnings.addAll(station.ledgers().warnings());
        warnings.addAll(station.ledgers().alarms());
        ports.addAll(network.status());
        warnings.addAll(deployFolder.refusals());
        warnings.addAll(gate.warnings());
        warnings.addAll(settings.warnings());
        warnings.addAll(configurables.warnings());
        warnings.addAll(signing.warnings());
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
        return owners.list();
    }

    @Override
    public Configuration configuration() {
        return settings;
    }

    @Override
    public void configure(String name, String value) {
        settings.configure(name, value);
    }
}
