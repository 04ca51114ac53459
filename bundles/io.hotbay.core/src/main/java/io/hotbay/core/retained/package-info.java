/** The values of the model that outlive a restart without being settings. For the runtime's own bundles. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.retained;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
