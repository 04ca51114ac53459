package io.hotbay.example.overcurrent;

import io.hotbay.api.AnalogueSetting;
import io.hotbay.api.IntegerSetting;
import io.hotbay.api.LogicalNode;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a PTOC. They are read together when one changes, so that no sample meets half of a group. For the
 * process thread.
 */
final class StageSettings {
    // TypRsCrv
    private static final int DELAYED_RESET = 2;
    private static final int INVERSE_RESET = 3;

    /**
     * The settings in force.
     *
     * @param resetSeconds how long the timer is kept after the current has dropped, unless it resets by the curve
     */
    record Values(
            Characteristic curve,
            double startAmperes,
            double multiplier,
            double delaySeconds,
            boolean resetsByCurve,
            double resetSeconds) {
        double operateSeconds(double multiple) {
            return curve == Characteristic.DEFINITE_TIME ? delaySeconds : multiplier * curve.operateSeconds(multiple);
        }
    }

    private final String reference;
    private final IntegerSetting characteristic;
    private final AnalogueSetting start;
    private final AnalogueSetting multiplier;
    private final IntegerSetting delayMs;
    private final IntegerSetting resetKind;
    private final IntegerSetting resetMs;
    private volatile @Nullable Values values;

    StageSettings(LogicalNode node) {
        reference = node.reference();
        characteristic = node.integerSetting("TmACrv");
        start = node.analogueSetting("StrVal");
        multiplier = node.analogueSetting("TmMult");
        delayMs = node.integerSetting("OpDlTmms");
        resetKind = node.integerSetting("TypRsCrv");
        resetMs = node.integerSetting("RsDlTmms");
        node.checkWrites(proposal -> areUsable(
                proposal.get(characteristic), proposal.get(start), proposal.get(multiplier), proposal.get(delayMs)));
        node.onSettingsChange(this::read);
        read();
    }

    private static boolean areUsable(long characteristic, double start, double multiplier, long delayMs) {
        return Characteristic.of(characteristic) != null && start > 0 && multiplier > 0 && delayMs >= 0;
    }

    /** Returns the settings in force, or null if they cannot be used. */
    @Nullable
    Values values() {
        return values;
    }

    /** Nobody has checked what the SCL file says, or what was written while this bundle was stopped. */
    private void read() {
        Characteristic curve = Characteristic.of(characteristic.get());
        if (curve == null || !areUsable(characteristic.get(), start.get(), multiplier.get(), delayMs.get())) {
            values = null;
            throw new IllegalStateException(reference
                    + " needs a TmACrv that it has, a StrVal and a TmMult above 0, and an OpDlTmms of 0 or more");
        }
        values = new Values(
                curve,
                start.get(),
                multiplier.get(),
                delayMs.get() / 1000.0,
                resetKind.get() == INVERSE_RESET && curve != Characteristic.DEFINITE_TIME,
                resetKind.get() < DELAYED_RESET ? 0 : resetMs.get() / 1000.0);
    }
}
