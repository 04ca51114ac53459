/** Link redundancy of IEC 62439-3: a PRP node underneath the device's Ethernet. */
@NullMarked
package io.hotbay.redundancy;

import org.jspecify.annotations.NullMarked;
