package io.hotbay.core.input;

import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Subscription;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.StreamBlock;
import java.util.List;
import java.util.stream.Stream;

/** One stream of the file, with the IEDs that take it. Any thread may call it. */
final class StreamInlet implements Inlet {
    final IedModel publisher;
    final Carried carried;

    private final StreamBlock block;
    private volatile List<Subscription> subscriptions = List.of();

    StreamInlet(IedModel publisher, StreamBlock block) {
        this.publisher = publisher;
        this.block = block;
        carried = Carried.by(block);
    }

    @Override
    public StreamBlock block() {
        return block;
    }

    @Override
    public List<Subscription> subscriptions() {
        return subscriptions;
    }

    synchronized void add(Subscription subscription) {
        subscriptions =
                Stream.concat(subscriptions.stream(), Stream.of(subscription)).toList();
    }

    synchronized void remove(Subscription subscription) {
        subscriptions =
                subscriptions.stream().filter(each -> each != subscription).toList();
    }
}
