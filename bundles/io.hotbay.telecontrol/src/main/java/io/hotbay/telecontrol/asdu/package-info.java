/** Application service data units and their information elements (IEC 60870-5-101, clauses 7.1 to 7.3). */
@NullMarked
package io.hotbay.telecontrol.asdu;

import org.jspecify.annotations.NullMarked;
