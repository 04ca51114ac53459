/** What the tests of several bundles share. It is never shipped. */
@NullMarked
package io.hotbay.testing;

import org.jspecify.annotations.NullMarked;
