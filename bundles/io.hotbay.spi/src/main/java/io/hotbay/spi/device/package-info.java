/** The running device, as protocols see it. Everything here outlives a swap. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.device;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
