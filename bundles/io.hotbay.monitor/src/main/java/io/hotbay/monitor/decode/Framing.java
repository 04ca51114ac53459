package io.hotbay.monitor.decode;

import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.spi.protocol.Octets;

/** Cuts a stream into packets that state their length, and finds the next one after a gap or nonsense. */
abstract class Framing implements StreamReader {
    final Tally tally;
    final Endpoint sender;

    private final String protocol;
    private final int headerSize;
    private Octets input = new Octets();
    private boolean aligned = true;

    Framing(Tally tally, Endpoint sender, String protocol, int headerSize) {
        this.tally = tally;
        this.sender = sender;
        this.protocol = protocol;
        this.headerSize = headerSize;
    }

    /** Returns the length of the packet whose header is at the front, or 0 if that is no header. */
    abstract int lengthOf(Octets front);

    abstract void onPacket(Span packet);

    @Override
    public final void read(Span octets) {
        input.append(octets.data, octets.offset, octets.length);
        while (input.length() >= headerSize) {
            int length = lengthOf(input);
            if (length == 0) {
                onNonsense();
                input.consume(1);
            } else if (length <= input.length()) {
                Span packet = new Span(input.array(), input.offset(), length);
                input.consume(length);
                aligned = true;
                tally.mark(protocol);
                onPacket(packet);
            } else {
                return;
            }
        }
        if (input.length() == 0) {
            input = new Octets();
        }
    }

    private void onNonsense() {
        if (aligned) {
            tally.malformed(protocol, sender.host(), "no packet starts where the last one ended");
            aligned = false;
            onLoss();
        }
    }

    @Override
    public final void onGap() {
        input = new Octets();
        aligned = false;
        onLoss();
    }

    /** Says that packets are missing before the next. */
    void onLoss() {}

    @Override
    public int held() {
        return input.array().length;
    }
}
