/** How a GOOSE message is read. The monitor embeds this package too. */
@NullMarked
package io.hotbay.goose.wire;

import org.jspecify.annotations.NullMarked;
