package io.hotbay.core.services;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.api.Cause;
import io.hotbay.api.Origin;
import io.hotbay.core.RunningIed;
import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.app.Application;
import io.hotbay.core.app.BoundNode;
import io.hotbay.core.client.Session;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.lane.ManualTime;
import io.hotbay.core.ledger.Ledgers;
import io.hotbay.core.service.Facilities;
import io.hotbay.core.service.ServiceSettings;
import io.hotbay.core.storage.Folder;
import io.hotbay.core.storage.MemoryFolder;
import io.hotbay.core.store.RingFeed;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.device.AccessError;
import io.hotbay.spi.device.ControlRequest;
import io.hotbay.spi.device.Controllable;
import io.hotbay.spi.device.Notice;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.ValueText;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import io.hotbay.spi.setting.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;

/** The IED of {@code relay.icd} on a manual clock and a folder in memory. References leave out {@code RLD/}. */
abstract class Relay {
    ManualTime time = new ManualTime();
    final MemoryFolder home = new MemoryFolder(time);
    RunningStation station;
    RunningIed ied;
    Application application;
    Session client;
    Session other;

    @BeforeEach
    void start() {
        start(text -> text, false);
    }

    /** Starts afresh on what is in the home, as after a crash, with the clock back at its start. */
    void start(Function<String, String> edit, boolean simulated) {
        time = new ManualTime();
        start(edit, simulated, home, time.lane());
    }

    void start(Function<String, String> edit, boolean simulated, Folder folder, Lane disk) {
        String text = edit.apply(new String(resource("relay.icd"), StandardCharsets.UTF_8));
        SclFile file = SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "relay.icd");
        Facilities facilities = new Facilities(
                folder,
                disk,
                disk,
                time.lane(),
                new Settings(ServiceSettings.PID, Map.of()),
                new Ledgers(folder, time.lane(), time.lane()));
        station = new RunningStation(file.ieds(), file.ieds(), time.lane(), new StationOptions(simulated), facilities);
        ied = station.running().get(0);
        application = new Application("vendor", time.lane(), true);
        client = ied.connect("hmi", () -> {});
        other = ied.connect("gateway", () -> {});
        time.settle();
    }

    static byte[] resource(String name) {
        try (InputStream in = Relay.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void configure(String key, String value) {
        station.configure(new Settings(ServiceSettings.PID, Map.of(key, value)));
    }

    Variable variable(String reference) {
        return station.locate("RLD/" + reference).variables().get(0);
    }

    BoundNode node(String name) {
        return node(name, application);
    }

    BoundNode node(String name, Application owner) {
        return ied.bind(ied.model().node("RLD/" + name), owner);
    }

    String get(String reference) {
        time.settle();
        return station.locate("RLD/" + reference).get();
    }

    void set(String reference, String value) {
        station.locate("RLD/" + reference).set(value);
        time.settle();
    }

    /** Returns the values of a variable's leaves from text. */
    Values values(Variable variable, String... texts) {
        Values values = new Values(texts.length);
        for (int i = 0; i < texts.length; i++) {
            ValueText.parse(variable.type().leafAt(i), texts[i], values, i);
        }
        return values;
    }

    AccessError write(Session writer, String reference, String... texts) {
        writer.write(0, variable(reference), values(variable(reference), texts));
        return ((Notice.Written) take(writer)).refusal();
    }

    void accept(String reference, String... texts) {
        assertThat(write(client, reference, texts)).as(reference).isNull();
    }

    /** Returns the next notice, or null. */
    Notice take(Session session) {
        time.settle();
        Notice notice = session.peek();
        if (notice != null) {
            session.remove();
        }
        return notice;
    }

    /** Returns what takes, as text, each value that a variable has had since the last time. */
    Supplier<List<String>> watch(String reference) {
        Variable variable = variable(reference);
        RingFeed feed = ied.store().feed(List.of(variable), Trigger.ANY_CHANGE, 100, () -> {});
        return () -> {
            time.settle();
            List<String> seen = new ArrayList<>();
            for (; feed.hasEntry(); feed.remove()) {
                Values values = new Values(variable.leafCount());
                feed.copyTo(values, 0);
                seen.add(ValueText.format(variable.type(), values, 0));
            }
            return seen;
        };
    }

    ControlRequest request(String object, ControlRequest.Step step, double value) {
        return request(object, step, value, Origin.Category.STATION_CONTROL);
    }

    ControlRequest request(String object, ControlRequest.Step step, double value, Origin.Category category) {
        Controllable target =
                ied.controllable(ied.model().node("RLD/" + object).object(IedModel.pathOf("RLD/" + object)));
        return ControlRequest.of(target, step, target.valueOf(value), new Origin(category, "desk"), time.nowNs());
    }

    /** Submits a step, and returns why it was refused, or null. */
    Cause send(Session sender, ControlRequest request) {
        sender.control(0, request);
        return ((Notice.Answered) take(sender)).refusal();
    }

    /** Operates a direct control to its end, and returns why that failed, or null. */
    Cause operate(ControlRequest request) {
        Cause refusal = send(client, request);
        return refusal != null ? refusal : termination();
    }

    Cause operate(String object, double value) {
        return operate(request(object, ControlRequest.Step.OPERATE, value));
    }

    Cause termination() {
        return ((Notice.Terminated) take(client)).failure();
    }
}
