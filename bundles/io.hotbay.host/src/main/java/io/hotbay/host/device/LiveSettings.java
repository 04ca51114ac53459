package io.hotbay.host.device;

import io.hotbay.core.service.ServiceSettings;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.config.SettingName;
import io.hotbay.host.home.DurableFiles;
import io.hotbay.host.manage.Management;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.Wiring;
import io.hotbay.host.swap.Components;
import io.hotbay.host.swap.Features;
import io.hotbay.host.swap.Protocols;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies settings to a running device. A change that cannot be served leaves the old value in force. */
final class LiveSettings {
    private static final Logger LOG = LoggerFactory.getLogger(LiveSettings.class);

    private final Configurations configurations;
    private final Components components;
    private final Protocols protocols;
    private final Features features;
    private final Wiring wiring;
    private final Path file;
    private final Map<String, Settings> inForce = new HashMap<>();
    private Runnable closeInterface = () -> {};

    LiveSettings(
            Configurations configurations,
            Components components,
            Protocols protocols,
            Features features,
            Wiring wiring,
            Path home) {
        this.features = features;
        this.configurations = configurations;
        this.components = components;
        this.protocols = protocols;
        this.wiring = wiring;
        file = home.resolve("settings.properties");
    }

    /** Opens the interface and the protocols as the settings stand. */
    synchronized void start() {
        openInterface(configurations.read(HostSettings.ETHERNET));
        protocols.start();
        declared().keySet().forEach(pid -> inForce.put(pid, configurations.read(pid)));
    }

    void close() {
        protocols.close();
        closeInterface.run();
    }

    /** Returns the declarations of the runtime and of the protocols that run, by PID. */
    Map<String, List<Setting<?>>> declared() {
        Map<String, List<Setting<?>>> declared = new TreeMap<>(HostSettings.DECLARED);
        protocols.runners().forEach((pid, runner) -> {
            Deployment current = runner.current();
            declared.put(pid, current == null ? List.of() : current.protocol().settings());
        });
        return declared;
    }

    List<Management.SettingValue> list() {
        List<Management.SettingValue> rows = new ArrayList<>();
        declared().forEach((pid, settings) -> {
            Map<String, String> values = configurations.read(pid).values();
            settings.forEach(each -> rows.add(new Management.SettingValue(
                    pid + '.' + each.key(), values.getOrDefault(each.key(), each.defaultText()), each.description())));
        });
        return rows;
    }

    synchronized void configure(String fullName, String value) {
        features.startFor(fullName, value);
        List<String> pids = Stream.concat(declared().keySet().stream(), components.pids().stream())
                .toList();
        SettingName name = SettingName.of(fullName, pids);
        if (!pids.contains(name.pid())) {
            throw new ConfigurationException(
                    "nothing that runs takes settings of " + name.pid() + Names.suggestion(name.pid(), pids.stream()));
        }
        Settings next = name.setIn(configurations.read(name.pid()), value);
        apply(next);
        configurations.write(next);
        Map<String, String> kept = DurableFiles.readProperties(file);
        kept.put(fullName, value);
        DurableFiles.writeProperties(file, kept);
    }

    /** Follows a change that was made in Configuration Admin itself, or undoes it there. */
    synchronized void follow(String pid) {
        Settings before = inForce.get(pid);
        if (before != null) {
            try {
                apply(configurations.read(pid));
            } catch (ConfigurationException e) {
                LOG.error("The change to {} is undone: {}", pid, e.getMessage());
                configurations.write(before);
            }
        }
    }

    private void apply(Settings next) {
        String pid = next.pid();
        Settings before = inForce.get(pid);
        if (next.equals(before) || !declared().containsKey(pid)) {
            return;
        }
        List<Setting<?>> own = HostSettings.DECLARED.get(pid);
        if (own == null) {
            protocols.configure(next);
        } else {
            next.check(own);
        }
        if (pid.equals(HostSettings.STATION)) {
            throw new ConfigurationException(pid + " is read at the start only: restart with the new value");
        }
        if (pid.equals(HostSettings.ETHERNET)) {
            try {
                openInterface(next);
            } catch (ConfigurationException e) {
                openInterface(Objects.requireNonNull(before));
                throw e;
            }
        }
        if (pid.equals(ServiceSettings.PID)) {
            wiring.station().configure(next);
        }
        inForce.put(pid, next);
        LOG.info("Settings of {} changed to {}", pid, next.values());
    }

    private void openInterface(Settings settings) {
        String name = settings.get(HostSettings.INTERFACE);
        if (!name.isEmpty() && !inForce.isEmpty()) {
            // Tried first, so that a mistake does not interrupt the interface that serves.
            wiring.ports().ethernet().open(name, (frame, length) -> {}).close();
        }
        closeInterface.run();
        closeInterface = () -> {};
        if (!name.isEmpty()) {
            closeInterface = wiring.network().connect(name, wiring.ports().ethernet());
        }
        Map<String, String> apart = new TreeMap<>(settings.get(HostSettings.SUB_NETWORKS));
        apart.keySet().forEach(this::requireSubNetwork);
        apart.values().removeIf(name::equals);
        if (!apart.isEmpty()) {
            Runnable closeCommon = closeInterface;
            Runnable closeApart =
                    wiring.network().dedicate(apart, wiring.ports().ethernet());
            closeInterface = () -> {
                closeApart.run();
                closeCommon.run();
            };
        }
    }

    private void requireSubNetwork(String name) {
        List<String> known = wiring.station().ieds().stream()
                .flatMap(ied -> Stream.concat(
                        ied.subscriptions().stream().map(Subscription::block),
                        Stream.concat(ied.model().gooseBlocks().stream(), ied.model().sampledValueBlocks().stream())))
                .map(StreamBlock::address)
                .filter(Objects::nonNull)
                .map(StreamAddress::subNetwork)
                .toList();
        if (!known.contains(name)) {
            throw new ConfigurationException(HostSettings.ETHERNET + ".subNetworks names " + name
                    + ", but no stream of the file is in that SubNetwork" + Names.suggestion(name, known.stream()));
        }
    }
}
