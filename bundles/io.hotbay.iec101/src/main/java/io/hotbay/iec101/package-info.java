/** The IEC 60870-5-101 slave: FT1.2 frames and the unbalanced link. */
@NullMarked
package io.hotbay.iec101;

import org.jspecify.annotations.NullMarked;
