package io.hotbay.host.slot;

import io.hotbay.spi.device.Station;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One version of a protocol with its plan. The host reaches a protocol bundle's objects through this alone. */
public final class Deployment {
    private final Protocol protocol;
    private final String version;
    private final PlanFiles files;
    private final Map<Place, Function<Slot, Machine>> machines = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, byte[]> toStore = new LinkedHashMap<>();
    private final Map<String, byte[]> toStoreCommon = new LinkedHashMap<>();
    private final boolean sharing;

    /** Checks the settings and plans, or throws {@link ConfigurationException}. Nothing is opened yet. */
    public Deployment(Protocol protocol, String version, Station station, Settings settings, PlanFiles files) {
        this.protocol = protocol;
        this.version = version;
        this.files = files;
        settings.check(protocol.settings());
        protocol.plan(new Planning(station, settings));
        sharing = machines.keySet().stream().anyMatch(place -> place.endpoint() instanceof Endpoint.Shared);
    }

    public Protocol protocol() {
        return protocol;
    }

    public String version() {
        return version;
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /** Returns whether it stands beneath other protocols, and so must be opened before them. */
    public boolean isUplink() {
        return places().stream().anyMatch(place -> place.endpoint() instanceof Endpoint.Redundant);
    }

    /** Returns whether it has a place whose state its other slots may use. */
    boolean isSharing() {
        return sharing;
    }

    Set<Place> places() {
        return machines.keySet();
    }

    Machine machineFor(Slot slot) {
        return Objects.requireNonNull(machines.get(slot.place())).apply(slot);
    }

    void storeFiles() {
        toStore.forEach(files::store);
        toStore.clear();
        toStoreCommon.forEach(files.common()::store);
        toStoreCommon.clear();
    }

    private final class Planning implements Plan {
        private final Station station;
        private final Settings settings;
        private final Set<String> names = new HashSet<>();

        Planning(Station station, Settings settings) {
            this.station = station;
            this.settings = settings;
        }

        @Override
        public Station station() {
            return station;
        }

        @Override
        public Settings settings() {
            return settings;
        }

        @Override
        public void add(Place place, Function<Slot, Machine> resume) {
            if (!names.add(place.name())) {
                throw new ConfigurationException(protocol.name() + " would run twice at " + place.name());
            }
            machines.put(place, resume);
        }

        @Override
        public void warn(String message) {
            warnings.add(message);
        }

        @Override
        public byte[] readFile(String path) {
            return files.read(path);
        }

        @Override
        public Optional<byte[]> stored(String name) {
            return files.stored(plain(name));
        }

        @Override
        public void store(String name, byte[] content) {
            toStore.put(plain(name), content.clone());
        }

        @Override
        public Optional<byte[]> storedCommon(String name) {
            return files.common().stored(plain(name));
        }

        @Override
        public void storeCommon(String name, byte[] content) {
            toStoreCommon.put(plain(name), content.clone());
        }

        private String plain(String name) {
            if (!name.matches("\\w[\\w.-]*")) {
                throw new IllegalArgumentException("'" + name + "' is not a plain file name");
            }
            return name;
        }
    }
}
