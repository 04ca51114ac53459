package io.hotbay.spi.device;

import io.hotbay.spi.model.StreamBlock;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Where the messages of one stream of the file enter this process. Any thread may call it. */
@ProviderType
public interface Inlet {
    /** Returns the publisher's control block, which has an address and a whole data set. */
    StreamBlock block();

    /** Returns who takes the stream now, without allocating. Applications come and go, so it changes. */
    List<Subscription> subscriptions();
}
