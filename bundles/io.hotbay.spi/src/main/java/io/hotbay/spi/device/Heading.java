package io.hotbay.spi.device;

import org.osgi.annotation.versioning.ConsumerType;

/** What a message says of itself. A protocol reuses it, so it is valid during the call that takes it only. */
@ConsumerType
public interface Heading {
    /** The heading of one sample of a sampled value stream. */
    @ConsumerType
    interface OfSample extends Heading {
        /** Returns the number at which {@link #number} starts again from 0. */
        int wrap();

        /** Returns how many samples make a second. */
        double rate();

        /** Returns when it was taken. */
        long epochNs();

        /** Returns how many samples are missing before it. */
        long missedBefore();

        boolean isSynchronised();
    }

    boolean isSimulated();

    long confRev();

    /** Returns stNum or smpCnt. */
    long number();

    /** Returns the monotonic time until which its values hold if nothing more arrives. */
    long validUntilNs();
}
