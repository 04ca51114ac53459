/** The immutable description of IEDs, as an SCL file gives it, and the form in which values travel. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
