/** What the console's server and the command line's client share. It needs nothing but the JDK. */
@NullMarked
package io.hotbay.console.wire;

import org.jspecify.annotations.NullMarked;
