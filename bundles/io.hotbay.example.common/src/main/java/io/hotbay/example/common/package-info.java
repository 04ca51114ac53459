/** What the examples share, and each embeds privately. */
@NullMarked
package io.hotbay.example.common;

import org.jspecify.annotations.NullMarked;
