/** The one control service behind every protocol (IEC 61850-7-2, clause 20). Not for vendors. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.control;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
