package io.hotbay.core.process;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Commit;
import io.hotbay.core.store.Step;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Structure;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one data object shows of its process values: they themselves, or under substitution or blocking something else,
 * with the quality that its node's behaviour allows (IEC 61850-7-3, and -7-4 Annex A). Meanwhile it holds what the
 * process gives, to show it afterwards. Its state is guarded by the store's lock, and nothing allocates.
 */
final class ProcessObject {
    static final int ABSENT = -1;

    private static final Map<String, List<String>> SUBSTITUTES = Map.of(
            "subVal", List.of("stVal", "valWTr", "mxVal"),
            "subMag", List.of("instMag", "mag"),
            "subCVal", List.of("instCVal", "cVal"));

    /** Follows a change of the attributes under SV or BL, or of the node's behaviour. */
    final Step reconsidering = (commit, staged, index, detail, timestamp) -> reconsider(commit);

    /** Sets the leaf whose number is the step's detail, and no other. */
    final Step settingBare = (commit, staged, index, leaf, timestamp) -> setBare(commit, leaf, staged, index);

    private record Substitute(int from, int to) {}

    private final int firstLeaf;
    private final int qualityLeaf;
    private final int timeLeaf;
    private final int substitutionSwitch;
    private final int substituteQuality;
    private final int substituteId;
    private final int blockingSwitch;
    private final List<Substitute> substitutes = new ArrayList<>();
    private final @Nullable NodeMode mode;
    private final Values held;
    private final BitSet heldLeaves;

    private Quality processQuality;
    private Quality blockedQuality;
    private Quality magnitudeQuality = Quality.GOOD;
    private Quality angleQuality = Quality.GOOD;
    private boolean substituted;
    private boolean blocked;
    private boolean everSet;
    private volatile boolean inDoubt;

    /**
     * Makes the object that a point belongs to.
     *
     * @param mode null if its quality does not depend on its node's behaviour
     */
    ProcessObject(Point point, @Nullable NodeMode mode, Quality initial) {
        DataObject object = point.object();
        this.mode = mode;
        firstLeaf = point.scope().firstLeaf();
        qualityLeaf = numberOf(point.quality());
        timeLeaf = numberOf(point.time());
        substitutionSwitch = numberOf(find(object, "subEna", Fc.SV));
        substituteQuality = numberOf(find(object, "subQ", Fc.SV));
        substituteId = numberOf(find(object, "subID", Fc.SV));
        blockingSwitch = numberOf(find(object, "blkEna", Fc.BL));
        if (substitutionSwitch != ABSENT) {
            SUBSTITUTES.forEach((source, targets) -> targets.forEach(
                    target -> pair(find(object, source, Fc.SV), point.scope().child(target))));
        }
        boolean freezes = substitutionSwitch != ABSENT || blockingSwitch != ABSENT;
        held = new Values(freezes ? point.scope().leafCount() : 0);
        heldLeaves = new BitSet(held.size());
        processQuality = initial;
        blockedQuality = initial;
    }

    static int numberOf(@Nullable Variable leaf) {
        return leaf != null && leaf.type() instanceof Leaf ? leaf.firstLeaf() : ABSENT;
    }

    private static @Nullable Variable find(DataObject object, String attribute, Fc fc) {
        return object.node().find(object.path() + '.' + attribute, fc);
    }

    private void pair(@Nullable Variable source, @Nullable Variable target) {
        if (source == null || target == null) {
            return;
        }
        if (source.type() instanceof Leaf from && target.type() instanceof Leaf to) {
            if (from.basic().kind() == to.basic().kind()) {
                substitutes.add(new Substitute(source.firstLeaf(), target.firstLeaf()));
            }
        } else if (source.type() instanceof Structure structure) {
            structure.fields().forEach(field -> pair(source.child(field.name()), target.child(field.name())));
        }
    }

    /** Returns the quality that the process last gave. */
    Quality processQuality() {
        return processQuality;
    }

    /** Any thread may call it. */
    boolean isInDoubt() {
        return inDoubt;
    }

    /** Notes the quality of a magnitude or an angle, and returns the one they share: neither vouches for the other. */
    Quality share(boolean angle, Quality own) {
        if (angle) {
            angleQuality = own;
        } else {
            magnitudeQuality = own;
        }
        Quality both = Quality.of(magnitudeQuality.bits() | angleQuality.bits());
        boolean invalid = magnitudeQuality.validity() == Quality.Validity.INVALID
                || angleQuality.validity() == Quality.Validity.INVALID;
        return invalid ? both.with(Quality.Validity.INVALID) : both;
    }

