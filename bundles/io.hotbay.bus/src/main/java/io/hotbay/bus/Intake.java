package io.hotbay.bus;

import io.hotbay.spi.device.Heading;
import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stream of the file as its subscribers see it. It is made while planning, and then used on the process thread only.
 * What changes in it only words a problem, and can be lost in a handover.
 *
 * @param <S> what the protocol has resolved of the stream
 */
public final class Intake<S> {
    final Inlet inlet;
    final StreamAddress address;
    final byte[] id;
    final boolean publishedHere;
    /** When the slot of its own SubNetwork last heard it, or 0. */
    long heardAtHomeNs;

    private final int index;
    private final S stream;
    private final Values values;
    private @Nullable Drop lastDrop;
    private long lastFound;
    private String problem = "";
    private boolean lastWasDropped;

    Intake(int index, Inlet inlet, String id, S stream, boolean publishedHere) {
        this.index = index;
        this.inlet = inlet;
        this.id = id.getBytes(StandardCharsets.UTF_8);
        this.stream = stream;
        this.publishedHere = publishedHere;
        address = Objects.requireNonNull(inlet.block().address());
        values = new Values(
                dataSet().variables().stream().mapToInt(Variable::leafCount).sum());
    }

    /** Returns its place among the protocol's streams. The order of the file gives it, under every version. */
    public int index() {
        return index;
    }

    /** Returns its place where real and simulated messages, which have senders of their own, are kept apart. */
    public int track(boolean simulated) {
        return 2 * index + (simulated ? 1 : 0);
    }

    public S stream() {
        return stream;
    }

    /** Returns where a message is decoded, to be delivered only if all of it is good. */
    public Values values() {
        return values;
    }

    /** Gives {@link #values} to every IED that takes such a message. */
    public void deliver(Heading heading) {
        lastWasDropped = false;
        List<Subscription> subscriptions = inlet.subscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            if (subscriptions.get(i).takes(heading.isSimulated())) {
                subscriptions.get(i).deliver(values, heading);
            }
        }
    }

    /** Makes the inputs invalid, for the reason of the last drop, because that message has outdated their values. */
    public void invalidate(boolean simulated) {
        List<Subscription> subscriptions = inlet.subscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            if (subscriptions.get(i).takes(simulated)) {
                subscriptions.get(i).invalidate(problem);
            }
        }
    }

    boolean isWanted() {
        return !inlet.subscriptions().isEmpty();
    }

    boolean isAt(long destination, int appId) {
        return address.mac() == destination && address.appId() == appId;
    }

    boolean isTaken(boolean simulated) {
        List<Subscription> subscriptions = inlet.subscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            if (subscriptions.get(i).takes(simulated)) {
                return true;
            }
        }
        return false;
    }

    /** Gives a drop as the reason of inputs that are, or now turn, invalid. The text is made once for a run of them. */
    void refuse(Drop drop, long found, long expected, Received message) {
        if (drop != lastDrop || found != lastFound) {
            lastDrop = drop;
            lastFound = found;
            problem = explain(drop, found, expected, message);
        }
        lastWasDropped = true;
        List<Subscription> subscriptions = inlet.subscriptions();
        for (int i = 0; i < subscriptions.size(); i++) {
            Subscription subscription = subscriptions.get(i);
            if (drop.invalidates() && subscription.takes(message.isSimulated())) {
                subscription.refuse(message, problem);
            } else if (subscription.fault() != null) {
                subscription.invalidate(problem);
            }
        }
    }

    private String explain(Drop drop, long found, long expected, Received message) {
        return switch (drop) {
            case TRUNCATED, OVERSIZED, MALFORMED -> "a message is " + drop.word();
            case DESTINATION -> differs("the destination", Row.macText(found), Row.macText(expected));
            case APP_ID -> differs("APPID", Row.appIdText((int) found), Row.appIdText((int) expected));
            case SIMULATION -> "a message is marked as simulated, and LPHD.Sim is false";
            case NOT_SIMULATED -> "real messages are ignored, since simulated ones have come while LPHD.Sim is true";
            case CONF_REV -> differs("confRev", found, expected);
            case DATA_SET -> differs("datSet", message.dataSetText(), dataSet().reference());
            case NDS_COM -> "the publisher needs commissioning (ndsCom)";
            case MEMBER_COUNT -> differs("the number of members", found, expected);
            case MEMBER_TYPE -> member(found) + " has another type than in the SCL";
            case MEMBER_VALUE -> member(found) + " has a value that its type cannot hold";
            case DATA_SIZE -> differs("the size of a sample in octets", found, expected);
            case SAMPLE_RATE -> differs("smpRate", found, expected);
            case SAMPLE_COUNT ->
                "smpCnt runs beyond " + (expected - 1) + ", where the SCL's rate ends; check io.hotbay.sv.frequency";
            case DUPLICATE -> "a message came twice";
            case OUT_OF_ORDER -> "a message came after a newer one";
            case STALE -> "a message waited in the device until it was too old";
        };
    }

    static String differs(String field, Object found, Object expected) {
        return field + " is " + found + ", but the SCL has " + expected;
    }

    private DataSet dataSet() {
        return Objects.requireNonNull(inlet.block().dataSet());
    }

    private String member(long member) {
        return "member " + (member + 1) + ", "
                + dataSet().members().get((int) member).reference() + ',';
    }

    String idText() {
        return new String(id, StandardCharsets.UTF_8);
    }

    Row row(List<String> columns, boolean everDelivered, boolean simulated) {
        List<Subscription> subscriptions = inlet.subscriptions();
        String fault = subscriptions.stream()
                .map(Subscription::fault)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String live = simulated ? "simulated" : "live";
        String state = fault == null ? live : everDelivered || lastWasDropped ? "invalid" : "waiting";
        String ieds = subscriptions.stream().map(Subscription::ied).collect(Collectors.joining(" "));
        return new Row("in", inlet.block().reference(), ieds, state, columns)
                .address(address)
                .problem(fault != null ? fault : lastWasDropped ? problem : "");
    }
}
