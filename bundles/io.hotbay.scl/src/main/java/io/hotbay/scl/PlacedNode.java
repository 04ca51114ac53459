package io.hotbay.scl;

import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.Objects;

/** A logical node that has its place among the leaves of its IED, with the elements that it came from. */
record PlacedNode(String deviceInstance, Element element, NodeModel model, Shape shape, List<Block> blocks) {
    /**
     * One control block of the node.
     *
     * @param index which instance of a report control it is, from 0
     */
    record Block(Element control, Fc fc, String name, int index) {}

    Variable variable(Block block) {
        return Objects.requireNonNull(model.find(block.name(), block.fc()));
    }

    String reference(Block block) {
        return model.reference() + '$' + block.fc() + '$' + block.name();
    }

    List<Block> blocks(String tag) {
        return blocks.stream().filter(block -> block.control().is(tag)).toList();
    }
}