    /** Returns a leaf as the process last gave it. */
    long number(Commit commit, int leaf) {
        return heldLeaves.get(leaf - firstLeaf) ? held.number(leaf - firstLeaf) : commit.number(leaf);
    }

    /** Takes a leaf from the process, and returns whether what is shown has changed. */
    boolean write(Commit commit, int leaf, long number) {
        if (!substituted && !blocked) {
            return commit.put(leaf, number);
        }
        held.setNumber(leaf - firstLeaf, number);
        heldLeaves.set(leaf - firstLeaf);
        return false;
    }

    /** The same for a value of any type. */
    boolean write(Commit commit, int leaf, Values source, int index) {
        if (!substituted && !blocked) {
            return commit.put(leaf, source, index);
        }
        held.set(leaf - firstLeaf, source, index, 1);
        heldLeaves.set(leaf - firstLeaf);
        return false;
    }

    /** Takes the quality from the process, and stamps the object if that or a value has changed. */
    void finish(Commit commit, boolean changed, Quality quality, long timestamp) {
        everSet = true;
        processQuality = quality;
        show(commit, changed, timestamp);
    }

    private void show(Commit commit, boolean changed, long timestamp) {
        if ((showQuality(commit) || changed) && timeLeaf != ABSENT) {
            commit.stamp(timeLeaf, timestamp);
        }
    }

    private void setBare(Commit commit, int leaf, Values staged, int index) {
        if (leaf == qualityLeaf) {
            everSet = true;
            processQuality = Quality.of((int) staged.number(index));
            showQuality(commit);
        } else {
            write(commit, leaf, staged, index);
        }
    }

    void reconsider(Commit commit) {
        boolean substitute = substitutionSwitch != ABSENT && commit.number(substitutionSwitch) != 0;
        boolean block = blockingSwitch != ABSENT && commit.number(blockingSwitch) != 0;
        boolean changed = false;
        if (substitute) {
            changed = showSubstitutes(commit);
        } else if (substituted || !blocked || !block) {
            changed = showHeld(commit);
            blockedQuality = processQuality;
        }
        if (substituted && !substitute && substituteId != ABSENT) {
            commit.put(substituteId, 0);
        }
        substituted = substitute;
        blocked = block;
        show(commit, changed, Transaction.NOW);
    }

    private boolean showSubstitutes(Commit commit) {
        boolean changed = false;
        for (int i = 0; i < substitutes.size(); i++) {
            Substitute substitute = substitutes.get(i);
            if (!heldLeaves.get(substitute.to - firstLeaf)) {
                commit.read(substitute.to, held, substitute.to - firstLeaf);
                heldLeaves.set(substitute.to - firstLeaf);
            }
            changed |= commit.copy(substitute.from, substitute.to);
        }
        return changed;
    }

    private boolean showHeld(Commit commit) {
        boolean changed = false;
        for (int index = heldLeaves.nextSetBit(0); index >= 0; index = heldLeaves.nextSetBit(index + 1)) {
            changed |= commit.put(firstLeaf + index, held, index);
        }
        heldLeaves.clear();
        return changed;
    }

    private boolean showQuality(Commit commit) {
        Quality quality = processQuality;
        if (substituted) {
            quality = substituteQuality == ABSENT ? Quality.GOOD : Quality.of((int) commit.number(substituteQuality));
            quality = quality.with(Quality.Flag.SUBSTITUTED);
        } else if (blocked) {
            quality = aged(blockedQuality);
        }
        quality = blocked ? quality.with(Quality.Flag.OPERATOR_BLOCKED) : quality;
        inDoubt = (everSet || substituted) && quality.validity() != Quality.Validity.GOOD;
        quality = mode == null ? quality : mode.mark(quality);
        return qualityLeaf != ABSENT && commit.put(qualityLeaf, quality.bits());
    }

    /** Returns the quality of a value that is no longer kept up to date. An invalid one stays invalid. */
    static Quality aged(Quality quality) {
        return doubted(quality.with(Quality.Flag.OLD_DATA));
    }

    static Quality doubted(Quality quality) {
        return quality.validity() == Quality.Validity.GOOD ? quality.with(Quality.Validity.QUESTIONABLE) : quality;
    }
}
