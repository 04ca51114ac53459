/** What a port bundle provides. Ports own every OS handle and outlive the protocols; only the host calls them. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.port;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
