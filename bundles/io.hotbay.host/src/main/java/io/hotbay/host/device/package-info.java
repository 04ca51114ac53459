/** Puts a device together from its settings, and takes it apart again. */
@NullMarked
package io.hotbay.host.device;

import org.jspecify.annotations.NullMarked;
