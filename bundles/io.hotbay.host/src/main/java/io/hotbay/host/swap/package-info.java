/** Replacing bundles in service, and remembering that across a restart. */
@NullMarked
package io.hotbay.host.swap;

import org.jspecify.annotations.NullMarked;
