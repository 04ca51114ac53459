/** Who a peer is and what it may do: certificates, keys and lists of addresses. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.security;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
