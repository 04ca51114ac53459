package io.hotbay.host.manage;

import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.StreamBlock;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The service that shows the frames on the device's Ethernet ports. Any thread may call it. */
@ProviderType
public interface Traffic {
    /** It is called on the trip path, so it only copies: it never waits, allocates or throws. */
    @ConsumerType
    interface Listener {
        /**
         * Takes a frame as it is on the wire, with its PRP trailer or HSR tag. The array is valid during the call only.
         *
         * @param port an interface, or {@code internal} for a frame that stays inside the process
         * @param atNs by {@link Clock#nowNs}
         */
        void onFrame(String port, boolean sent, byte[] frame, int offset, int length, long atNs);
    }

    /** Adds a listener, and returns what removes it. */
    Runnable listen(Listener listener);

    Clock clock();

    /** Returns the streams of the device's SCL file that can be sent, whether or not their publishers run here. */
    List<StreamBlock> streams();
}
