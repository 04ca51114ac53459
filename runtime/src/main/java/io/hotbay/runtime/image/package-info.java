/** The parts of a firmware image: its description, its archive and its list of contents. */
@NullMarked
package io.hotbay.runtime.image;

import org.jspecify.annotations.NullMarked;
