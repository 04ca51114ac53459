package io.hotbay.host.device;

import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.Export;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.config.SettingName;
import io.hotbay.host.config.SettingsFile;
import io.hotbay.host.manage.AuditEntry.Outcome;
import io.hotbay.host.manage.Configuration;
import io.hotbay.host.swap.Features;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Changes the settings of a running device, by every route: check, apply, keep. A change that fails at any of those
 * leaves the old values in force. Any thread may call it; one change runs at a time.
 */
final class LiveSettings implements Configuration {
    private static final Logger LOG = LoggerFactory.getLogger(LiveSettings.class);
    /** The command line always gives it, and it is a path of this machine. */
    private static final String SCL = HostSettings.STATION + '.' + HostSettings.SCL.key();

    private final Configurations configurations;
    private final SettingOwners owners;
    private final Features features;
    private final SettingsFile file;
    private final BiConsumer<Outcome, String> audit;
    private final Map<String, String> undone = new ConcurrentSkipListMap<>();
    /** What a restore has left for the next start. */
    private @Nullable Settings nextStation;

    private boolean writing;

    LiveSettings(
            Configurations configurations,
            SettingOwners owners,
            Features features,
            Path home,
            BiConsumer<Outcome, String> audit) {
        this.configurations = configurations;
        this.owners = owners;
        this.features = features;
        this.audit = audit;
        file = new SettingsFile(home);
    }

    /** Returns the changes in Configuration Admin that were undone, whose authors got no answer. */
    Collection<String> warnings() {
        return undone.values();
    }

    synchronized void configure(String fullName, @Nullable String value) {
        if (value != null) {
            features.startFor(fullName, value);
        }
        SettingName name = SettingName.of(fullName, owners.pids());
        if (Setting.HIDDEN.equals(value)) {
            throw new ConfigurationException(Setting.HIDDEN + " only stands for a secret: give the value itself");
        }
        Settings before = configurations.read(name.pid());
        SortedMap<String, String> kept = file.read();
        boolean leftOver = value == null && (before.values().containsKey(name.key()) || kept.containsKey(fullName));
        if (!leftOver) {
            requireOwner(name.pid());
        }
        if (!leftOver
                && value == null
                && owners.list().stream().noneMatch(row -> row.name().equals(fullName))) {
            throw new ConfigurationException("there is no setting " + fullName);
        }
        kept.compute(fullName, (same, earlier) -> value);
        commit(List.of(name.setIn(before, value)), kept, true);
    }

    @Override
    public void reset(String name) {
        configure(name, null);
    }

    @Override
    public boolean isSecret(String fullName) {
        try {
            SettingName name = SettingName.of(fullName, owners.pids());
            return owners.isSecret(name.pid(), name.key());
        } catch (ConfigurationException e) {
            return owners.isSecret("", fullName);
        }
    }

    @Override
    public synchronized Map<String, String> replace(String pid, Map<String, ?> values) {
        requireOwner(pid);
        return replace(Configurations.settingsOf(pid, values), true);
    }

    private Map<String, String> replace(Settings next, boolean writeThrough) {
        Map<String, String> changes = changes(next);
        SortedMap<String, String> kept = file.read();
        changes.keySet()
                .forEach(name -> kept.compute(
                        name,
                        (same, earlier) ->
                                next.values().get(name.substring(next.pid().length() + 1))));
        commit(List.of(next), kept, writeThrough);
        return changes;
    }

    /** Follows a change that was made in Configuration Admin itself, or undoes it there before any listener hears. */
    void follow(String pid, @Nullable String factoryPid) {
        if (Configurations.isLibrary(pid)) {
            return;
        }
        synchronized (this) {
            if (writing) {
                return;
            }
            Settings next = configurations.proposal(pid, factoryPid);
            try {
                Map<String, String> changes = replace(next, false);
                if (!changes.isEmpty()) {
                    audit.accept(Outcome.DONE, changes.toString());
                }
            } catch (ConfigurationException e) {
                String problem = "a change to " + next.pid() + " in Configuration Admin was undone: " + e.getMessage();
                LOG.error("{}", problem);
                undone.put(next.pid(), problem);
                audit.accept(Outcome.FAILED, problem);
                write(configurations.read(next.pid()));
            }
        }
    }

    @Override
    public synchronized String export(boolean withSecrets) {
        Map<String, Settings> all = new TreeMap<>();
        configurations.all().forEach(each -> all.put(each.pid(), each));
        if (nextStation != null) {
            all.put(HostSettings.STATION, nextStation);
        }
        Map<String, String> values = new TreeMap<>();
        Set<String> withheld = new TreeSet<>();
        all.forEach((pid, settings) -> settings.values().forEach((key, value) -> {
            if (withSecrets || value.isEmpty() || !owners.isSecret(pid, key)) {
                values.put(pid + '.' + key, value);
            } else {
                withheld.add(pid + '.' + key);
            }
        }));
        values.remove(SCL);
        return new Export(values, withheld).text();
    }

