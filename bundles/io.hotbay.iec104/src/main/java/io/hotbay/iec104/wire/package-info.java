/** The frames of IEC 60870-5-104. The monitor embeds this package too. */
@NullMarked
package io.hotbay.iec104.wire;

import org.jspecify.annotations.NullMarked;
