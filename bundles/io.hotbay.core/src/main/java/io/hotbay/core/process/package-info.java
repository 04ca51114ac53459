/** Process values: how they are set, what they start as, and the modes that bear on them. Not for vendors. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.process;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
