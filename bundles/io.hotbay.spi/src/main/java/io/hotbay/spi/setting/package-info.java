/** Settings: declared with their type and meaning, and checked before they apply. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.spi.setting;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
