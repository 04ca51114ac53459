/** What the build runs to make a release. None of it is shipped. */
@NullMarked
package io.hotbay.release;

import org.jspecify.annotations.NullMarked;
