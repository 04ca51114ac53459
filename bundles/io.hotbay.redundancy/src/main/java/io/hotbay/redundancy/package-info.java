/** Link redundancy of IEC 62439-3: a PRP or HSR node, RedBox or QuadBox underneath the device's Ethernet. */
@NullMarked
package io.hotbay.redundancy;

import org.jspecify.annotations.NullMarked;
