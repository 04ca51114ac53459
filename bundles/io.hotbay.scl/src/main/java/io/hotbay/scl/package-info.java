/** Loads SCL files of Editions 1, 2 and 2.1. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.scl;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
