/** Takes frames apart, layer by layer, and counts them by protocol. */
@NullMarked
package io.hotbay.monitor.decode;

import org.jspecify.annotations.NullMarked;
