package io.hotbay.scl;

import io.hotbay.spi.model.StreamBlock;
import java.util.Set;

/**
 * A stream as the inputs of other IEDs look for it.
 *
 * @param device the instance of its logical device
 * @param subscribers the IEDs that its control names
 * @param enabled whether it can send
 */
record Publication(
        StreamBlock block, String device, String node, String name, Set<String> subscribers, boolean enabled) {}
