/** The file service of an IED, for every protocol and for applications. For the runtime's own bundles. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.file;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
