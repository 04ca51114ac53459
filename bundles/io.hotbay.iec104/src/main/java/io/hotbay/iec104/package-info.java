/** The IEC 60870-5-104 slave. */
@NullMarked
package io.hotbay.iec104;

import org.jspecify.annotations.NullMarked;
