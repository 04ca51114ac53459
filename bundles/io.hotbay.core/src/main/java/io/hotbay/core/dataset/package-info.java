/** The data sets of an IED, with those that clients create. For the runtime's own bundles. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.dataset;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
