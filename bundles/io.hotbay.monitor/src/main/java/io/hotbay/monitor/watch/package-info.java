/** What the monitor remembers of each kind of traffic, and when it warns. */
@NullMarked
package io.hotbay.monitor.watch;

import org.jspecify.annotations.NullMarked;
