/** What a swappable protocol is written against: a state machine without I/O, whose state its slot owns. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.protocol;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
