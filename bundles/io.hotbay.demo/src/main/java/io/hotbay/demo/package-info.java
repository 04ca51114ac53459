/** The applications of the demo bay, written against the public API alone. */
@NullMarked
package io.hotbay.demo;

import org.jspecify.annotations.NullMarked;
