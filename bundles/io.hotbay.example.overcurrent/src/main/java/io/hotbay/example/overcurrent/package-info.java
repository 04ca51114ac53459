/** Example: definite and inverse time overcurrent protection. */
@NullMarked
package io.hotbay.example.overcurrent;

import org.jspecify.annotations.NullMarked;
