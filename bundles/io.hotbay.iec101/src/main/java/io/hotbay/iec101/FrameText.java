package io.hotbay.iec101;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.telecontrol.asdu.AsduText;
import java.util.Map;

/** A frame as a person reads it in a trace. */
final class FrameText {
    private static final Map<Integer, String> REQUESTS = Map.of(
            Frame.RESET_LINK,
            "reset link",
            Frame.RESET_PROCESS,
            "reset process",
            Frame.TEST_LINK,
            "test link",
            Frame.SEND_CONFIRMED,
            "data",
            Frame.SEND_UNCONFIRMED,
            "data, no reply",
            Frame.REQUEST_ACCESS_DEMAND,
            "request access demand",
            Frame.REQUEST_STATUS,
            "request status",
            Frame.REQUEST_CLASS_1,
            "request class 1",
            Frame.REQUEST_CLASS_2,
            "request class 2");
    private static final Map<Integer, String> REPLIES = Map.of(
            Frame.ACK,
            "ACK",
            Frame.NACK,
            "NACK",
            Frame.USER_DATA,
            "data",
            Frame.NO_USER_DATA,
            "no data",
            Frame.STATUS,
            "status",
            Frame.NOT_IMPLEMENTED,
            "not implemented");

    private FrameText() {}

    static String of(byte[] octets, LinkSettings settings) {
        Octets input = new Octets();
        input.append(octets, 0, octets.length);
        if (!(Scan.of(input, settings.addressSize()) instanceof Scan.Whole whole)) {
            return "single character";
        }
        Frame frame = whole.frame();
        boolean primary = frame.has(Frame.PRIMARY);
        StringBuilder text = new StringBuilder(settings.addressSize() == 0 ? "" : "link " + frame.address() + ' ');
        text.append((primary ? REQUESTS : REPLIES).getOrDefault(frame.function(), "function " + frame.function()));
        if (primary && frame.has(Frame.FCV)) {
            text.append(frame.has(Frame.FCB) ? " FCB=1" : " FCB=0");
        }
        text.append(!primary && frame.has(Frame.ACD) ? " ACD" : "")
                .append(!primary && frame.has(Frame.DFC) ? " DFC" : "")
                .append(frame.has(Frame.DIR) ? " DIR" : "");
        return frame.userData().length == 0
                ? text.toString()
                : text + " | " + AsduText.of(settings.profile(), frame.userData());
    }
}
