/** The files that the runtime keeps in its home. */
@NullMarked
package io.hotbay.host.home;

import org.jspecify.annotations.NullMarked;
