package io.hotbay.core.input;

import io.hotbay.spi.device.Heading;

/** Judges whether the senders of one sample follow the same clock. For one thread. */
final class CommonClock {
    private int senders;
    private int firstSynch;
    private long grandmaster;
    private boolean anyFree;
    private boolean synchDiffers;
    private boolean grandmasterDiffers;
    private boolean anyUnnamed;

    void clear() {
        senders = 0;
        grandmaster = 0;
        anyFree = false;
        synchDiffers = false;
        grandmasterDiffers = false;
        anyUnnamed = false;
    }

    /** Notes a sender's smpSynch, and its gmIdentity or 0. */
    void add(int synch, long identity) {
        firstSynch = senders++ == 0 ? synch : firstSynch;
        grandmaster = grandmaster == 0 ? identity : grandmaster;
        anyFree |= synch == 0;
        synchDiffers |= synch != firstSynch;
        grandmasterDiffers |= identity != 0 && identity != grandmaster;
        anyUnnamed |= identity == 0;
    }

    boolean isCommon() {
        // Global clocks agree whoever their grandmasters are, and one grandmaster is one clock whatever it is called.
        boolean allGlobal = !synchDiffers && firstSynch == Heading.OfSample.GLOBAL;
        return senders > 0 && !anyFree && (allGlobal || !(grandmasterDiffers || (synchDiffers && anyUnnamed)));
    }
}
