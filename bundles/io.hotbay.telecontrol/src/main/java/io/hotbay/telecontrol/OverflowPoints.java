package io.hotbay.telecontrol;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.telecontrol.asdu.Asdu;
import io.hotbay.telecontrol.asdu.Cot;
import io.hotbay.telecontrol.asdu.Draft;
import io.hotbay.telecontrol.asdu.TypeId;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The single point of each common address that tells of lost events (IEC 60870-5-101, clause 7.2.2.3). Its state is the
 * slot's; for the slot's thread only.
 */
final class OverflowPoints {
    private final Outstation outstation;

    /** The value of each that has ever come on, by its common address. */
    private final Map<String, byte[]> values;

    private final Deque<byte[]> signals;

    OverflowPoints(Slot slot, Outstation outstation) {
        this.outstation = outstation;
        values = slot.state().table("overflow");
        signals = slot.state().queue("overflow");
    }

    void raise(int commonAddress) {
        if (outstation.hasOverflowPoint(commonAddress)) {
            set(commonAddress, 1);
        }
    }

    private void set(int commonAddress, int value) {
        if (valueOf(commonAddress) != value) {
            values.put(Integer.toString(commonAddress), new byte[] {(byte) value});
            Draft signal = new Draft(outstation.profile, new Octets());
            signal.begin(TypeId.M_SP_TB_1, false, Cot.SPONTANEOUS, 0, commonAddress);
            signal.add(
                    outstation.settings.overflowAddress(),
                    value,
                    outstation.clock().timestamp());
            signals.add(signal.octets());
        }
    }

    private int valueOf(int commonAddress) {
        byte[] value = values.get(Integer.toString(commonAddress));
        return value == null ? 0 : value[0];
    }

    /** Returns the changes that wait. The points go off once every queue has room again. */
    Deque<byte[]> signals(BooleanSupplier hasRoom) {
        if (!values.isEmpty() && signals.isEmpty() && hasRoom.getAsBoolean()) {
            List.copyOf(values.keySet()).forEach(commonAddress -> set(Integer.parseInt(commonAddress), 0));
        }
        return signals;
    }

    /** Returns whether the interrogation of a group, or of the station for 0, includes the point. */
    boolean isIn(int commonAddress, int group) {
        // A master that was never told of the point is not troubled with it until it has something to say.
        boolean known =
                outstation.settings.overflowInterrogated() || values.containsKey(Integer.toString(commonAddress));
        return outstation.hasOverflowPoint(commonAddress) && (group == Cot.GROUP_COUNT || (group == 0 && known));
    }

    /** Fills the draft with the point of a request's common address. */
    void pack(Draft draft, int cause, Asdu request) {
        draft.begin(TypeId.M_SP_NA_1, false, cause, request.originator(), request.commonAddress());
        draft.add(outstation.settings.overflowAddress(), valueOf(request.commonAddress()), 0);
    }

    /** Returns the common addresses whose point is on, or has come on without that having been sent. */
    List<Integer> untold() {
        return Stream.concat(
                        values.keySet().stream()
                                .map(Integer::valueOf)
                                .filter(commonAddress -> valueOf(commonAddress) != 0),
                        signals.stream()
                                .map(outstation::view)
                                .filter(OverflowPoints::isOn)
                                .map(Asdu::commonAddress))
                .toList();
    }

    boolean isSignal(Asdu asdu) {
        return asdu.type() == TypeId.M_SP_TB_1
                && outstation.hasOverflowPoint(asdu.commonAddress())
                && asdu.objectAddress() == outstation.settings.overflowAddress();
    }

    static boolean isOn(Asdu signal) {
        return signal.elements() != 0;
    }

    void copyFrom(OverflowPoints other) {
        values.clear();
        values.putAll(other.values);
        signals.clear();
        signals.addAll(other.signals);
    }
}
