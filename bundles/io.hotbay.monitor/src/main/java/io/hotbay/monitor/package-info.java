/** The monitor: frames go in, and a summary with warnings comes out. It needs no framework. */
@NullMarked
package io.hotbay.monitor;

import org.jspecify.annotations.NullMarked;
