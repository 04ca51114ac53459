/** Serial lines through jSerialComm. */
@NullMarked
package io.hotbay.port.serial;

import org.jspecify.annotations.NullMarked;
