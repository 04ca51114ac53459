/** What a device tells systemd: that it is ready, that it is alive, and that it stops. */
@NullMarked
package io.hotbay.runtime.systemd;

import org.jspecify.annotations.NullMarked;
