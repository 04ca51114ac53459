/** Example: a breaker, a disconnector and an earthing switch with interlocking. */
@NullMarked
package io.hotbay.example.breaker;

import org.jspecify.annotations.NullMarked;
