/** The project that {@code hotbay new app} writes. */
@NullMarked
package io.hotbay.runtime.project;

import org.jspecify.annotations.NullMarked;
