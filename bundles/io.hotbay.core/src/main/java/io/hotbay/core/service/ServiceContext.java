package io.hotbay.core.service;

import io.hotbay.core.lane.Lane;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.storage.Folder;
import io.hotbay.spi.protocol.Counter;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the services of one IED share. Any thread may call it. */
public final class ServiceContext {
    private static final Logger LOG = LoggerFactory.getLogger(ServiceContext.class);

    private final ProcessImage image;
    private final Lane process;
    private final Facilities facilities;
    private final Map<String, Counter> counters = new ConcurrentHashMap<>();
    private final Map<String, String> warnings = new ConcurrentSkipListMap<>();
    private final Set<String> alarming = new ConcurrentSkipListSet<>();
    private volatile Settings settings;

    public ServiceContext(ProcessImage image, Lane process, Facilities facilities) {
        this.image = image;
        this.process = process;
        this.facilities = facilities;
        settings = facilities.settings();
    }

    public ProcessImage image() {
        return image;
    }

    /** Returns the lane of the trip path, on which nothing may wait. */
    public Lane process() {
        return process;
    }

    /** Returns the lane on which {@link #state} is used once the IED runs. */
    public Lane storage() {
        return facilities.storage();
    }

    public Lane reportLane() {
        return facilities.reports();
    }

    public Lane fileLane() {
        return facilities.files();
    }

    /** Returns the IED's stored state: {@code state/ied/NAME} in the home. */
    public Folder state() {
        return facilities
                .home()
                .within("state/ied/" + Folder.escape(image.model().name()));
    }

    public Ledgers ledgers() {
        return facilities.ledgers();
    }

    /** Returns the name of one of the IED's ledgers, whose files lie in {@link #state}. */
    public String ledgerName(String name) {
        return "ied/" + Folder.escape(image.model().name()) + '/' + name;
    }

    /** Returns what the file service shows: {@code files/NAME} in the home. */
    public Folder files() {
        return facilities.home().within("files/" + Folder.escape(image.model().name()));
    }

    /** Returns one of {@link ServiceSettings} as it stands now. It parses text, so it is not for the trip path. */
    public <T> T setting(Setting<T> setting) {
        return settings.get(setting);
    }

    public void configure(Settings changed) {
        settings = changed;
    }

    /** Returns a counter that the console shows with the IED. */
    public Counter counter(String name) {
        return counters.computeIfAbsent(name, absent -> new Counter());
    }

    /** Counts a refusal as in {@code files.refused.noSpace}. */
    public void countRefusal(String service, Enum<?> reason) {
        StringBuilder name = new StringBuilder(service).append(".refused.");
        String words = reason.name();
        for (int i = 0; i < words.length(); i++) {
            name.append(words.charAt(i) == '_' ? words.charAt(++i) : Character.toLowerCase(words.charAt(i)));
        }
        counter(name.toString()).increment();
    }

    public Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        counters.forEach((name, counter) -> counts.put(name, counter.get()));
        return counts;
    }

    /** Logs a warning and shows it in the status, in place of any other on the same topic, until that is cleared. */
    public void warn(String topic, String message) {
        String line = image.model().name() + ": " + message;
        if (!line.equals(warnings.put(topic, line))) {
            LOG.warn("{}", line);
        }
    }

    /** Warns that something cannot be stored. */
    public void alarm(String topic, String message) {
        warn(topic, message);
        alarming.add(topic);
    }

    public void clear(String topic) {
        warnings.remove(topic);
        alarming.remove(topic);
    }

    /** Returns those of the warnings that say that something cannot be stored. */
    public List<String> alarms() {
        return alarming.stream().map(warnings::get).filter(Objects::nonNull).toList();
    }

    public List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
