/** Slots: where protocols run, and what keeps their state, connections and input while they are replaced. */
@NullMarked
package io.hotbay.host.slot;

import org.jspecify.annotations.NullMarked;
