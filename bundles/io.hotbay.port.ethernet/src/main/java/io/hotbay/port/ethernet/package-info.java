/** Raw Ethernet on the machine's interfaces, through libpcap, and TAP devices. */
@NullMarked
package io.hotbay.port.ethernet;

import org.jspecify.annotations.NullMarked;
