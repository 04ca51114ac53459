package io.hotbay.goose;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.StreamAddress;
import io.hotbay.spi.model.Values;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subscribed stream with the IEDs that take it. It is made while planning, and then used by the slot's thread only.
 * What changes in it can be lost in a handover; the rest is in {@link Ledger}.
 */
final class Inbound {
    /** Its place in the {@link Ledger}. */
    final int index;

    final GooseStream stream;
    /** Where a message is decoded, to be delivered only if all of it is good. */
    final Values values;

    private final List<Subscription> subscriptions = new ArrayList<>();
    private final List<String> ieds = new ArrayList<>();
    private @Nullable Drop lastDrop;
    private long lastDetail;
    private String problem = "";
    private boolean lastWasDropped;

    Inbound(int index, GooseStream stream) {
        this.index = index;
        this.stream = stream;
        values = new Values(stream.leafCount());
    }

    void add(Ied ied, Subscription subscription) {
        subscriptions.add(subscription);
        ieds.add(ied.model().name());
    }

    void deliver(long validForNs) {
        lastWasDropped = false;
        for (int i = 0; i < subscriptions.size(); i++) {
            subscriptions.get(i).deliver(values, validForNs);
        }
    }

    /**
     * Notes why a message was dropped, and gives that as the reason of inputs that are, or now turn, invalid. The text
     * is made once for a run of like messages.
     *
     * @param detail what differs: the number in the message, or the index of the member
     */
    void refuse(Drop drop, long detail, Message message) {
        if (drop != lastDrop || detail != lastDetail) {
            lastDrop = drop;
            lastDetail = detail;
            problem = explain(drop, detail, message);
        }
        lastWasDropped = true;
        for (int i = 0; i < subscriptions.size(); i++) {
            if (drop.invalidates() || subscriptions.get(i).fault() != null) {
                subscriptions.get(i).invalidate(problem);
            }
        }
    }

    private String explain(Drop drop, long detail, Message message) {
        StreamAddress address = stream.address;
        return switch (drop) {
            case MALFORMED -> "a message is malformed";
            case DESTINATION -> differs("the destination", Row.macText(detail), Row.macText(address.mac()));
            case APP_ID -> differs("APPID", Row.appIdText((int) detail), Row.appIdText(address.appId()));
            case SIMULATION -> "a message is marked as simulated";
            case CONF_REV -> differs("confRev", detail, stream.block.confRev());
            case DATA_SET ->
                differs("datSet", message.dataSetText(), new String(stream.datSet, StandardCharsets.UTF_8));
            case NDS_COM -> "the publisher needs commissioning (ndsCom)";
            case MEMBER_COUNT -> differs("the number of members", detail, stream.memberCount());
            case MEMBER_TYPE -> member(detail) + " has another type than in the SCL";
            case MEMBER_VALUE -> member(detail) + " has a value that its type cannot hold";
            case DUPLICATE -> "a message came twice";
            case OUT_OF_ORDER -> "a message came after a newer one";
            case STALE -> "a message waited in the device beyond its timeAllowedToLive";
        };
    }

    private static String differs(String field, Object found, Object expected) {
        return field + " is " + found + ", but the SCL has " + expected;
    }

    private String member(long member) {
        return "member " + (member + 1) + ", "
                + stream.members.get((int) member).reference() + ',';
    }

    Row row(boolean everDelivered) {
        String fault = subscriptions.get(0).fault();
        String state = fault == null ? "live" : everDelivered || lastWasDropped ? "invalid" : "waiting";
        return Row.subscribed(stream.block, ieds, state).problem(fault != null ? fault : lastWasDropped ? problem : "");
    }
}
