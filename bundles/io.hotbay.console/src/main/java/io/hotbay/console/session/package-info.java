/** The Gogo shell, for the front ends that carry it. For the runtime's own bundles, not for vendors. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.console.session;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
