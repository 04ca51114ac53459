package io.hotbay.host.device;

import io.hotbay.core.RunningStation;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.host.config.BundleTypes;
import io.hotbay.host.config.Configurations;
import io.hotbay.host.config.Descriptions;
import io.hotbay.host.config.HostSettings;
import io.hotbay.host.manage.Management.SettingValue;
import io.hotbay.host.slot.Deployment;
import io.hotbay.host.slot.Wiring;
import io.hotbay.host.swap.Components;
import io.hotbay.host.swap.Protocols;
import io.hotbay.spi.setting.Configurable;
import io.hotbay.spi.setting.Form;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeProvider;

/**
 * Who takes which settings: the runtime, the protocols, the {@link Configurable}s and other bundles' components. Any
 * thread may ask; one at a time applies.
 */
final class SettingOwners {
    /** For a setting that nothing describes. */
    private static final Pattern SOUNDS_SECRET =
            Pattern.compile("(?i)pass(word|phrase|wd)|secret|token|credential|\\.\\.");

    private final Configurations configurations;
    private final BundleTypes types;
    private final Components components;
    private final Protocols protocols;
    private final RunningStation station;
    private final Interfaces interfaces;
    private final List<Configurable> configurables = new CopyOnWriteArrayList<>();
    /** A secret stays one while its bundle is away. */
    private final Set<String> secrets = ConcurrentHashMap.newKeySet();

    private @Nullable ServiceRegistration<MetaTypeProvider> described;
    private Set<String> describedPids = Set.of();

    SettingOwners(Configurations configurations, Components components, Protocols protocols, Wiring wiring) {
        this.configurations = configurations;
        this.components = components;
        this.protocols = protocols;
        types = configurations.types();
        station = wiring.station();
        interfaces = new Interfaces(wiring);
    }

    /** Opens the interface and the protocols as the settings stand. */
    void start() {
        interfaces.open(configurations.read(HostSettings.ETHERNET));
        protocols.start();
    }

    void close() {
        protocols.close();
        interfaces.close();
        synchronized (this) {
            if (described != null) {
                described.unregister();
            }
            described = null;
        }
    }

    void add(Configurable configurable) {
        configurables.add(configurable);
    }

    void remove(Configurable configurable) {
        configurables.remove(configurable);
    }

    /** Returns the declarations by PID. A protocol whose bundle is away has none. */
    Map<String, List<Setting<?>>> declared() {
        Map<String, List<Setting<?>>> declared = new TreeMap<>();
        configurables.forEach(each -> declared.put(each.pid(), each.settings()));
        protocols.runners().forEach((pid, runner) -> {
            Deployment current = runner.current();
            declared.put(pid, current == null ? List.of() : current.protocol().settings());
        });
        declared.putAll(HostSettings.DECLARED);
        return declared;
    }

    /** Registers the Metatype descriptions, or brings their list up to date. */
    synchronized void describe(BundleContext context) {
        Map<String, List<Setting<?>>> declared = declared();
        declared.forEach((pid, settings) -> settings.stream()
                .filter(each -> each.form() instanceof Form.Secret)
                .forEach(each -> secrets.add(pid + '.' + each.key())));
        if (declared.keySet().equals(describedPids)) {
            return;
        }
        Map<String, Object> properties =
                Map.of(MetaTypeProvider.METATYPE_PID, declared.keySet().toArray(new String[0]));
        if (described != null) {
            described.setProperties(FrameworkUtil.asDictionary(properties));
        } else if (describedPids.isEmpty()) {
            described = context.registerService(
                    MetaTypeProvider.class,
                    new Descriptions(pid -> declared().getOrDefault(pid, List.of())),
                    FrameworkUtil.asDictionary(properties));
        }
        describedPids = Set.copyOf(declared.keySet());
    }

    /** Returns each PID that something takes settings of. */
    List<String> pids() {
        return Stream.of(declared().keySet(), components.pids(), types.pids(), types.factoryPids())
                .flatMap(each -> each.stream())
                .distinct()
                .toList();
    }

    /** Throws {@link ConfigurationException} unless the values fit their declarations or their bundle's Metatype. */
    void check(Settings settings) {
        List<Setting<?>> declared = declared().get(settings.pid());
        if (declared == null) {
            types.check(settings);
        } else if (!declared.isEmpty()) {
            settings.check(declared);
        }
    }

    /** Has the owner serve settings that were checked, or throws with the earlier ones in force. */
    void apply(Settings next) {
        String pid = next.pid();
        if (pid.equals(HostSettings.ETHERNET)) {
            interfaces.open(next);
        } else if (pid.equals(ServiceSettings.PID)) {
            station.configure(next);
        } else if (protocols.runners().containsKey(pid)) {
            protocols.configure(next);
        } else {
            // During a swap there are two, and the later one is to stay.
            configurables.stream()
                    .filter(each -> each.pid().equals(pid))
                    .reduce((earlier, later) -> later)
                    .ifPresent(owner -> owner.configure(next));
        }
    }

    /** Returns the default of each setting of a PID, by key. */
    Map<String, String> defaults(String pid) {
        Map<String, String> defaults = new TreeMap<>();
        declared().getOrDefault(pid, List.of()).forEach(each -> defaults.put(each.key(), each.defaultText()));
        return defaults;
    }

    boolean isSecret(String pid, String key) {
        String name = pid + '.' + key;
        for (Setting<?> each : declared().getOrDefault(pid, List.of())) {
            if (each.key().equals(key)) {
                return each.form() instanceof Form.Secret;
            }
        }
        AttributeDefinition attribute = types.attributes(pid).get(key);
        if (attribute != null && attribute.getType() == AttributeDefinition.PASSWORD) {
            secrets.add(name);
        }
        boolean plainlyNot = attribute != null && attribute.getType() != AttributeDefinition.STRING;
        return secrets.contains(name)
                || (!plainlyNot && SOUNDS_SECRET.matcher(name).find());
    }

    /** Returns a value as it may be shown. */
    String shown(String pid, String key, String value) {
        return !value.isEmpty() && isSecret(pid, key) ? Setting.HIDDEN : value;
    }

    /** Returns every setting that is declared, described or set. */
    List<SettingValue> list() {
        Map<String, List<Setting<?>>> declared = declared();
        Set<String> pids = new TreeSet<>(declared.keySet());
        types.pids().stream().filter(pid -> !Configurations.isLibrary(pid)).forEach(pids::add);
        configurations.all().forEach(each -> pids.add(each.pid()));
        List<SettingValue> rows = new ArrayList<>();
        for (String pid : pids) {
            Map<String, String> left = new TreeMap<>(configurations.read(pid).values());
            declared.getOrDefault(pid, List.of())
                    .forEach(each -> rows.add(
                            row(pid, each.key(), left.remove(each.key()), each.defaultText(), each.description())));
            types.attributes(pid)
                    .forEach((key, each) -> rows.add(row(
                            pid,
                            key,
                            left.remove(key),
                            BundleTypes.textOf(Objects.requireNonNullElse(each.getDefaultValue(), new String[0])),
                            Objects.requireNonNullElse(each.getDescription(), ""))));
            left.forEach((key, value) -> rows.add(row(pid, key, value, "", "")));
        }
        return rows;
    }

    private SettingValue row(String pid, String key, @Nullable String value, String defaultText, String description) {
        return new SettingValue(
                pid + '.' + key, shown(pid, key, Objects.requireNonNullElse(value, defaultText)), description);
    }
}
