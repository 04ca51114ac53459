/** Lets only signed bundles in, once a trust store is configured. */
@NullMarked
package io.hotbay.host.signing;

import org.jspecify.annotations.NullMarked;
