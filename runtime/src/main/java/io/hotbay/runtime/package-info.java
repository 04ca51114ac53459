/** The command line, and the launcher of the OSGi framework. */
@NullMarked
package io.hotbay.runtime;

import org.jspecify.annotations.NullMarked;
