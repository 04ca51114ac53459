/** What an application is written against: bind a {@link io.hotbay.api.LogicalNode} and take handles from it. */
@Export
@Version("1.0.0")
@NullMarked
package io.hotbay.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
