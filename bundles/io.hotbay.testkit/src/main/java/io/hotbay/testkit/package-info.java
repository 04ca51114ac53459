/** Tests applications without a framework, a network or sleep: start with {@link io.hotbay.testkit.Bench}. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
