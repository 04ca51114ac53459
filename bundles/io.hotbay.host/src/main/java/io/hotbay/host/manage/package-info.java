/** The one management service behind every front end. For the runtime's own bundles, not for vendors. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.host.manage;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
