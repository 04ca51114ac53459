/** Files that carry queues and counters over a restart or a crash. For the runtime's own bundles. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.ledger;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
