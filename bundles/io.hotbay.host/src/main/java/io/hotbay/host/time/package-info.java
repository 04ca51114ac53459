/** The sources of the device's time, and the logical nodes that show it. */
@NullMarked
package io.hotbay.host.time;

import org.jspecify.annotations.NullMarked;
