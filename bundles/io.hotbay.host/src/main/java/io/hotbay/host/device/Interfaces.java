package io.hotbay.host.device;

import io.hotbay.host.config.HostSettings;
import io.hotbay.host.slot.Wiring;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The interfaces that the settings of {@link HostSettings#ETHERNET} name. One thread at a time calls it. */
final class Interfaces {
    private final Wiring wiring;
    private Runnable closeInterface = () -> {};
    private @Nullable Settings inForce;

    Interfaces(Wiring wiring) {
        this.wiring = wiring;
    }

    /** Opens them in place of those that are open, or throws with those still serving. */
    void open(Settings next) {
        try {
            connect(next);
        } catch (ConfigurationException e) {
            if (inForce != null) {
                connect(inForce);
            }
            throw e;
        }
        inForce = next;
    }

    void close() {
        closeInterface.run();
    }

    private void connect(Settings settings) {
        String name = settings.get(HostSettings.INTERFACE);
        if (!name.isEmpty() && inForce != null) {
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
