/** What the services of an IED are given: settings, storage, lanes and counters. For the runtime's own bundles. */
@Export
@Version("0.1.0")
@NullMarked
package io.hotbay.core.service;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
