/** A station with nothing real behind it, on which protocols are rehearsed and tested. */
@NullMarked
package io.hotbay.host.scratch;

import org.jspecify.annotations.NullMarked;
