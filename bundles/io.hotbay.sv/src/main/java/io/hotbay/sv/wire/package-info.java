/** How a sampled value message is read. The monitor embeds this package too. */
@NullMarked
package io.hotbay.sv.wire;

import org.jspecify.annotations.NullMarked;
