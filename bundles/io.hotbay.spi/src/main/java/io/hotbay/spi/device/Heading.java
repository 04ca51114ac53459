package io.hotbay.spi.device;

import org.osgi.annotation.versioning.ConsumerType;

/** What a message says of itself. A protocol reuses it, so it is valid during the call that takes it only. */
@ConsumerType
public interface Heading {
    /** The heading of one sample of a sampled value stream. */
    @ConsumerType
    interface OfSample extends Heading {
        /** The {@link #synch} of a clock that is traceable to a time standard. */
        int GLOBAL = 2;

        /** Returns the number at which {@link #number} starts again from 0. */
        int wrap();

        /** Returns how many samples make a second. */
        double rate();

        /** Returns when it was taken. */
        long epochNs();

        /** Returns how many samples are missing before it. */
        long missedBefore();

        boolean isSynchronised();

        /** Returns smpSynch: 0 for no clock, 2 for a global one, and any other number for a local one. */
        default int synch() {
            return isSynchronised() ? GLOBAL : 0;
        }

        /** Returns gmIdentity, or 0 if the sample does not say. */
        default long grandmaster() {
            return 0;
        }
    }

    boolean isSimulated();

    long confRev();

    /** Returns stNum or smpCnt. */
    long number();

    /** Returns the monotonic time until which its values hold if nothing more arrives. */
    long validUntilNs();
}
