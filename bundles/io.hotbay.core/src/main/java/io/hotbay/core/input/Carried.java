package io.hotbay.core.input;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of a data set as a message carries them: their leaves, one after the other. Immutable. */
record Carried(List<Variable> members) {
    static Carried by(StreamBlock block) {
        return new Carried(Objects.requireNonNull(block.dataSet()).variables());
    }

    /** Returns whether a block has an address and something whole to send. */
    static boolean isComplete(StreamBlock block) {
        DataSet dataSet = block.dataSet();
        return block.address() != null && dataSet != null && !dataSet.members().isEmpty() && dataSet.isWhole();
    }

    int leafCount() {
        return members.stream().mapToInt(Variable::leafCount).sum();
    }

    /** Returns the publisher's leaves that are carried at or below {@code reference}. */
    Stream<Variable> leavesOf(String reference) {
        return members.stream()
                .filter(member ->
                        Inputs.covers(member.reference(), reference) || Inputs.covers(reference, member.reference()))
                .flatMap(Variable::leaves)
                .filter(leaf -> Inputs.covers(reference, leaf.reference()));
    }

    /** Returns every place of a publisher's leaf in the message. */
    int[] placesOf(@Nullable Variable leaf) {
        IntStream.Builder places = IntStream.builder();
        int offset = 0;
        for (Variable member : members) {
            if (leaf != null && member.contains(leaf)) {
                places.add(offset + leaf.firstLeaf() - member.firstLeaf());
            }
            offset += member.leafCount();
        }
        return places.build().toArray();
    }

    /** Returns a publisher's leaf at its first place in the message, or null if it is not carried. */
    @Nullable
    Variable copyOf(@Nullable Variable leaf) {
        int[] places = placesOf(leaf);
        return leaf == null || places.length == 0
                ? null
                : new Variable(leaf.reference(), leaf.fc(), leaf.type(), places[0]);
    }
}
