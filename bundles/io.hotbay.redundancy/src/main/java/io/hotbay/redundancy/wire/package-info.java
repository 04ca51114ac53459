/** The tag, the trailer and the supervision frame. The monitor embeds this package too. */
@NullMarked
package io.hotbay.redundancy.wire;

import org.jspecify.annotations.NullMarked;
