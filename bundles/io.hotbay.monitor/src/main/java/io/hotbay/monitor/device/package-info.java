/** The monitor inside a running device. */
@NullMarked
package io.hotbay.monitor.device;

import org.jspecify.annotations.NullMarked;