    @Override
    public synchronized String restore(String text) {
        Export export = Export.parse(text);
        Map<String, String> present = Export.parse(export(true)).values();
        SortedMap<String, String> values = new TreeMap<>(export.values());
        values.remove(SCL);
        for (String name : export.withheld()) {
            // Going on without it could leave a door open.
            if (present.getOrDefault(name, "").isEmpty()) {
                throw new ConfigurationException("nothing was restored: the export withholds the secret " + name
                        + ", which this device does not have; set it first, or add its line to the export");
            }
            values.put(name, Objects.requireNonNull(present.get(name)));
        }
        try {
            return restore(values);
        } catch (ConfigurationException e) {
            throw new ConfigurationException("nothing was restored: " + e.getMessage(), e);
        }
    }

    private String restore(SortedMap<String, String> values) {
        values.forEach(features::startFor);
        SortedMap<String, Settings> next = SettingName.group(values, owners.pids());
        next.values().stream().filter(each -> !changes(each).isEmpty()).forEach(each -> requireOwner(each.pid()));
        configurations.all().forEach(each -> next.putIfAbsent(each.pid(), new Settings(each.pid(), Map.of())));
        Settings station = Objects.requireNonNullElse(
                next.remove(HostSettings.STATION), new Settings(HostSettings.STATION, Map.of()));
        owners.check(station);
        Map<String, String> later = changes(station);
        later.remove(SCL);
        Map<String, String> changes = new TreeMap<>();
        next.values().forEach(each -> changes.putAll(changes(each)));
        commit(next.values(), values, true);
        nextStation = station;
        return (changes.isEmpty() ? "no setting had to change" : "changed " + changes)
                + (later.isEmpty() ? "" : "; from the next start " + later);
    }

    private void requireOwner(String pid) {
        List<String> pids = owners.pids();
        if (Configurations.isLibrary(pid)) {
            throw new ConfigurationException(pid + " follows from Hotbay's own settings: change those");
        }
        if (!pids.contains(pid.replaceFirst("~.*", ""))) {
            throw new ConfigurationException(
                    "nothing that runs takes settings of " + pid + Names.suggestion(pid, pids.stream()));
        }
    }

    /** Returns the settings whose value would differ, by full name, with the new values as they may be shown. */
    private Map<String, String> changes(Settings next) {
        Map<String, String> before = owners.defaults(next.pid());
        Map<String, String> after = new HashMap<>(before);
        before.putAll(configurations.read(next.pid()).values());
        after.putAll(next.values());
        Set<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(after.keySet());
        keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
        Map<String, String> changes = new TreeMap<>();
        keys.forEach(
                key -> changes.put(next.pid() + '.' + key, owners.shown(next.pid(), key, after.getOrDefault(key, ""))));
        return changes;
    }

    /** Applies all of the settings and keeps {@code kept}, or takes back what it has applied. */
    private void commit(Collection<Settings> all, Map<String, String> kept, boolean writeThrough) {
        List<Settings> changed =
                all.stream().filter(each -> !changes(each).isEmpty()).toList();
        for (Settings next : changed) {
            owners.check(next);
            if (next.pid().equals(HostSettings.STATION)) {
                throw new ConfigurationException(next.pid() + " is read at the start only: restart with the new value");
            }
        }
        Deque<Settings> applied = new ArrayDeque<>();
        try {
            applyAll(changed, applied);
            if (!kept.equals(file.read())) {
                file.write(kept);
            }
        } catch (RuntimeException e) {
            applied.forEach(this::takeBack);
            throw e instanceof ConfigurationException ? e : new ConfigurationException("a bundle failed: " + e);
        }
        changed.forEach(each -> LOG.info("Settings changed: {}", changes(each)));
        for (Settings next : all) {
            undone.remove(next.pid());
            if (!writeThrough) {
                configurations.adopt(next);
            } else if (!next.equals(configurations.read(next.pid()))) {
                write(next);
            }
        }
    }

    /** One may need another first, such as a port that it frees; so those that fail are tried again while any succeeds. */
    private void applyAll(List<Settings> all, Deque<Settings> applied) {
        List<Settings> failed = new ArrayList<>();
        ConfigurationException first = null;
        for (Settings next : all) {
            try {
                owners.apply(next);
                applied.push(next);
            } catch (ConfigurationException e) {
                failed.add(next);
                first = first == null ? e : first;
            }
        }
        if (first != null && failed.size() == all.size()) {
            throw first;
        }
        if (first != null) {
            applyAll(failed, applied);
        }
    }

    private void takeBack(Settings applied) {
        try {
            owners.apply(configurations.read(applied.pid()));
        } catch (RuntimeException e) {
            String problem = "the earlier settings of " + applied.pid() + " could not be put back: " + e.getMessage();
            LOG.error("{}", problem);
            undone.put(applied.pid(), problem);
        }
    }

    private void write(Settings settings) {
        writing = true;
        try {
            configurations.write(settings);
        } finally {
            writing = false;
        }
    }
}
